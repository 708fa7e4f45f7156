// What the names in an expression stand for: variables, registers and options.
import { message } from "../../core/phrase";
import { file } from "../../options/builtin/files";
import { findOption, optionsOf } from "../../options/registry";
import { brief, ExError, suggest, withNote } from "../error";
import type { Context } from "../run/context";
import type { RegisterContent, Shape } from "../state/memory";
import { Float, type Dictionary, type Value } from "../state/variables";
import { largest, smallest } from "./integers";
import type { Scope } from "./scope";
import type { Variable } from "./tree";
import { badValue, typeNumbers } from "./values";

/** The variables with the prefix `v:`. */
const predefined = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["count", 0],
  ["count1", 1],
  ["register", '"'],
  ["version", 900],
  ["numbermax", largest],
  ["numbermin", smallest],
  ["numbersize", 64],
  ...Object.entries(typeNumbers).map(([name, number]) => [`t_${name}`, number] as const),
]);

/** Vim's defaults for options that are not here, and that a vimrc tests before it edits. */
const absentOptions = new Map<string, Value>(
  Object.entries({ binary: 0, diff: 0, filetype: "", ft: "" }),
);

export function spell({ prefix, name }: Variable): string {
  return brief(prefix ? `${prefix}:${name}` : name);
}

/** The dictionary that holds a variable; undefined for those that cannot be assigned to. */
export function homeOf({ prefix }: Variable, { variables }: Context): Dictionary | undefined {
  if (prefix === "v" || prefix === "a" || prefix === "l") return undefined;
  return variables.of(prefix || "g");
}

export function findVariable(variable: Variable, { context, frame }: Scope): Value | undefined {
  const { prefix, name } = variable;
  const { locals, item } = frame;
  if (prefix === "v") {
    if (name === "val") return item?.value;
    return name === "key" ? item?.key : predefined.get(name);
  }
  if (prefix === "a") return locals?.get(`a:${name}`);
  const mayBeLocal = prefix === "" || prefix === "l";
  if (mayBeLocal && locals?.has(name)) return locals.get(name);
  const home = homeOf(variable, context);
  return name ? home?.get(name) : home;
}

export function unknownVariable(variable: Variable): ExError {
  return new ExError("unknown-variable", message`Not a variable: ${spell(variable)}`);
}

export function readVariable(variable: Variable, scope: Scope): Value {
  const value = findVariable(variable, scope);
  if (value === undefined) throw unknownVariable(variable);
  return value;
}

/** An empty register reads as "". */
export function readRegister(name: string, { registers, state }: Context): string {
  if (name === "%") return file.get(state);
  return registers.contentOf(name)?.text ?? "";
}

/** Without a `shape`, text that ends with a break is whole lines. A capital name appends. */
export function writeRegister(name: string, given: string, context: Context, shape?: Shape): void {
  const { registers, searches } = context;
  if (name === "/") return searches.setLatest(given);
  if (!/^[\w"+*=-]$/.test(name)) throw badValue(message`Register ${brief(name)} cannot be set`);
  const key = name.toLowerCase();
  const old = registers.contentOf(key);
  const text = name === key ? given : (old?.text ?? "") + given;
  context.budget.checkRoomFor(text.length);
  const isLines = shape ? shape === "lines" : /[\r\n]/.test(given.slice(-1));
  const content: RegisterContent = {
    text: isLines && !given.endsWith("\n") ? `${text}\n` : text,
    shape: isLines ? "lines" : (shape ?? "characters"),
  };
  // Vim's unnamed register is another name for the one that was filled last.
  const isUnnamed = name === '"' || (old && old === registers.contentOf('"'));
  if (isUnnamed) registers.storeYanked(key, content);
  else registers.write(key, content);
}

/** A switch reads as 0 or 1. */
export function readOption(name: string, { state }: Context): Value {
  const option = findOption(state, name);
  if (!option) {
    if (name === "modifiable" || name === "ma") return Number(!state.readOnly);
    if (absentOptions.has(name)) return absentOptions.get(name)!;
    const names = optionsOf(state).map((each) => each.name);
    throw new ExError(
      "unknown-option",
      withNote(message`Not an option: ${brief(name)}`, suggest(name, names)),
    );
  }
  const value = option.get(state);
  if (typeof value === "boolean" || Number.isSafeInteger(value)) return Number(value);
  if (typeof value === "number") return new Float(value);
  if (typeof value === "string") return value;
  if (value instanceof RegExp || Array.isArray(value)) return String(value);
  throw badValue(message`The option "${option.name}" is neither a number nor a string`);
}
