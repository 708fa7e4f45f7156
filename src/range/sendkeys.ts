// `range.sendkeys`: text, and keys in braces, played on a range.
import { countColumn, Facet, findColumn, type Text } from "@codemirror/state";
import { guarded } from "../core/guard";
import { configOf, docOf } from "../core/pending";
import { exception, message } from "../core/phrase";
import { autoindent } from "../options/builtin/editing";
import { skipAtoms } from "./atoms";
import type { EditorRange } from "./range";
import { snapToGrapheme, stepGrapheme } from "../core/segments";

type Key = (range: EditorRange) => unknown;

/**
 * Adds keys for `range.sendkeys`, by their name without the braces. Case does not count, and a
 * host's key wins over a built-in one.
 */
export const namedKeys = Facet.define<Record<string, Key>>();

/** What the keys of one call share. */
interface Typing {
  readonly range: EditorRange;
  /** The text that the range began with. */
  readonly original: Text;
  /** Where the range ends up. */
  mark: EditorRange;
  /** The column that the last key aimed at, if that was a vertical arrow. */
  goalColumn?: number;
}

type BuiltinKey = (typing: Typing, lastGoalColumn: number | undefined) => unknown;

/** One character or a name in braces, or else text up to the next opening brace. */
const keyOrText = /\{([^]|[^{}]+)\}|\{?[^{]*/gu;
const keyName = /^[\p{L}\p{N}+-]{2,}$/u;

function type(range: EditorRange, text: string): void {
  range.text(text).bounds("endbounds");
}

/**
 * Extends the range to what a deleting key or a horizontal arrow acts on: the next grapheme if it
 * is empty, and all of any atom that it cuts into.
 */
function extendForKey(range: EditorRange, forward: boolean): EditorRange {
  const { editor } = range;
  let { from, to } = range;
  if (from === to && forward) to = stepGrapheme(docOf(editor), to, true);
  else if (from === to) from = stepGrapheme(docOf(editor), from, false);
  return range.bounds([skipAtoms(editor, from, false), skipAtoms(editor, to, true)]);
}

function enter({ range }: Typing): void {
  const indent = autoindent.get(configOf(range.editor)) ? range.indentation() : "";
  type(range, `\n${indent.slice(0, range.char())}`);
}

/** Goes to the end or start of the line. The lines that an atom spans count as one. */
function moveToLineEdge(range: EditorRange, forward: boolean): void {
  let edge: number;
  do {
    edge = range.bounds(forward ? "EOL" : "BOL").from;
    range.bounds(skipAtoms(range.editor, edge, forward));
  } while (range.from !== edge);
}

/** Goes a line down or up, to `goalColumn` or else its own column. */
function moveVertically(typing: Typing, down: boolean, goalColumn: number | undefined): void {
  const { range } = typing;
  const doc = docOf(range.editor);
  const { tabSize } = configOf(range.editor);
  const position = down ? range.to : range.from;
  const line = doc.lineAt(position);
  typing.goalColumn = goalColumn ?? countColumn(line.text, tabSize, position - line.from);
  range.bounds("line", line.number + (down ? 1 : -1));
  const target = range.from + findColumn(range.text(), typing.goalColumn, tabSize);
  range.bounds(skipAtoms(range.editor, snapToGrapheme(doc, target, false), down));
}

const builtinKeys: Record<string, BuiltinKey> = {
  Backspace: ({ range }) => extendForKey(range, false).text(""),
  Delete: ({ range }) => extendForKey(range, true).text(""),
  Enter: enter,
  Tab: ({ range }) => type(range, "\t"),
  ArrowLeft: ({ range }) => extendForKey(range, false).bounds("startbounds"),
  ArrowRight: ({ range }) => extendForKey(range, true).bounds("endbounds"),
  ArrowUp: (typing, goalColumn) => moveVertically(typing, false, goalColumn),
  ArrowDown: (typing, goalColumn) => moveVertically(typing, true, goalColumn),
  Home: ({ range }) => moveToLineEdge(range, false),
  End: ({ range }) => moveToLineEdge(range, true),
  "ctrl-Home": ({ range }) => range.bounds("start"),
  "ctrl-End": ({ range }) => range.bounds("end"),
  selectall: ({ range }) => range.bounds("all"),
  selection: ({ range, original }) => range.replaceWith(original).bounds("endbounds"),
  mark(typing) {
    typing.mark = typing.range.clone().live();
  },
};

/** bililiteRange's older names. */
const synonyms: Record<string, BuiltinKey> = {
  del: builtinKeys.Delete,
  newline: builtinKeys.Enter,
  leftarrow: builtinKeys.ArrowLeft,
  rightarrow: builtinKeys.ArrowRight,
  uparrow: builtinKeys.ArrowUp,
  downarrow: builtinKeys.ArrowDown,
};

/** The first key of that name in `tables`, whatever its case. */
function keyNamed<T>(tables: readonly Record<string, T>[], name: string): T | undefined {
  const wanted = name.toLowerCase();
  for (const table of tables) {
    const known = Object.keys(table).find((each) => each.toLowerCase() === wanted);
    if (known) return table[known];
  }
  return undefined;
}

/** The text that `part`, which has `name` in braces and is no known key, stands for. */
function textInBraces(part: string, name: string): string {
  if (keyName.test(name)) {
    throw exception(RangeError, message`There is no key ${part}. To type a brace, write {{}`);
  }
  // Braces around anything but one character, as in source code, are just text.
  return [...name].length === 1 ? name : part;
}

export function sendkeys(range: EditorRange, keys: string): void {
  const state = configOf(range.editor);
  const original = docOf(range.editor).slice(range.from, range.to);
  const typing: Typing = { range, original, mark: range };
  for (const [part, name] of keys.matchAll(keyOrText)) {
    const lastGoalColumn = typing.goalColumn;
    typing.goalColumn = undefined;
    if (!name) {
      if (part) type(range, part);
      continue;
    }
    const hostKey = keyNamed(state.facet(namedKeys), name);
    const builtinKey = keyNamed([builtinKeys, synonyms], name);
    if (hostKey) guarded(state, part, () => hostKey(range));
    else if (builtinKey) builtinKey(typing, lastGoalColumn);
    else type(range, textInBraces(part, name));
  }
  range.bounds(typing.mark);
}
