// All that the palette can offer. It is read from the editor's own toolbars, commands and options at
// each keystroke, so a host has nothing to register and nothing can be out of date.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Phrase } from "../../../core/phrase";
import type { AnyOption } from "../../../options/types";
import { toolbarActions, type ToolbarAction } from "../../../toolbar/actions";
import { listedOptions } from "../../commands/set";
import { valueText } from "../../commands/set-values";
import { builtinCommands } from "../../commands/table";
import { commands, type Command } from "../../run/command";
import { mappingsOf } from "../../state/mappings";
import { findCommand, listCommands } from "../../syntax/names";
import { withTranslations } from "../../words";
import type { Action, Scope } from "./action";
import { everydayActions } from "./everyday";
import { filledIn, type FormPart } from "./form";
import { isValid } from "./line";

/** What people call the built-in options, where neither the name nor the description says it. */
const optionSynonyms = new Map<string, Phrase[]>([
  ["wrap", ["word wrap", "soft wrapping"]],
  ["number", ["line numbers", "gutter"]],
  ["list", ["whitespace", "invisibles"]],
  ["spellcheck", ["spell check", "checker"]],
  ["tabsize", ["tab size", "tab width"]],
  ["shiftwidth", ["indent size", "indentation"]],
  ["readonly", ["read only", "lock"]],
  ["fileformat", ["line endings", "crlf"]],
]);

export function titleOf(state: EditorState, { title, description, name }: Command): string {
  return state.phrase(title ?? (description || name));
}

function withBlank(start: string, hint: string): Pick<Action, "form" | "line"> {
  const form: FormPart[] = [start, { hint }];
  return { form, line: filledIn(form) };
}

function onOrOff(state: EditorState, isOn: boolean): string {
  return state.phrase(isOn ? "on" : "off");
}

function optionAction(state: EditorState, option: AnyOption): Action {
  const { name, spec } = option;
  const value = option.get(state);
  const description = spec.description || name;
  const otherNames = [...(spec.aliases ?? []), ...(optionSynonyms.get(name) ?? [])];
  const synonyms = [description, name, ...otherNames, "option", "setting", "mode"];
  const common = { id: `option ${name}`, title: state.phrase(description) };
  if (typeof value === "boolean") {
    // The row toggles, so only the words for that direction find it.
    const direction = value ? ["off", "disable", "hide", "no"] : ["on", "enable", "show", "set"];
    const line = `set ${value ? "no" : ""}${name}`;
    return { ...common, synonyms: [...synonyms, ...direction], value: onOrOff(state, value), line };
  }
  const text = valueText(value);
  const hint = spec.choices
    ? state.phrase("Type one of $1. It is now “$2”.", spec.choices.join(", "), text)
    : state.phrase("Type the new value. It is now “$1”.", text);
  const filling = withBlank(`set ${name}=`, hint);
  return { ...common, synonyms: [...synonyms, "set"], value: text, ...filling };
}

/** Whether a command's name is a whole line. Parsing them all would take a good part of a keystroke. */
const standsAlone = new WeakMap<Command, boolean>();

/** What to type after the command's name, if it cannot do without. */
function promptOf(state: EditorState, entry: Command): string | undefined {
  if (entry.prompt) return state.phrase(entry.prompt);
  if (!standsAlone.has(entry)) standsAlone.set(entry, isValid(state, entry.name));
  if (standsAlone.get(entry)) return undefined;
  const form = entry.usage ? `${entry.name} ${state.phrase(entry.usage)}` : entry.name;
  return state.phrase("Type the rest of “$1”.", form);
}

