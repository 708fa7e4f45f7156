import type { EditorState } from "@codemirror/state";
import { magic, regexp } from "../../options/builtin/searching";
import { unsupported } from "../error";
import type { Match } from "./match";

type Replacer = (match: Match) => string;

/** Fixed text, text from the match, or a change of case: one of `u l U L E e`. */
type Part = string | Replacer | { change: string };

const controls: Record<string, string> = { n: "\n", r: "\n", t: "\t" };

/** Puts the `previous` replacement in the place of Vim's `~`. */
export function expandReplacement(
  state: EditorState,
  source: string,
  previous = "",
  isMagic = magic.get(state),
): string {
  if (regexp.get(state) !== "vim") return source;
  return source.replace(/\\[^]|~/g, (token) =>
    token === (isMagic ? "~" : "\\~") ? previous : token,
  );
}

function group(number: number): Replacer {
  return (match) => match[number] ?? "";
}

/** As in `String.replace`, a reference to a group that the pattern lacks is plain text. */
function dollarPart(token: string): Part {
  if (token === "$$") return "$";
  if (token === "$&") return group(0);
  if (token[1] === "<") {
    const name = token.slice(2, -1);
    return ({ groups }) => (groups ? (groups[name] ?? "") : token);
  }
  const whole = +token.slice(1);
  const first = +token[1];
  return (match) => {
    if (whole && whole < match.length) return match[whole] ?? "";
    return first && first < match.length ? (match[first] ?? "") + token.slice(2) : token;
  };
}

function escapePart(character: string): Part {
  if (/\d/.test(character)) return group(+character);
  return /[ule]/i.test(character) ? { change: character } : (controls[character] ?? character);
}

function inCase(text: string, change: string): string {
  if (/u/i.test(change)) return text.toUpperCase();
  return /l/i.test(change) ? text.toLowerCase() : text;
}

function withCaseChanges(parts: Part[]): Replacer {
  return (match) => {
    let result = "";
    let next = "";
    let all = "";
    for (const part of parts) {
      if (typeof part === "object") {
        if (/[ul]/.test(part.change)) next = part.change;
        else all = part.change;
        if (/e/i.test(part.change)) next = "";
        continue;
      }
      const text = typeof part === "string" ? part : part(match);
      const [initial = ""] = next ? text : "";
      result += inCase(initial, next) + inCase(text.slice(initial.length), all);
      if (text) next = "";
    }
    return result;
  };
}

/** Compiles a replacement in the editor's dialect. A "\n" in what it gives is a line break. */
export function compileReplacement(
  state: EditorState,
  source: string,
  isMagic = magic.get(state),
): Replacer {
  const vim = regexp.get(state) === "vim";
  if (vim && source.startsWith("\\=")) throw unsupported("\\= (an expression as replacement)");
  const tokens = vim ? /(\\[^]|&)/u : /(\\[^]|\$(?:[$&]|\d\d?|<[^>\\$]*>))/u;
  const wholeMatch = isMagic ? "&" : "\\&";
  const parts = source
    .split(tokens)
    .map((token, index): Part => {
      if (index % 2 === 0) return token;
      if (vim && token === wholeMatch) return group(0);
      return token[0] === "$" ? dollarPart(token) : escapePart(token.replace("\\", ""));
    })
    .filter((part) => part);
  if (parts.some((part) => typeof part === "object")) return withCaseChanges(parts);
  return (match) => {
    let result = "";
    for (const part of parts as (string | Replacer)[]) {
      result += typeof part === "string" ? part : part(match);
    }
    return result;
  };
}
