// What the palette lists for a typed line, and whether Enter runs a row or the line itself.
//
// A line that is valid ex always runs as it is typed, so no row is marked. The exception is a line such
// as "change case" or "insert table", which ex would take for text to put in.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Phrase } from "../../../core/phrase";
import { commands } from "../../run/command";
import { findCommand } from "../../syntax/names";
import { Query } from "../../words";
import { trailOf } from "../half-typed";
import { recentOf } from "../history";
import { selectedCharacters, selectedLines, type Action, type Scope } from "./action";
import { catalogue, titleOf } from "./catalogue";
import { everydayActions, finding, replacing } from "./everyday";
import { filledIn } from "./form";
import { isLackedCommand } from "./lacked";
import { isValid, splitAtAddress } from "./line";

const maxRows = 40;
/** Few enough that the row for the text itself, which comes after them, is in view. */
const maxNamedRows = 4;
/** No title is as long, and a pasted script need not be parsed for the palette's sake. */
const maxLineLength = 1000;

export interface Suggestions {
  actions: Action[];
  /** Whether Enter runs the first of them. */
  marksFirst: boolean;
  /** What Enter does instead, where the rows might suggest otherwise. */
  hint?: string;
}

const none: Suggestions = { actions: [], marksFirst: false };

/** The commands that take the rest of the line as text, each with the title of that reading. */
const textReadings = new Map<string, Phrase>([
  ["append", "Add the text “$1” below"],
  ["insert", "Insert the text “$1” above"],
  ["change", "Overwrite with the text “$1”"],
]);

/** The selection counts even if the address that it filled in has been deleted. */
function scopeOf(state: EditorState, address: string): Scope {
  const isSelection = !state.selection.main.empty && (!address || address === selectedLines);
  if (isSelection) return { lines: selectedLines, characters: selectedCharacters };
  return { lines: address, characters: address };
}

function recentLine(state: EditorState, line: string): Action {
  const entry = trailOf(state, line).outermost?.command;
  return { title: entry ? titleOf(state, entry) : state.phrase("Go to line"), line };
}

/** The recent actions, and then the common ones. */
function starters(view: EditorView, scope: Scope): Action[] {
  const { state } = view;
  const all = catalogue(view, scope);
  const withId = (id?: string): Action[] => all.filter((action) => action.id === id).slice(0, 1);
  const recent = recentOf(view).flatMap((used) => {
    if ("action" in used) return withId(used.action);
    return all.find(({ line }) => line === used.line) ?? recentLine(state, used.line);
  });
  const commonIds = [...everydayActions(state, scope, true).map(({ id }) => id), "command help"];
  return [...new Set([...recent, ...commonIds.flatMap(withId)])];
}

/** The rows for words that bring their own argument, as "go to line 12" does. */
function withArguments(state: EditorState, words: string, scope: Scope): Action[] {
  const [, text, replacement] = /^replace (?:all )?(.+?) with (.+)$/i.exec(words) ?? [];
  if (text) {
    const title = state.phrase("Replace “$1” with “$2”", text, replacement);
    const line = filledIn(replacing(state, scope), text, replacement);
    return [{ title, line, edits: true }];
  }
  const [, sought] = /^(?:find|search)(?: for)? (.+)$/i.exec(words) ?? [];
  if (sought) {
    return [{ title: state.phrase("Find “$1”", sought), line: filledIn(finding(state), sought) }];
  }
  const [, number] = /^(?:(?:go|jump) ?to (?:line )?|line )(\d+)$/i.exec(words) ?? [];
  if (number) return [{ title: state.phrase("Go to line $1", number), line: number }];
  // After the address that a selection fills in, this would be an error.
  const [, topic] = /^help (.+)$/.exec(words) ?? [];
  return topic ? [{ title: state.phrase("Help on “$1”", topic), line: words }] : [];
}

/** If the `words` of `line` are a text command and an action's name: that action, and then the line. */
function named(state: EditorState, line: string, words: string, actions: Action[]): Action[] {
  const [, verb, rest] = /^(\S+)\s+(.+)$/.exec(words) ?? [];
  const reading = textReadings.get(verb);
  if (!reading) return [];
  const query = new Query(rest);
  const found = query
    .find(actions)
    .filter((action) => action.id !== `command ${verb}` && query.namesAfter(verb, action));
  if (!found.length) return [];
  const asText = { title: state.phrase(reading, rest), line };
  return [...found.slice(0, maxNamedRows), asText];
}

function hintForValid(state: EditorState, words: string): string | undefined {
  const entry = findCommand(state.facet(commands), words.split(/\s/)[0]);
  return entry && state.phrase("Enter runs the line as typed: $1", titleOf(state, entry));
}

export function suggestionsFor(view: EditorView, line: string): Suggestions {
  if (line.length > maxLineLength) return none;
  const { state } = view;
  const [address, words] = splitAtAddress(state, line);
  const hasOwnAddress = address !== "" && address !== selectedLines;
  const scope = scopeOf(state, address);
  if (!words && hasOwnAddress) return none;
  if (!words) {
    // The address hides the placeholder, and means nothing to most people.
    const hint = address && state.phrase("Type an action or an ex command for the selection.");
    return { actions: starters(view, scope), marksFirst: false, hint };
  }

  const actions = catalogue(view, scope).filter((each) => each.takesAddress || !hasOwnAddress);
  const namedActions = named(state, line, words, actions);
  if (namedActions.length) return { actions: namedActions, marksFirst: true };
  const query = new Query(words);
  const found = query.find(actions).slice(0, maxRows);
  if (isValid(state, line)) {
    return found.length
      ? { actions: found, marksFirst: false, hint: hintForValid(state, words) }
      : none;
  }
  if (found.length && query.isEnoughFor(found[0])) {
    return { actions: found, marksFirst: !isLackedCommand(words, found[0]) };
  }
  const spelledOut = withArguments(state, words, scope);
  return { actions: [...spelledOut, ...found], marksFirst: spelledOut.length > 0 };
}
