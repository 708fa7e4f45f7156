// Gives a backslash to the punctuation that Markdown would misread, and to no other.
//
// Whether a character needs one shows only in the finished line, next to the markers. So while the
// line is written, all punctuation that is text gets a `\0` in front. At the end the patterns below
// pick the `\0`s that become a backslash, and the others are dropped:
//
//     **a\0*b** 1\0.5   gives   **a\*b** 1.5

const asciiPunctuation = /[!-/:-@[-`{-~]/g;

/** `text` with its punctuation marked as text. */
export function literal(text: string): string {
  return text.replace(asciiPunctuation, "\0$&");
}

/** Each matches a `\0` that has to become a backslash. They are applied in this order. */
const misread = [
  // What is syntax anywhere, and the starts of an image, a tag, an e-mail address, an entity, and a
  // subscript or superscript.
  /\0(?=[\\`*[\]]|!\[|<(\0?[a-z/!?]|[^ <]*@|$)|&[\0#\w]+;|([~^])[^ ]*?\2)/gi,
  // A tilde that could close an earlier one.
  /\0(?=~)(?<=~(.*\S)?\0)/g,
  // An underscore that is not within a word.
  /(?<![\p{L}\p{N}])\0(?=_)|\0(?=_(?![\p{L}\p{N}]))/gu,
  // What starts a quote, a bullet or a heading, or underlines a heading or a table's head.
  /\0(?<=^\s*\0)(?=>|([-+]|#[\0#]*)(\s|$)|[-=|:\s\0]+$)/g,
  // The period or parenthesis that would make a numbered item.
  /\0(?<=^\s*\d{1,9}\0)(?=[.)](\s|$))/g,
  // The marks that would close a heading.
  /\0(?<=\s\0)(?=#[\0#]*\s*$)(?<=^#+ .*)/g,
  // A bare URL would swallow the backslashes and markers that follow it without a space. The bound
  // keeps the search linear; a longer URL is just escaped.
  /(?<=https?|www)\0(?=[:.])(?!([^ \\`*~[\]]|(?<=\0)~){0,2000}(\]|[*~]*(\0[.,:!?])*( |$)))/gi,
];

/** Finishes a `draft` that was made with `literal`. It follows `before` on its line. */
export function escapeLiterals(draft: string, before: string): string {
  // Lezer starts no code span after a backtick, not even after an escaped one.
  let line = before + draft.replace(/\0`(?=`)/g, "&#96;");
  for (const pattern of misread) line = line.replace(pattern, "\\");
  return line.slice(before.length).replaceAll("\0", "");
}