function commandAction(state: EditorState, entry: Command, scope: Scope): Action {
  const { name, defaultRange } = entry;
  const prompt = promptOf(state, entry);
  // Save must not write only what happens to be selected.
  const staysWhole = defaultRange === "all" && !entry.edits && !prompt;
  const takesAddress = defaultRange !== undefined && !staysWhole;
  const line = (takesAddress ? scope.lines : "") + name;
  return {
    id: `command ${name}`,
    title: titleOf(state, entry),
    otherTitles: [entry.title ?? entry.description],
    synonyms: [name, ...(entry.synonyms ?? [])],
    takesAddress,
    isBuiltinCommand: builtinCommands.includes(entry),
    ...(prompt ? withBlank(`${line} `, prompt) : { line }),
  };
}

/** The id of the action that a button's or a key's command line is, if it is only a command's name. */
function idOfCommand(state: EditorState, line: string | undefined): string | undefined {
  const entry = line && findCommand(state.facet(commands), line);
  return entry ? `command ${entry.name}` : undefined;
}

function toolbarAction(state: EditorState, item: ToolbarAction): Action {
  const { name, title, group = "", option } = item;
  const line = item.command ?? (name === "undo" || name === "redo" ? name : undefined);
  const twinId = option ? `option ${option}` : idOfCommand(state, line);
  const nameAsWords = name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  // A choice such as "Large" means little without its select's title.
  const needsGroup = item.isChoice && !title.startsWith(group);
  // In a table, "insert table" must not find "Delete table".
  const takesAway = /^(?:delete|remove|clear)/i.test(name);
  const withVerbs =
    twinId || takesAway
      ? []
      : [`insert ${title} ${nameAsWords}`, `add ${title}`, state.phrase("insert $1", title)];
  return {
    id: twinId ?? `toolbar ${name} ${title}`,
    title: needsGroup ? state.phrase("$1 ($2)", title, group) : title,
    otherTitles: [title],
    synonyms: [nameAsWords, group, ...withVerbs],
    key: item.key,
    value: item.active === true ? onOrOff(state, true) : undefined,
    line,
    run: item.run,
    isDisabled: !item.enabled,
  };
}

/** Makes one row of a button and the command or option that it runs, found by the words of both. */
function merged(buttons: Action[], others: Action[]): Action[] {
  const left = new Set(others);
  const joined = buttons.map((button) => {
    const twin = others.find(({ id, line }) => id === button.id || line === button.line);
    if (!twin) return button;
    left.delete(twin);
    const synonyms = [twin.synonyms ?? [], button.synonyms ?? []].flat();
    const { line = twin.line, value = twin.value } = button;
    return { ...button, otherTitles: [twin.title], synonyms, line, value };
  });
  return [...joined, ...left];
}

function withMappedKeys(state: EditorState, actions: Action[]): Action[] {
  const keys = new Map<string | undefined, string>();
  for (const [key, line] of mappingsOf(state)) keys.set(idOfCommand(state, line) ?? line, key);
  return actions.map((action) => ({
    ...action,
    key: action.key ?? keys.get(action.id) ?? keys.get(action.line),
  }));
}

/** The everyday actions, the toolbars' items, the commands and the options, in that order. */
export function catalogue(view: EditorView, scope: Scope): Action[] {
  const { state } = view;
  const everyday = everydayActions(state, scope);
  const table = state.facet(commands);
  const inForce = new Set(listCommands(table));
  const everydayTitles = new Set(everyday.map(({ title }) => title));
  const isCovered = (entry: Command): boolean =>
    everydayTitles.has(titleOf(state, entry)) && builtinCommands.includes(entry);
  const commandRows = table
    .filter((entry) => inForce.has(entry) && !isCovered(entry))
    .map((entry) => commandAction(state, entry, scope));
  const optionRows = listedOptions(state, false)
    .filter(({ spec }) => spec.writable !== false)
    .map((option) => optionAction(state, option));
  const buttons = toolbarActions(view)
    // One of the default items opens the line that is being typed in.
    .filter(({ name }) => name !== "command")
    .map((item) => toolbarAction(state, item));
  const others = merged(buttons, [...commandRows, ...optionRows]);
  return withMappedKeys(state, [...everyday, ...others]).map((action) => ({
    ...action,
    synonyms: withTranslations(state, action.synonyms),
  }));
}
