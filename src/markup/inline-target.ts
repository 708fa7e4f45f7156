// Which text a cursor or a selection stands for, when inline markup is toggled.
import type { Extent } from "../core/edits";
import { cover, wrapped } from "./extents";
import type { Run, Scope } from "./scope";

/** How far from a cursor the ends of its word are looked for. */
const reach = 200;

const bareURL = /\w+:\/\/[^\s<>"`*~()[\]]*[\w/]/u;
const wordWithApostrophes = /[\p{L}\p{M}]+(['’][\p{L}\p{M}]+)+/u;
/** What counts as one word here, although CodeMirror sees several. */
const compound = new RegExp(`${bareURL.source}|${wordWithApostrophes.source}`, "gu");

function wordAt(scope: Scope, position: number): Extent | null {
  const start = Math.max(0, position - reach);
  for (const match of scope.text(start, position + reach).matchAll(compound)) {
    const from = start + match.index;
    const to = from + match[0].length;
    if (from <= position && position <= to) return { from, to };
  }
  return scope.state.wordAt(position);
}

/**
 * What a cursor stands for: its word, or else the markup that it is beside, since empty markers
 * there would run into those of that. One moved past a line's marks always stands for something.
 */
export function cursorTarget(scope: Scope, { from, path }: Run, takesMarkup: boolean): Extent {
  const word = wordAt(scope, from);
  const markup = path.findLast((node) => {
    const role = scope.role(node);
    return (role === "inline" || role === "atom") && (node.from === from || node.to === from);
  });
  const wasMoved = from > scope.from;
  const hasOwnWord = word && markup && (word.to <= markup.from || word.from >= markup.to);
  if (markup && !hasOwnWord && (takesMarkup || wasMoved)) return markup;
  if (word) return word;
  if (!wasMoved) return { from, to: from };
  return { from, to: from + scope.text(from, from + reach).search(/\s|$/) };
}

/** Widens a range so that it cuts no atom, and takes in the markers of what it wholly selects. */
export function snap(scope: Scope): Extent {
  let { from, to } = scope;
  for (const node of [...scope.path(from, 1), ...scope.path(to, -1)]) {
    const role = scope.role(node);
    if (role === "atom" && node.from < to && node.to > from) {
      ({ from, to } = cover([node, { from, to }]));
    } else if (role === "inline") {
      const { start, end } = wrapped(node);
      if (from <= start && to >= node.to) from = Math.min(from, node.from);
      if (to >= end && from <= node.from) to = Math.max(to, node.to);
    }
  }
  return { from, to };
}
