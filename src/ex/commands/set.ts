import type { EditorState, StateEffect } from "@codemirror/state";
import { message } from "../../core/phrase";
import { regexp } from "../../options/builtin/searching";
import { findOption, optionsOf, settingOf } from "../../options/registry";
import type { AnyOption } from "../../options/types";
import { brief, ExError, suggest, toExError, withNote } from "../error";
import { fileOptions } from "../files/load";
import { compilePattern } from "../pattern";
import { command, type Candidate, type Completion } from "../run/command";
import type { Context } from "../run/context";
import { parseAssignments, toWord, type Assignment } from "../syntax/assignments";
import { assignedValue, valueText } from "./set-values";

/** What turns a switch off, or toggles it. */
const switchPrefix = /^(?:no|inv)/;

function show(option: AnyOption, { dialects, state }: Context): string {
  const value = option.name === regexp.name ? dialects.setting : option.get(state);
  if (typeof value === "boolean") return value ? option.name : `no${option.name}`;
  return `${option.name}=${valueText(value)}`;
}

/** The options that `set` and `set all` are about, by name. */
export function listedOptions(state: EditorState, onlyThoseSet: boolean): AnyOption[] {
  return optionsOf(state)
    .filter((option) => option.spec.enumerable !== false && typeof option.get(state) !== "function")
    .filter((option) => !onlyThoseSet || settingOf(state, option))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

function showAll(context: Context, onlyThoseSet: boolean): void {
  const { report, state } = context;
  for (const option of listedOptions(state, onlyThoseSet)) report.print(show(option, context));
}

function resetAll(context: Context): void {
  for (const option of listedOptions(context.state, true)) {
    const describesFile = fileOptions.some(({ name }) => name === option.name);
    if (!describesFile) context.addEffects(option.reset());
  }
}

/** The option that `word` names, and the `no` or `inv` before that name, if any. */
function lookUp(state: EditorState, word: string): { option: AnyOption; prefix: string } {
  const prefix = findOption(state, word) ? "" : (switchPrefix.exec(word)?.[0] ?? "");
  const option = findOption(state, word.slice(prefix.length));
  if (option) return { option, prefix };
  const names = optionsOf(state).map(({ name }) => prefix + name);
  throw new ExError(
    "unknown-option",
    withNote(message`Not an option: ${brief(word)}`, suggest(word, names)),
  );
}

/** Such an option is run by `RegExp`, which nothing can stop, so it has to be quick on a usual line. */
function assertQuick(state: EditorState, { source }: RegExp): void {
  const usualLineLength = 100;
  if (compilePattern(state, source, { dialect: "js" }).regexpFor(usualLineLength)) return;
  throw new ExError(
    "bad-argument",
    message`The pattern ${brief(source)} can match in so many ways that it could hang the page`,
  );
}

function effectFor(
  state: EditorState,
  option: AnyOption,
  prefix: string,
  { sign, value }: Assignment,
): StateEffect<unknown> {
  const { name } = option;
  const current = option.get(state);
  if (sign === "&") return option.reset();
  const toggles = prefix === "inv" || sign === "!";
  if (typeof current !== "boolean") {
    if (prefix || toggles)
      throw new ExError("bad-argument", message`The option "${name}" is set with ${name}=value`);
    const assigned = assignedValue(current, sign, value);
    if (assigned instanceof RegExp) assertQuick(state, assigned);
    return option.set(assigned);
  }
  if (/[=:]/.test(sign))
    throw new ExError(
      "bad-argument",
      message`The option "${name}" is set with ${name} or no${name}`,
    );
  return option.set(toggles ? !current : prefix !== "no");
}

export function setOne(context: Context, assignment: Assignment): void {
  const { report, state } = context;
  const { name, sign } = assignment;
  if (name === "all") return sign === "&" ? resetAll(context) : showAll(context, false);
  const { option, prefix } = lookUp(state, name);
  const current = option.get(state);
  const isBareName = !sign && !prefix && typeof current !== "boolean";
  if (sign === "?" || isBareName) return report.print(show(option, context));
  if (option.name === regexp.name) context.dialects.forgetAnswer();
  try {
    context.addEffects(effectFor(state, option, prefix, assignment));
  } catch (error) {
    throw new ExError("bad-argument", toExError(error).text);
  }
}

function optionNames(state: EditorState, word: string): Candidate[] {
  const prefix = switchPrefix.exec(word)?.[0];
  return optionsOf(state).flatMap((option) => {
    const { name, spec } = option;
    const value = option.get(state);
    if (typeof value === "function" || value === null) return [];
    const names = prefix && typeof value === "boolean" ? [name, prefix + name] : [name];
    if (word && !name.startsWith(word)) names.push(...(spec.aliases ?? []));
    return names.map((text) => ({ text, description: spec.description }));
  });
}

function optionValues(state: EditorState, name: string): Candidate[] {
  const option = findOption(state, name);
  if (!option) return [];
  const { choices = [option.get(state)], description } = option.spec;
  return choices.map((value) => ({ text: toWord(valueText(value)), description }));
}

function complete(state: EditorState, word: string): Completion {
  const [, name, value] = /^(.+?)[-+^]?[=:](.*)/.exec(word) ?? [];
  if (name) return { word: value, candidates: optionValues(state, name) };
  return { word, candidates: optionNames(state, word) };
}

export const setCommand = command({
  name: "set",
  abbreviation: "se",
  title: "Show or change options",
  synonyms: ["settings", "preferences", "configure"],
  prompt: "Type an option, as in wrap or tabsize=2. Tab lists them.",
  usage: "[option[=value]]…",
  description: "Show or change options",
  examples: {
    "set wrap": "Wrap long lines",
    "set nowrap": "Stop wrapping them",
    "set tabsize=8": "Make a tab 8 columns wide",
  },
  seeAlso: { options: "The list of all options" },
  neverEdits: true,
  parse: parseAssignments,
  *run(context, { argument: assignments }) {
    const { clock } = context;
    if (!assignments.length) showAll(context, true);
    for (const [index, assignment] of assignments.entries()) {
      if (clock.isPauseDue()) yield clock.pause(index, assignments.length);
      setOne(context, assignment);
    }
  },
  complete,
});
