import type { EditorState } from "@codemirror/state";
import { tokensOf } from "../../core/regexp";
import { wordCharacters } from "../../core/text";
import { compileRegExp, dotall, multiline } from "../../options/builtin/searching";
import { badPattern, checkNesting, checkWordEdges } from "./errors";
import { run, type Matcher } from "./match";

/** Without Unicode mode there is no `\p`, so the blocks that hold letters stand in for it. */
const wordBlocks = "\\wªµºÀ-ÖØ-öø-\\u1fff\\u2c00-\\u2dff\\u3040-\\ud7ff";

/** A line break by name, or a class that is there to match anything. */
const lineBreak = /^(\[(?!\^)(\\[^]|[^\\])*?)?(\n|\\n)|^\[(\^|\\s\\S|\\S\\s|\\d\\D|\\w\\W)\]/;

/** Compiles the JavaScript dialect. It spans lines only if it says so: `\s+$` stays in its line. */
export function compileJavaScript(state: EditorState, source: string, flags: string): Matcher {
  const tokens = tokensOf(source);
  const eachLine = multiline.get(state);
  const anyDot = dotall.get(state);
  checkWordEdges(tokens.filter((token) => /^\\[<>]/.test(token)).length);
  let depth = 0;
  let spansLines = false;
  for (const token of tokens) {
    if (token === ")") depth--;
    if (token[0] === "(") checkNesting(++depth);
    spansLines ||=
      lineBreak.test(token) || (anyDot && token === ".") || (!eachLine && "^$".includes(token));
  }
  const compile = (word: string): RegExp => {
    const rewrites: Record<string, string> = {
      "\\<": `(?<![${word}])(?=[${word}])`,
      "\\>": `(?<=[${word}])(?![${word}])`,
      $: eachLine ? "$" : "(?=\\n$)",
    };
    // A needless backslash, as before a delimiter, would rule out Unicode mode.
    const body = tokens.map(
      (token) => rewrites[token] ?? token.replace(/^\\(?=[- "#%&';@_`~])/, ""),
    );
    const lineFlags = spansLines ? (eachLine ? "m" : "") + (anyDot ? "s" : "") : "s";
    return compileRegExp(state, body.join(""), flags + lineFlags);
  };
  try {
    const plain = compile(wordBlocks);
    const regexp = plain.unicode ? compile(wordCharacters) : plain;
    return { regexp, spansLines, exec: (text, from) => run(regexp, text, from) };
  } catch (error) {
    throw badPattern((error as Error).message.replace(/^[^]*: /, "").toLowerCase());
  }
}
