// What the arguments of `bounds()` mean.
import { Facet } from "@codemirror/state";
import type { Editor } from "../core/editor";
import { guarded } from "../core/guard";
import type { Extent } from "../core/edits";
import { configOf, docOf } from "../core/pending";
import { clamp } from "../core/text";
import type { EditorRange } from "./range";
import { mainSelection } from "./selection";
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

/** Two offsets, one offset, any range or node with `from` and `to`, or a name. */
export type Bounds =
  | readonly [number, number]
  | number
  | { readonly from: number; readonly to: number }
  | BoundsName
  | (string & {});

type NamedBounds = Record<string, (range: EditorRange, ...args: never[]) => Bounds>;

/**
 * Adds names for `range.bounds(name, ...args)`. Each function gets a copy of the range, and gives
 * the new bounds. A host's name wins over a built-in one.
 */
export const namedBounds = Facet.define<NamedBounds>();

/** An anchor and a head: the larger comes first for a backward selection. */
type Pair = [number, number];

const plainName = /^(?:all|(?:start|end)(?:bounds)?|selection|[BE]OL|andnewline)$/;

function offset(value: unknown): number {
  if (typeof value === "number" && !Number.isNaN(value)) return Math.trunc(value);
  throw new (typeof value === "number" ? RangeError : TypeError)(
    `A position or line must be a number, not ${String(value)}`,
  );
}

function lines(range: EditorRange, first?: unknown, last = first): Pair {
  const doc = docOf(range.editor);
  if (first === undefined) return lines(range, ...range.lines());
  const edge = (line: number, side: "from" | "to"): number => {
    if (line < 1) return 0;
    return line > doc.lines ? doc.length : doc.line(line)[side];
  };
  const numbers = [offset(first), offset(last)];
  return [edge(Math.min(...numbers), "from"), edge(Math.max(...numbers), "to")];
}

function extend(range: EditorRange, name: string, unit: Unit, outer: unknown): Pair {
  const { editor, from, to } = range;
  if (!unit) throw new TypeError(`bounds("${name}") needs a unit`);
  const before = name === "to" ? { from, to: from } : delimiterAt(editor, unit, range, false);
  const after = name === "from" ? { from: to, to } : delimiterAt(editor, unit, range, true);
  if (!before || !after) return [from, to];
  // A whole unit takes one separator along, so that deleting it leaves one between its neighbours.
  const outerStart = outer && (name === "from" || isPair(unit));
  return [
    Math.min(from, outerStart ? before.from : before.to),
    Math.max(to, outer ? after.to : after.from),
  ];
}

/** `operands` are bounds. A name that takes arguments has all the rest as those. */
function combine(range: EditorRange, union: boolean, operands: unknown[]): Pair {
  let { from, to } = range;
  const queue = [...operands];
  do {
    const bounds = queue.shift() as Bounds;
    const takesArguments = typeof bounds === "string" && !plainName.test(bounds);
    const other = extentOf(range, bounds, ...(takesArguments ? queue.splice(0) : []));
    [from, to] = union
      ? [Math.min(from, other.from), Math.max(to, other.to)]
      : [clamp(other.from, from, to), clamp(other.to, from, to)];
  } while (queue.length);
  return [from, to];
}

function named(range: EditorRange, name: string, args: unknown[]): Pair {
  const { editor, from, to } = range;
  const doc = docOf(editor);
  switch (name) {
    case "all":
      return [0, doc.length];
    case "start":
      return [0, 0];
    case "end":
      return [doc.length, doc.length];
    case "startbounds":
      return [from, from];
    case "endbounds":
      return [to, to];
    case "selection":
      return mainSelection(editor);
    case "BOL":
      return resolve(range, doc.lineAt(from).from);
    case "EOL":
      return resolve(range, doc.lineAt(to).to);
    case "andnewline":
      return [from, doc.sliceString(to, to + 1) === "\n" ? to + 1 : to];
    case "line":
      return lines(range, ...args);
    case "union":
    case "intersection":
      return combine(range, name === "union", args);
    case "from":
    case "to":
    case "whole":
      return extend(range, name, args[0] as Unit, args[1]);
    default:
      throw new RangeError(`There are no bounds named "${name}"`);
  }
}

/** The offsets that `bounds` stands for, seen from `range`. They are not clamped. */
export function resolve(range: EditorRange, bounds: Bounds, ...args: unknown[]): Pair {
  if (typeof bounds === "string") {
    const state = configOf(range.editor);
    const custom = state.facet(namedBounds).find((names) => Object.hasOwn(names, bounds));
    if (!custom) return named(range, bounds, args);
    const result = guarded(state, bounds, () =>
      custom[bounds](range.clone(), ...(args as never[])),
    );
    return resolve(range, result ?? range);
  }
  if (typeof bounds !== "object" || bounds === null) return [offset(bounds), offset(bounds)];
  if (!("from" in bounds)) return [offset(bounds[0]), offset(bounds[1])];
  if (((bounds as { editor?: Editor }).editor ?? range.editor) !== range.editor) {
    throw new DOMException("That range belongs to another editor", "WrongDocumentError");
  }
  return [offset(bounds.from), offset(bounds.to)];
}

/** Like `resolve`, but in order and inside the text. */
export function extentOf(range: EditorRange, bounds: Bounds, ...args: unknown[]): Extent {
  const { length } = docOf(range.editor);
  const pair = resolve(range, bounds, ...args).map((position) => clamp(position, 0, length));
  return { from: Math.min(...pair), to: Math.max(...pair) };
}
