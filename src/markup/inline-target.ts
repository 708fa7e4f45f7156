// Which text a cursor or a selection stands for, when inline markup is toggled.
import type { Extent } from "../core/edits";
import { unspacedBoundary, unspacedScript } from "../core/words";
import { words } from "../options/builtin/units";
import { cover, gaps, wrapped } from "./extents";
import { characterAt, isLetter } from "./markdown/characters";
import type { Run, Scope } from "./scope";

/** How far from a cursor the ends of its word are looked for. */
const reach = 200;

const bareURL = /\w+:\/\/[^\s<>"`*~()[\]]*[\w/]/u;
const wordWithApostrophes = /[\p{L}\p{M}]+(['’][\p{L}\p{M}]+)+/u;
/** What counts as one word here, although a range sees several. */
const compound = new RegExp(`${bareURL.source}|${wordWithApostrophes.source}`, "gu");

/** The word that a range finds at `position`, by the `words` option, or else a compound. */
function wordAt(scope: Scope, position: number): Extent | undefined {
  const { doc } = scope.state;
  const line = doc.lineAt(position);
  const near = {
    from: Math.max(line.from, position - reach),
    to: Math.min(line.to, position + reach),
  };
  const matchesOf = (pattern: RegExp): Extent[] =>
    Array.from(scope.source(near).matchAll(pattern), ({ index, 0: match }) => ({
      from: near.from + index,
      to: near.from + index + match.length,
    }));
  const touchesCursor = ({ from, to }: Extent): boolean => from <= position && position <= to;

  const separator = words.get(scope.state);
  const separators = matchesOf(new RegExp(separator, `${separator.flags.replace(/[gy]/g, "")}g`));
  // Underscores alone are markers, as in `__‸__`.
  const isWord = (extent: Extent): boolean => /[^_]/.test(scope.source(extent));
  const word = gaps(near, separators).filter(touchesCursor).find(isWord);
  const isUnspaced = separator === words.spec.value && unspacedScript.test(scope.source(word));
  if (!word || !isUnspaced) return matchesOf(compound).find(touchesCursor) ?? word;
  // Such a script has no space to type first, so the end of its text is the place to start markup.
  const endsText = position === word.to && unspacedScript.test(scope.text(position - 1, position));
  if (endsText) return undefined;
  return {
    from: unspacedBoundary(doc, position, word.from, false),
    to: unspacedBoundary(doc, position, word.to, true),
  };
}

/**
 * What a cursor stands for: its word, or else the markup that it is beside, since empty markers
 * there would run into those of that. One moved past a line's marks always stands for something.
 */
export function cursorTarget(scope: Scope, { from, path }: Run, takesMarkup: boolean): Extent {
  const word = wordAt(scope, from);
  // Between the parts of a link, as in `[a]‸(u)`, nothing can be written.
  const around = path.find(
    (node) => scope.role(node) === "inline" && node.from < from && from < node.to,
  );
  if (around && from > wrapped(around).end) return around;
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
  for (const edge of [from, to]) {
    const atom = scope.dialect.atomAt?.(scope, edge);
    if (atom && atom.from < edge && edge < atom.to) ({ from, to } = cover([atom, { from, to }]));
  }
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

/**
 * `extent` with the emphasis that it fills, if that is within a word. Brackets just inside its
 * markers would keep Markdown from seeing them: `a**[b](u)**c`.
 */
export function withEmphasisInWord(scope: Scope, extent: Extent): Extent {
  let filled = extent;
  for (const node of scope.path(extent.from, 1)) {
    if (!/^[*~]/.test(scope.text(node.from, node.from + 1)) || scope.role(node) !== "inline")
      continue;
    const { start, end } = wrapped(node);
    if (start === filled.from && end === filled.to) filled = node;
  }
  const neighbours = characterAt(scope, filled.from, -1) + characterAt(scope, filled.to, 1);
  return isLetter(neighbours) ? filled : extent;
}
