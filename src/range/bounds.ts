// What the arguments of `bounds()` mean.
import { Facet, type Text } from "@codemirror/state";
import type { Editor } from "../core/editor";
import { guarded } from "../core/guard";
import type { Extent } from "../core/edits";
import { configOf, docOf } from "../core/pending";
import { clamp } from "../core/text";
import { isRegExpLike, type FindOptions, type Pattern } from "./flags";
import type { EditorRange } from "./range";
import { mainSelection, type Ends } from "./selection";
import { delimiterAt, isPair, type Unit } from "./units";

/** The bounds that need no arguments. Hosts add names through `namedBounds`. */
export type BoundsName =
  | "all"
  | "start"
  | "end"
  | "startbounds"
  | "endbounds"
  | "selection"
  | "BOL"
  | "EOL"
  | "line"
  | "andnewline";

/** Two offsets, one offset, any range or node with `from` and `to`, a RegExp to find, or a name. */
export type Bounds =
  | readonly [number, number]
  | number
  | { readonly from: number; readonly to: number }
  | Exclude<Pattern, string>
  | BoundsName
  | (string & {});

type NamedBounds = Record<string, (range: EditorRange, ...args: never[]) => Bounds>;

/**
 * Adds names for `range.bounds(name, ...args)`. Each function gets a copy of the range, and gives
 * the new bounds. A host's name wins over a built-in one.
 */
export const namedBounds = Facet.define<NamedBounds>();

function ends(anchor: number, head = anchor): Ends {
  return { anchor, head };
}

function wholeNumber(value: unknown): number {
  if (typeof value === "number" && !Number.isNaN(value)) return Math.trunc(value);
  const message = `A position or line must be a number, not ${String(value)}`;
  throw typeof value === "number" ? new RangeError(message) : new TypeError(message);
}

/** The start or end of a line. A number outside the text stands for that edge of the text. */
function edgeOfLine(doc: Text, number: number, side: "from" | "to"): number {
  if (number < 1) return 0;
  return number > doc.lines ? doc.length : doc.line(number)[side];
}

function lines(range: EditorRange, first?: unknown, last = first): Ends {
  if (first === undefined) return lines(range, ...range.lines());
  const doc = docOf(range.editor);
  const numbers = [wholeNumber(first), wholeNumber(last)];
  return ends(
    edgeOfLine(doc, Math.min(...numbers), "from"),
    edgeOfLine(doc, Math.max(...numbers), "to"),
  );
}

/** An offset into the line that the range starts on. It stops at that line's ends. */
function column(range: EditorRange, offset: unknown): Ends {
  const line = docOf(range.editor).lineAt(range.from);
  return ends(line.from + clamp(wholeNumber(offset), 0, line.length));
}

/** Extends the start, the end or both to the edge of a unit. With `outer`, past its delimiter. */
function extend(
  range: EditorRange,
  side: "from" | "to" | "whole",
  unit: Unit,
  outer: unknown,
): Ends {
  const { editor, from, to } = range;
  if (!unit) throw new TypeError(`bounds("${side}") needs a unit`);
  const before = side === "to" ? { from, to: from } : delimiterAt(editor, unit, range, false);
  const after = side === "from" ? { from: to, to } : delimiterAt(editor, unit, range, true);
  if (!before || !after) return ends(from, to);
  // A whole unit takes one separator along, so that deleting it leaves one between its neighbours.
  const outerStart = outer && (side === "from" || isPair(unit));
  return ends(
    Math.min(from, outerStart ? before.from : before.to),
    Math.max(to, outer ? after.to : after.from),
  );
}

/** The extents that a list of bounds stands for. Bounds that take arguments have all the rest as those. */
function operandsOf(range: EditorRange, list: unknown[]): Extent[] {
  const queue = [...list];
  const operands: Extent[] = [];
  do {
    const bounds = queue.shift() as Bounds;
    const takesArguments =
      typeof bounds === "string" ? !Object.hasOwn(plainBounds, bounds) : isRegExpLike(bounds);
    const args = takesArguments ? queue.splice(0) : [];
    operands.push(extentOf(range, bounds, ...args));
  } while (queue.length);
  return operands;
}

