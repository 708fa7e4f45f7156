// What a block command acts on in HTML. A unit is a paragraph, a heading or a `pre`, with its tags,
// or else a line of bare text, whose tags are empty.
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { distinct, groups, rewrap, wrapped } from "../extents";
import { elementsAround, headingTags } from "./nodes";
import type { Run, Scope } from "../scope";
import type { MarkupEdit, Wrapped } from "../types";

const unitTags = ["p", "pre", ...headingTags];

/** The text of each line that `run` is on, as far as no block element interrupts it. */
function bareLines(scope: Scope, run: Run): Extent[] {
  const lines: Extent[] = [];
  let position = run.from;
  while (position <= run.to) {
    const line = scope.state.doc.lineAt(position);
    lines.push(...scope.runs(line).filter(({ from, to }) => from <= run.to && to >= run.from));
    position = line.to + 1;
  }
  return lines.length ? lines : [run];
}

export function unitsOf(scope: Scope, runs: Run[]): Wrapped[] {
  return runs.flatMap((run) => {
    const [element] = elementsAround(scope, run, unitTags);
    if (element) return wrapped(element);
    return bareLines(scope, run).map(({ from, to }) => ({ from, start: from, end: to, to }));
  });
}

/** `units`, in lists of those that only spaces and line breaks keep apart. */
export function adjacent<T extends Extent>(scope: Scope, units: T[]): T[][] {
  return groups(distinct(units), (a, b) => !scope.text(a.to, b.from).trim());
}

/** Gives an element another tag, with the same attributes, or gives bare text one. */
export function retag(scope: Scope, unit: Wrapped, tag: string): MarkupEdit[] {
  const attributes = scope.text(unit.from, unit.start).replace(/^<\w+|>$/g, "");
  return rewrap(unit, `<${tag}${attributes}>`, `</${tag}>`);
}

/** Tags around an extent. They have their own lines if it has several. */
export function enclose(scope: Scope, extent: Extent, tag: string): MarkupEdit[] {
  const line = scope.state.doc.lineAt(extent.from);
  if (extent.to <= line.to) return rewrap(extent, `<${tag}>`, `</${tag}>`);
  const [indentation] = /^\s*/.exec(scope.text(line.from, extent.from))!;
  return rewrap(extent, `<${tag}>\n${indentation}`, `\n${indentation}</${tag}>`);
}

/** An element whose tags count the spaces just inside them as their own. */
export function padded(scope: Scope, node: SyntaxNode): Wrapped {
  const { from, start, end, to } = wrapped(node);
  const text = scope.text(start, end);
  const textStart = start + text.search(/\S|$/);
  return { from, start: textStart, end: textStart + text.trim().length, to };
}
