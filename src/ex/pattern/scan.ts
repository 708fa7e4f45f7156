import type { EditorState } from "@codemirror/state";
import { magic } from "../../options/builtin/searching";
import { dialectOf } from "./dialects/dialect";
import { collectionRest } from "./dialects/vim-classes";

/** A JavaScript class after its `[`. */
const classRest = /(?:\\[^]|[^\]\\])*\]/y;

/** What opens a collection after each of Vim's magic levels. */
const openers: Record<string, string> = { "\\v": "[", "\\m": "[", "\\M": "\\[", "\\V": "\\[" };

/**
 * Reads a pattern from `from` up to `delimiter`, which does not count after a backslash or inside
 * brackets. `end` is the delimiter's index, or the text's length if there is none.
 */
export function scanPattern(
  state: EditorState,
  text: string,
  from: number,
  delimiter: string,
  isMagic = magic.get(state),
): { source: string; end: number } {
  const isVim = dialectOf(state, text.slice(from, from + 2), isMagic) === "vim";
  const bracketsRest = isVim ? collectionRest : classRest;
  let opener = isMagic ? "[" : "\\[";
  // Once one bracket has no end, looking for that of each later one would be quadratic.
  let bracketsClose = true;
  let source = "";
  let end = from;
  while (end < text.length && !text.startsWith(delimiter, end)) {
    let token = text.slice(end, end + (text[end] === "\\" ? 2 : 1));
    if (token === opener && bracketsClose) {
      bracketsRest.lastIndex = end + token.length;
      const rest = bracketsRest.exec(text);
      if (rest) token += rest[0];
      else bracketsClose = false;
    } else if (isVim) {
      opener = openers[token] ?? opener;
    }
    end += token.length;
    // Between question marks, Vim reads `\?` as the sign itself and not as a repeat.
    source += isVim && delimiter === "?" && token === "\\?" ? "?" : token;
  }
  return { source, end };
}
