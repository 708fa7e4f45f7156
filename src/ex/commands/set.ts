import type { EditorState } from "@codemirror/state";
import { findOption, optionsOf, settingOf } from "../../options/registry";
import type { AnyOption } from "../../options/types";
import { command, type Entry } from "../command";
import type { Context } from "../context";
import { brief, ExError, suggest } from "../error";
import { fileOptions } from "../files/load";
import { parseAssignments, type Assignment } from "./assignments";

/** A value as `set` shows it. */
export function valueText(value: unknown): string {
  if (typeof value === "function") return "[function]";
  const isRecord = value && typeof value === "object" && !(value instanceof RegExp);
  return isRecord && !Array.isArray(value) ? JSON.stringify(value) : String(value ?? "");
}

function show(option: AnyOption, state: EditorState): string {
  const value = option.get(state);
  if (typeof value === "boolean") return (value ? "" : "no") + option.name;
  return `${option.name}=${valueText(value)}`;
}

/** What `sign` and `text` make of a value. Text that does not suit its type is left as text. */
function assigned(current: unknown, sign: string, text: string): unknown {
  if (typeof current === "number") {
    const number = text ? +text : NaN;
    if (!Number.isFinite(number)) return text;
    return (
      { "+=": current + number, "-=": current - number, "^=": current * number }[sign] ?? number
    );
  }
  if (current instanceof RegExp && !sign[1]) {
    const [, source = text, flags = current.flags] = /^\/(.*)\/([a-z]*)$/s.exec(text) ?? [];
    return new RegExp(source, flags);
  }
  if (Array.isArray(current)) {
    const items = text ? text.split(",").map((item) => assigned(current[0], "=", item)) : [];
    const rest = current.filter((item) => !items.includes(item));
    return { "+=": [...rest, ...items], "-=": rest, "^=": [...items, ...rest] }[sign] ?? items;
  }
  if (typeof current !== "string") return text;
  return (
    { "+=": current + text, "-=": current.replace(text, ""), "^=": text + current }[sign] ?? text
  );
}

function setAll(context: Context, sign: string, onlySet: boolean): void {
  const { state } = context;
  for (const option of optionsOf(state).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const skipped = option.spec.enumerable === false || typeof option.get(state) === "function";
    if (skipped || (onlySet && !settingOf(state, option))) continue;
    if (sign !== "&") context.print(show(option, state));
    else if (!fileOptions.some(({ name }) => name === option.name)) context.effect(option.reset());
  }
}

function setOne(context: Context, { name, sign, value }: Assignment): void {
  const { state } = context;
  if (name === "all") return setAll(context, sign, sign === "&");
  const prefix = findOption(state, name) ? "" : /^(no|inv)?/.exec(name)![0];
  const option = findOption(state, name.slice(prefix.length));
  if (!option) {
    const names = optionsOf(state).map((known) => prefix + known.name);
    throw new ExError("unknown-option", `Not an option: ${brief(name)}${suggest(name, names)}`);
  }
  const current = option.get(state);
  const isSwitch = typeof current === "boolean";
  const toggles = prefix === "inv" || sign === "!";
  if (sign === "?" || !(sign || prefix || isSwitch)) return context.print(show(option, state));
  try {
    if (sign === "&") return context.effect(option.reset());
    if (isSwitch ? /[=:]/.test(sign) : prefix || toggles) {
      const usage = isSwitch ? `${option.name} or no${option.name}` : `${option.name}=value`;
      throw new Error(`The option "${option.name}" is set with ${usage}`);
    }
    const switched = toggles ? !current : !prefix;
    context.effect(option.set(isSwitch ? switched : assigned(current, sign, value)));
  } catch (error) {
    throw new ExError("bad-argument", (error as Error).message);
  }
}

export const setCommand: Entry = command({
  name: "se[t]",
  usage: "[option[=value]]…",
  description: "Show or change options",
  parse: parseAssignments,
  run(context, { argument }) {
    if (!argument.length) setAll(context, "", true);
    for (const assignment of argument) {
      context.budget.tick();
      setOne(context, assignment);
    }
  },
});
