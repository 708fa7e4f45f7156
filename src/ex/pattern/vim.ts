// A recursive-descent parser for Vim's patterns, which writes a JavaScript one as it goes:
//   alternatives = branch (\| branch)*    branch = sequence (\& sequence)*    sequence = (atom repeat?)*
import { unsupported } from "../error";
import { badPattern, checkNesting, checkWordEdges } from "./errors";
import {
  characterCode,
  classes,
  collection,
  collectionRest,
  controls,
  escaped,
  fromCode,
  otherCases,
  wordEdge,
} from "./vim-classes";

export interface VimSettings {
  magic: boolean;
  /** The last replacement, which `~` matches. */
  previous?: string;
  /** Spell out both cases of each letter, for a pattern in which some classes must keep theirs. */
  fold?: boolean;
  /** For text beyond ASCII: words in any script, and combining marks go with their letter. */
  wide?: boolean;
}

export interface Translation {
  /** For the flags `mu`. Groups are named: `g1` is `\1`, `s…` is `\zs`, `e…` is `\ze`. */
  body: string;
  spansLines: boolean;
  /** What `\c` or `\C` asked for. */
  ignoreCase?: boolean;
  /** Whether it has a class such as `\u`, to which ignoring case does not apply. */
  keepsCase?: boolean;
  /** Whether a `\zs` or `\ze` is, or could be, in a group, a repeat or a branch. */
  tangled?: boolean;
}

/** The characters that are special without a backslash, under `\V`, `\M`, `\m` and `\v`. */
const bare: Record<string, string> = { V: "", M: "^$", m: "^$.[~*", v: "^$.[~*()|+=?{@%<>&" };

/** What makes a `$` before it the end of a line. */
const afterLineEnd = /(?:\\[cCmMvV])*(?:$|\\[|&)n])/y;

/** `\zs` as written out. It counts only in the last part of a branch. */
const matchStart = /\(\?<s\d+>\)/g;