function union(range: EditorRange, list: unknown[]): Ends {
  let { from, to } = range;
  for (const other of operandsOf(range, list)) {
    from = Math.min(from, other.from);
    to = Math.max(to, other.to);
  }
  return ends(from, to);
}

/** With nothing in common, it collapses to its own end that is nearer to the other. */
function intersection(range: EditorRange, list: unknown[]): Ends {
  let { from, to } = range;
  for (const other of operandsOf(range, list)) {
    from = clamp(other.from, from, to);
    to = clamp(other.to, from, to);
  }
  return ends(from, to);
}

/** The built-in names that take no arguments. */
const plainBounds: Record<string, (range: EditorRange, doc: Text) => Ends> = {
  all: (_, doc) => ends(0, doc.length),
  start: () => ends(0),
  end: (_, doc) => ends(doc.length),
  startbounds: ({ from }) => ends(from),
  endbounds: ({ to }) => ends(to),
  selection: ({ editor }) => mainSelection(editor),
  BOL: ({ from }, doc) => ends(doc.lineAt(from).from),
  EOL: ({ to }, doc) => ends(doc.lineAt(to).to),
  andnewline: ({ from, to }, doc) => ends(from, doc.sliceString(to, to + 1) === "\n" ? to + 1 : to),
};

function builtinBounds(range: EditorRange, name: string, args: unknown[]): Ends {
  if (Object.hasOwn(plainBounds, name)) return plainBounds[name](range, docOf(range.editor));
  switch (name) {
    case "line":
      return lines(range, ...args);
    case "char":
      return column(range, args[0]);
    case "union":
      return union(range, args);
    case "intersection":
      return intersection(range, args);
    case "from":
    case "to":
    case "whole":
      return extend(range, name, args[0] as Unit, args[1]);
    default:
      throw new RangeError(`There are no bounds named "${name}"`);
  }
}

function hostTableWith(range: EditorRange, name: string): NamedBounds | undefined {
  const tables = configOf(range.editor).facet(namedBounds);
  return tables.find((table) => Object.hasOwn(table, name));
}

type FindArguments = [pattern: Pattern, options?: FindOptions | string];

/** The arguments for `find`, if these bounds are a search: a RegExp, or `"find"` and a pattern. */
export function asSearch(
  range: EditorRange,
  bounds: Bounds,
  args: unknown[],
): FindArguments | null {
  if (isRegExpLike(bounds)) return [bounds, ...args] as FindArguments;
  return bounds === "find" && !hostTableWith(range, bounds) ? (args as FindArguments) : null;
}

function resolveName(range: EditorRange, name: string, args: unknown[]): Ends {
  const state = configOf(range.editor);
  const hostTable = hostTableWith(range, name);
  if (!hostTable) return builtinBounds(range, name, args);
  const bounds = guarded(state, name, () => hostTable[name](range.clone(), ...(args as never[])));
  return resolve(range, bounds ?? range);
}

/** The offsets that `bounds` stands for, seen from `range`. They are not clamped. */
export function resolve(range: EditorRange, bounds: Bounds, ...args: unknown[]): Ends {
  if (isRegExpLike(bounds) || asSearch(range, bounds, args)) {
    return range
      .clone()
      .bounds(bounds, ...args)
      .ends();
  }
  if (typeof bounds === "string") return resolveName(range, bounds, args);
  if (typeof bounds !== "object" || bounds === null) return ends(wholeNumber(bounds));
  if (!("from" in bounds)) return ends(wholeNumber(bounds[0]), wholeNumber(bounds[1]));
  const { editor } = bounds as { editor?: Editor };
  if (editor && editor !== range.editor) {
    throw new DOMException("That range belongs to another editor", "WrongDocumentError");
  }
  return ends(wholeNumber(bounds.from), wholeNumber(bounds.to));
}

/** Like `resolve`, but in order and inside the text. */
export function extentOf(range: EditorRange, bounds: Bounds, ...args: unknown[]): Extent {
  const { length } = docOf(range.editor);
  const { anchor, head } = resolve(range, bounds, ...args);
  return {
    from: clamp(Math.min(anchor, head), 0, length),
    to: clamp(Math.max(anchor, head), 0, length),
  };
}
