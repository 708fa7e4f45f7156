import type { EditorState } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import { findOption, optionsOf } from "../../options/registry";
import { toolbarItems } from "../../toolbar/runtime";
import { commands, listCommands } from "../command";
import { valueText } from "../commands/set";
import { mappingsOf } from "../mappings";
import { inspect } from "../preview";

export type Candidate = [text: string, description?: string];

/** What could take the place of the line's end, from `from` on. */
export interface Completion {
  from: number;
  candidates: Candidate[];
}

function protect(text: string): string {
  return text.replace(/[\s|"\\]/g, "\\$&");
}

function commandNames(state: EditorState): Candidate[] {
  return listCommands(state.facet(commands)).map(({ name, description }) => [name, description]);
}

function optionNames(state: EditorState, word: string): Candidate[] {
  const prefix = /^(no|inv)/.exec(word)?.[0];
  return optionsOf(state).flatMap((option) => {
    const { name, spec } = option;
    const value = option.get(state);
    if (typeof value === "function" || value === null) return [];
    const names = prefix && typeof value === "boolean" ? [name, prefix + name] : [name];
    if (word && !name.startsWith(word)) names.push(...(spec.aliases ?? []));
    return names.map((text): Candidate => [text, spec.description]);
  });
}

function optionValues(state: EditorState, name: string): Candidate[] {
  const option = findOption(state, name);
  const values = option ? (option.spec.choices ?? [option.get(state)]) : [];
  return values.map((value) => [protect(valueText(value)), option!.spec.description]);
}

/** Completes the command, option, value or mapping with which `line` ends. */
export function complete(editor: Editor, line: string): Completion {
  const { state } = editor;
  const { command, nameFrom, argumentFrom } = inspect(editor, line, () => false);
  const argument = line.slice(argumentFrom);
  let word = /\S*$/.exec(argument)![0];
  let all: Candidate[] = [];
  if (/^[a-z]*$|^[a-z][\w-]*$/i.test(line.slice(nameFrom))) {
    word = line.slice(nameFrom);
    all = commandNames(state);
  } else if (command?.name === "help") all = commandNames(state);
  else if (command?.name === "set") {
    const [, name, value] = /^(.+?)[-+^]?[=:](.*)/.exec(word) ?? [];
    all = name ? optionValues(state, name) : optionNames(state, word);
    word = value ?? word;
  } else if (command?.name === "unmap") {
    const isButton = line[argumentFrom - 1] === "!";
    all = isButton
      ? toolbarItems(state).map(({ name, title }) => [protect(name), title])
      : [...mappingsOf(state)];
  }
  const candidates = all.filter(([text]) => text.startsWith(word));
  return { from: line.length - word.length, candidates: candidates.sort() };
}
