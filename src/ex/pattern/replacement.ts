import type { EditorState } from "@codemirror/state";
import { compileDollars, type Replacer } from "../../core/regexp";
import { magic, regexp } from "../../options/builtin/searching";
import { unsupported } from "../error";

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
  const tokens = vim ? /(\\[^]|&)/u : /(\\[^])/u;
  const wholeMatch = isMagic ? "&" : "\\&";
  const parts = source
    .split(tokens)
    .map((token, index): Part => {
      if (index % 2 === 0) return !vim && token.includes("$") ? compileDollars(token) : token;
      if (vim && token === wholeMatch) return group(0);
      return escapePart(token.replace("\\", ""));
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
