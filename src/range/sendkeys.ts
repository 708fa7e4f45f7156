import { countColumn, Facet, findColumn } from "@codemirror/state";
import { guarded } from "../core/guard";
import { configOf, docOf } from "../core/pending";
import { autoindent } from "../options/builtin/editing";
import type { EditorRange } from "./range";
import { snapToGrapheme, stepGrapheme } from "./segments";

type Key = (range: EditorRange) => unknown;

/**
 * Adds keys for `range.sendkeys`, by their name without the braces. Case does not count, and a
 * host's key wins over a built-in one.
 */
export const namedKeys = Facet.define<Record<string, Key>>();

function type(range: EditorRange, text: string): void {
  range.text(text).bounds("endbounds");
}

/** An empty range takes in the next grapheme, as Backspace, Delete and the arrows have it. */
function reach(range: EditorRange, forward: boolean): EditorRange {
  if (range.length) return range;
  return range.bounds([range.from, stepGrapheme(docOf(range.editor), range.from, forward)]);
}

function enter(range: EditorRange): void {
  const indent = autoindent.get(configOf(range.editor)) ? range.indentation() : "";
  type(range, `\n${indent.slice(0, range.char())}`);
}

/** Goes a line up or down, to `goal` or else its own column. Gives the column that it aimed at. */
function moveLine(range: EditorRange, step: 1 | -1, goal?: number): number {
  const doc = docOf(range.editor);
  const { tabSize } = configOf(range.editor);
  const position = step > 0 ? range.to : range.from;
  const line = doc.lineAt(position);
  const column = goal ?? countColumn(line.text, tabSize, position - line.from);
  range.bounds("line", line.number + step);
  const target = range.from + findColumn(range.text(), column, tabSize);
  range.bounds(snapToGrapheme(doc, target, false));
  return column;
}

export function sendkeys(range: EditorRange, keys: string): void {
  const state = configOf(range.editor);
  const original = range.text();
  let mark = range;
  let goal: number | undefined;
  const builtIn: Record<string, Key> = {
    Backspace: () => reach(range, false).text(""),
    Delete: () => reach(range, true).text(""),
    Enter: enter,
    Tab: () => type(range, "\t"),
    ArrowLeft: () => reach(range, false).bounds("startbounds"),
    ArrowRight: () => reach(range, true).bounds("endbounds"),
    ArrowUp: () => (goal = moveLine(range, -1, goal)),
    ArrowDown: () => (goal = moveLine(range, 1, goal)),
    Home: () => range.bounds("BOL"),
    End: () => range.bounds("EOL"),
    "ctrl-Home": () => range.bounds("start"),
    "ctrl-End": () => range.bounds("end"),
    selectall: () => range.bounds("all"),
    selection: () => type(range, original),
    mark: () => (mark = range.clone().live()),
  };
  const hosts = state.facet(namedKeys).flatMap((table) => Object.entries(table));
  const find = (table: [string, Key][], name: string): Key | undefined =>
    table.find(([known]) => known.toLowerCase() === name.toLowerCase())?.[1];
  for (const [part, name = ""] of keys.matchAll(/\{([^]|[^{}]+)\}|\{?[^{]*/gu)) {
    const hostKey = name && find(hosts, name);
    const key = name && find(Object.entries(builtIn), name);
    if (key !== builtIn.ArrowUp && key !== builtIn.ArrowDown) goal = undefined;
    if (hostKey) guarded(state, part, () => hostKey(range));
    else if (key) key(range);
    // Braces around anything but one character or a name, as in source code, are just text.
    else if (/^[\p{L}\p{N}+-]{2,}$/u.test(name)) {
      throw new RangeError(`There is no key ${part}. To type a brace, write {{}`);
    } else if (part) type(range, [...name].length === 1 ? name : part);
  }
  range.bounds(mark);
}
