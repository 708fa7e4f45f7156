import { isAlwaysVim, type DialectSetting } from "./dialects/dialect";
import { collectionRest } from "./dialects/vim-classes";

/** A JavaScript class after its `[`. */
const classRest = /(?:\\[^]|[^\]\\])*\]/y;

/** After a `[`, what only Vim's collections have: a `]` as the first member, or a named class. */
const onlyInCollection = /\]|\^\][^*+?{\]]*\]|[^\]]*\[:[a-z]+:\]/y;

/** What opens a collection after each of Vim's magic levels. */
const openers: Record<string, string> = { "\\v": "[", "\\m": "[", "\\M": "\\[", "\\V": "\\[" };

/** What follows the `[` before `from`, up to and with its `]`. Undefined if it has none. */
function bracketsRest(text: string, from: number, setting: DialectSetting): string | undefined {
  onlyInCollection.lastIndex = from;
  const isVim = setting === "auto" ? onlyInCollection.test(text) : setting === "vim";
  const rest = isVim ? collectionRest : classRest;
  rest.lastIndex = from;
  return rest.exec(text)?.[0];
}

/** Between question marks, Vim reads `\?` as the sign itself and not as a repeat. */
const questionMarks: Record<DialectSetting, string> = { js: "\\?", vim: "?", auto: "[?]" };

/**
 * Reads a pattern from `from` up to `delimiter`, which does not count after a backslash or inside
 * brackets. `end` is the delimiter's index, or the text's length if there is none.
 */
export function scanPattern(
  text: string,
  from: number,
  delimiter: string,
  options: { setting: DialectSetting; isMagic: boolean },
): { source: string; end: number } {
  const { isMagic } = options;
  const setting = isAlwaysVim(text.slice(from, from + 2), isMagic) ? "vim" : options.setting;
  let opener: string | undefined = isMagic ? "[" : "\\[";
  let source = "";
  let end = from;
  while (end < text.length && !text.startsWith(delimiter, end)) {
    let token = text.slice(end, end + (text[end] === "\\" ? 2 : 1));
    if (token === opener) {
      const rest = bracketsRest(text, end + token.length, setting);
      // As in Vim, a bracket without an end takes the rest of the line, delimiters and all.
      if (rest === undefined && setting !== "js") {
        return { source: source + text.slice(end), end: text.length };
      }
      // Looking for the end of each later bracket too would be quadratic.
      if (rest === undefined) opener = undefined;
      token += rest ?? "";
    } else if (setting !== "js") {
      opener = openers[token] ?? opener;
    }
    end += token.length;
    source += delimiter === "?" && token === "\\?" ? questionMarks[setting] : token;
  }
  return { source, end };
}
