// What the spelling of a pattern or a replacement says about its dialect.
//
//   a\zsb     is sure to be Vim's, since JavaScript makes no sense of \z
//   a.*?b     is likely JavaScript's, but in Vim it finds "a?b"
//   a|b       is in doubt: either could be meant
//   a.*b      means the same in both
import { anyOf } from "../../../core/regexp";
import type { Dialect } from "./dialect";

export interface Signs {
  /** The first piece that the dialects read differently, if any. */
  doubt?: string;
  /** The dialect, if the other makes no sense of some piece. */
  sure?: Dialect;
  /** The dialect to take, unless only the other one matches. */
  likely?: Dialect;
}

type Rules = Record<Dialect, RegExp>;

/** Escapes and classes are single pieces, so that no rule matches in the middle of one. */
const patternPiece = /\\[^]|\[\^?\]?(?:\[:[a-z]+:\]|\\[^]|[^\]\\])*\]|[^]/gu;
const replacementPiece = /\\[^]|\$[$&<\d]|[^]/gu;

const sureInPattern: Rules = {
  js: anyOf([/\(\?(?:[:=!]|<[=!a-zA-Z_])/, /\\[pP]\{\w/, /\\k<\w/], "y"),
  vim: anyOf(
    [
      /\\[aAcCeFhHiIKlLmMoOUvVXzZ]/,
      /\\[kpP](?![<{])/,
      /\\u(?![\da-fA-F]{4}|\{\w+\}(?<!\{\d\d?\}))/,
      /\\x(?![\da-fA-F]{2})/,
      /\\_[.^$[a-zA-Z](?![a-zA-Z]{2})/,
      /\\%(?:[([^$V#]|[dxouU][\da-fA-F]|[<>]?(?:'.|(?:\d+|\.)[lcv]))/,
      /\\@\d*(?:<?[=!]|>)/,
      /\\\{-[\d,]*\\?\}/,
      /\[[^\]]*\[:[a-z]+:\]/,
    ],
    "y",
  ),
};

const likelyInPattern: Rules = {
  js: anyOf([/[*+]\?/, /\\[bBux]/, /\[\^\]/, /\[(?:\\[^]|[^\]\\])*\\[dDsSwW]/], "y"),
  vim: anyOf([/\\[=f]/, /\\\{[\d,]*\}/, /~/], "y"),
};

/** The pieces that mean the same in both dialects wherever they stand. */
const sameInPattern = anyOf(
  [
    /\\[-!"#$'*,./:;<>[\\\]^`~ dDnrsStwW1-9]/,
    /\[\^?(?:\\[-\\\]^nrt]|[^[\]\\])+\]$/,
    /[^\\[^$(){|+?~]/,
  ],
  "y",
);

/** In a pattern that spans lines, these take a line break only in JavaScript. */
const takesBreak = /^(?:\\[sDW]|\[\^)/;

const sureInReplacement: Rules = { js: /\$<\w+>/y, vim: /\\[uUlL]&/y };

/** A lone `$&` would change nothing, and `~~` and `~/` are more often Markdown and a path. */
const likelyInReplacement: Rules = { js: /(?!^\$&$)\$&/y, vim: /(?<!~)~(?![~/])/y };

/** The dialect whose rule matches at one of `pieces`, unless both do. */
function shownBy(rules: Rules, source: string, pieces: RegExpExecArray[]): Dialect | undefined {
  const shows = (rule: RegExp): boolean =>
    pieces.some(({ index }) => {
      rule.lastIndex = index;
      return rule.test(source);
    });
  const isVim = shows(rules.vim);
  if (isVim === shows(rules.js)) return undefined;
  return isVim ? "vim" : "js";
}

function isSameInBoth({ 0: piece, index, input }: RegExpExecArray, spansLines: boolean): boolean {
  if (piece === "^") return index === 0;
  if (piece === "$") return index === input.length - 1;
  // With nothing to repeat, Vim takes a star as itself.
  if (piece === "*") return index > (input.startsWith("^") ? 1 : 0);
  if (spansLines && takesBreak.test(piece)) return false;
  sameInPattern.lastIndex = 0;
  return sameInPattern.test(piece);
}

export function signsOfPattern(source: string): Signs {
  const pieces = [...source.matchAll(patternPiece)];
  const spansLines = source.includes("\\n");
  const doubt = pieces.find((piece) => !isSameInBoth(piece, spansLines))?.[0];
  if (!doubt) return {};
  const sure = shownBy(sureInPattern, source, pieces);
  return { doubt, sure, likely: shownBy(likelyInPattern, source, pieces) };
}

/** `hasPrevious` says whether there is an earlier replacement, for which `~` could stand. */
export function signsOfReplacement(source: string, hasPrevious: boolean): Signs {
  if (source.startsWith("\\=")) return { likely: "vim" };
  const pieces = [...source.matchAll(replacementPiece)];
  const differs = hasPrevious ? /^(?:[&~]|\$.)/ : /^(?:&|\$.)/;
  const doubtful = pieces.filter(([piece]) => differs.test(piece));
  if (!doubtful.length) return {};
  const sure = shownBy(sureInReplacement, source, pieces);
  return { doubt: doubtful[0][0], sure, likely: shownBy(likelyInReplacement, source, doubtful) };
}

/** The dialect that alone has the groups to which a replacement refers, given how many each has. */
export function dialectByGroups(
  replacement: string,
  groupCounts: Record<Dialect, number>,
): Dialect | undefined {
  for (const [piece] of replacement.matchAll(replacementPiece)) {
    const group = Number(/^[$\\]([1-9])$/.exec(piece)?.[1] ?? Infinity);
    const isInJavaScript = group <= groupCounts.js;
    const isInVim = group <= groupCounts.vim && piece.startsWith("\\");
    if (isInJavaScript !== isInVim) return isInVim ? "vim" : "js";
  }
  return undefined;
}