export function translateVim(source: string, settings: VimSettings): Translation {
  const { previous, fold, wide } = settings;
  const result: Translation = { body: "", spansLines: false };
  const closed = new Set<string>();
  const lineStart = wide ? "(?<![^\\n])" : "^";
  const lineEnd = wide ? "(?![^\\n])" : "$";
  const noMark = wide ? "(?!\\p{M})" : "";
  let level = settings.magic ? "m" : "M";
  let position = 0;
  let groups = 0;
  let helpers = 0;
  let depth = 0;
  let edges = 0;
  /** The character of the token that was read last, and that character again if it is special. */
  let character = "";
  let special = "";

  function take(expression: RegExp): string | undefined {
    expression.lastIndex = position;
    const text = expression.exec(source)?.[0];
    position += text?.length ?? 0;
    return text;
  }

  function advance(): void {
    const token = take(/\\?[^]/uy) ?? "";
    const quoted = /^\\[^]/.test(token);
    character = quoted ? token.slice(1) : token;
    const isSpecial = bare.v.includes(character)
      ? bare[level].includes(character) !== quoted
      : quoted && /[\dacdfhiklmopsuvwxzACDFHIKLMOPSUVWXZ_]/.test(character);
    special = isSpecial ? character : "";
    if (quoted && !isSpecial) character = controls[character] ?? character;
  }

  function literal(text: string): string {
    if (text === "\n") result.spansLines = true;
    const others = fold ? otherCases(text) : "";
    return others ? `[${escaped(text)}${others}]` : escaped(text);
  }

  /** A literal character with the combining marks that follow it, and no others. */
  function cluster(text: string): string {
    return literal(text) + take(/\p{M}*/uy) + noMark;
  }

  function set(inside: string, negated: boolean, withBreak: boolean): string {
    if (withBreak || (!negated && inside.includes(escaped("\n")))) result.spansLines = true;
    const any = `[${negated ? "^" : ""}${inside}${negated === withBreak ? "" : "\\n"}]`;
    return wide ? `(?!(?<=.)\\p{M})${any}\\p{M}*${noMark}` : any;
  }

  /** `.`, `[…]` or a class such as `\s`; undefined if `name` starts none of them. */
  function characterSet(name: string, withBreak: boolean): string | undefined {
    if (name === ".") return set("", true, withBreak);
    if (name === "[") {
      const rest = take(collectionRest);
      if (!rest) return undefined;
      if (/\[:(upper|lower):\]/.test(rest)) result.keepsCase = true;
      const negated = rest[0] === "^";
      return set(collection(rest.slice(+negated, -1), fold), negated, withBreak);
    }
    const inside = classes[name.toLowerCase()];
    if (!inside) return undefined;
    if (/[lu]/i.test(name)) result.keepsCase = true;
    if (/[IKFP]/.test(name)) return `(?!\\d)${set(inside, false, withBreak)}`;
    return set(inside, name < "a", withBreak);
  }

  function nested<T>(parse: () => T): T {
    checkNesting(++depth);
    const parsed = parse();
    depth--;
    return parsed;
  }

  function group(opening: string): string {
    const inside = nested(alternatives);
    if (special !== ")") throw badPattern("a ( is not closed");
    return `(?${opening}${inside})`;
  }

  /** The rest of `\%[abc]`, which matches as much of "abc" as there is. */
  function optionalTail(): string {
    advance();
    if (!character) throw badPattern("a \\%[ is not closed");
    return character === "]" ? "" : `(?:${atom(false)}${nested(optionalTail)})?`;
  }

  function percentAtom(): string {
    const code = take(characterCode);
    if (code) return cluster(fromCode(code));
    const name = take(/[<>]?(?:\d+|\.)?'?[^]?/uy);
    if (name === "(") return group(":");
    if (name === "[") return optionalTail();
    if (name !== "^" && name !== "$") throw unsupported(`\\%${name}`);
    result.spansLines = true;
    return name === "^" ? "(?<![^])" : "(?=\\n(?![^]))";
  }

  function atom(first: boolean): string {
    const name = special;
    const anywhere = level === "v" || level === "V";
    switch (name) {
      case "":
        return cluster(character);
      case "^":
        return first || anywhere ? lineStart : cluster(name);
      case "$":
        afterLineEnd.lastIndex = position;
        return anywhere || afterLineEnd.test(source) ? lineEnd : cluster(name);
      case "<":
      case ">":
        checkWordEdges(++edges);
        if (wide) return wordEdge(name === "<");
        return name === "<" ? "\\b(?=\\w)" : "\\b(?<=\\w)";
      case "%":
        return percentAtom();
      case "(": {
        const number = ++groups;
        if (number > 9) throw badPattern("it has more than 9 groups; use \\%( for the rest");
        const captured = group(`<g${number}>`);
        closed.add(`${number}`);
        return captured;
      }
      case "~":
        if (previous === undefined) throw badPattern("~ needs an earlier replacement");
        return Array.from(previous, literal).join("");
      case "z": {
        const edge = take(/[^]?/uy)!;
        if (edge !== "s" && edge !== "e") throw unsupported(`\\z${edge}`);
        return `(?<${edge}${helpers++}>)`;
      }
      case "Z":
        throw unsupported("\\Z");
      case "_": {
        const next = take(/[^]?/uy)!;
        const found = { "^": lineStart, $: lineEnd }[next] ?? characterSet(next, true);
        if (!found) throw badPattern(`\\_${next} is not a class`);
        return found;
      }
    }
    if (/[1-9]/.test(name)) {
      if (!closed.has(name)) throw badPattern(`\\${name} comes before its group ends`);
      return `\\k<g${name}>`;
    }
    const found = characterSet(name, false);
    if (found) return found;
    if (name === "[" || name === "0" || (name === "*" && first)) return cluster(name);
    throw badPattern(`${name} has nothing to repeat`);
  }

  /** Applies the current token to `item`, if it is a repeat or a lookaround. */
  function repeated(item: string): string | undefined {
    if (/[*+=?]/.test(special)) return `(?:${item})${special.replace("=", "?")}`;
    if (special === "@") {
      const kind = take(/\d*(?:<?[=!]|>)/y)?.replace(/\d+/, "");
      if (!kind) throw badPattern("\\@ needs one of = ! <= <! >");
      if (kind !== ">") return `(?${kind}${item})`;
      return `(?=(?<a${helpers}>${item}))\\k<a${helpers++}>`;
    }
    if (special !== "{") return undefined;
    const limits = take(/-?\d*(?:,\d*)?\\?\}/y);
    if (!limits) throw badPattern("a repeat should look like {2}, {2,5} or {-}");
    const [least, most = least] = limits.replace(/[^\d,]/g, "").split(",");
    const range = most && +least > +most ? [most, least] : [least || 0, most];
    return `(?:${item}){${range}}${limits[0] === "-" ? "?" : ""}`;
  }

  function sequence(): string {
    let written = "";
    let first = true;
    advance();
    while (character && !/[|&)]/.test(special)) {
      if (/[cmv]/i.test(special)) {
        if (special in bare) level = special;
        else result.ignoreCase ||= special === "c";
        advance();
        continue;
      }
      const item = atom(first);
      const leading = first && item === lineStart;
      advance();
      const starAtStart = leading && special === "*";
      if (starAtStart) special = "";
      const whole = repeated(item);
      if (whole) advance();
      if ((whole || depth) && /^\(\?<[se]/.test(item)) result.tangled = true;
      first = !whole && item.startsWith(escaped("\n"));
      written += whole ?? item;
    }
    return written;
  }

  function alternatives(): string {
    let written = "";
    for (;;) {
      const part = sequence();
      if (special && !depth) result.tangled = true;
      if (special === "&") written += `(?=${part.replace(matchStart, "")})`;
      else if (special === "|") written += `${part}|`;
      else return written + part;
    }
  }

  // Before a literal character, a check that no mark follows is only a cost.
  result.body = alternatives().replace(/\(\?!\\p\{M\}\)(?=\w|\\u)/g, "");
  if (special) throw badPattern("a ) has no (");
  return result;
}
