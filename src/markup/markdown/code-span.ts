// The backticks around inline code in Markdown.
import type { Tree } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { rewrap } from "../extents";
import { characterAt, isLetter } from "./characters";
import { backticks } from "./code";
import { anyOf, isHTMLBlock, isRule, named } from "./nodes";
import type { Format, Markers, Scope } from "../scope";
import { cutSpans, gapAround, spansAround } from "../spans";
import type { MarkupEdit } from "../types";

export function codeMarkers(text: string): Markers {
  const fence = backticks(text, 1);
  const padding = /^`|`$/.test(text) ? " " : "";
  return { open: fence + padding, close: padding + fence };
}

/**
 * A marker does not count between a letter and a backtick. So text that becomes code there leaves
 * its emphasis: a**«b» c** gives a`b` **c**.
 */
export function leaveEmphasisInWord(scope: Scope, run: Extent): MarkupEdit[] {
  const spans = spansAround(scope, run.from).filter(
    ({ name, span }) => name !== "code" && span.end >= run.to,
  );
  let { from, to } = run;
  let outermost = spans.length;
  for (let index = spans.length - 1; index >= 0; index--) {
    const { span, open, close } = spans[index];
    if (open !== close) break;
    if (span.start === from) from = span.from;
    if (span.end === to) to = span.to;
    const followsLetter = from === span.from && isLetter(characterAt(scope, from, -1));
    const meetsLetter = to === span.to && isLetter(characterAt(scope, to, 1));
    if (followsLetter || meetsLetter) outermost = index;
  }
  return cutSpans(spans.slice(outermost), gapAround(scope, { from, to }));
}

/** The selection without its edge spaces. */
function trimmed(scope: Scope): Extent {
  const text = scope.source(scope).trimEnd();
  return { from: scope.from + Math.max(0, text.search(/\S/)), to: scope.from + text.length };
}

const isSource = anyOf(
  isHTMLBlock,
  isRule,
  named("CommentBlock", "ProcessingInstructionBlock", "LinkReference", "FencedCode"),
);

/** Whether the selection is on one line, and is what keeps that line from being prose: `«<div>»`. */
export function selectsSource(scope: Scope, tree: Tree): boolean {
  if (scope.from === scope.to || scope.to > scope.state.doc.lineAt(scope.from).to + 1) return false;
  const { from, to } = trimmed(scope);
  const node = tree.resolve(from, 1);
  const block = isSource(node) ? node : node.parent;
  if (from === to || block?.from !== from || !isSource(block)) return false;
  const isWholeFence = block.getChildren("CodeMark").length > 1;
  return !isWholeFence;
}

/** Inline code for a selection that `selectsSource`. Its backticks make a paragraph of the line. */
export const sourceAsCode: Format = {
  read: () => [null],
  write: (scopes, on) =>
    (on ? scopes : []).map((scope) => {
      const extent = trimmed(scope);
      const { open, close } = codeMarkers(scope.source(extent));
      return rewrap(extent, open, close);
    }),
};
