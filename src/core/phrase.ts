// Text for people, which is written in English and translated by `state.phrase`.
//
// Where a state is at hand, call `state.phrase`. Where none is, as in most places that throw, make a
// `Message` and let whoever shows it translate it:
//
//     message`Mark ${name} is not set`      is the phrase "Mark $1 is not set", with `name` for $1
//
// scripts/phrases.js finds both forms in the source, and lists them in docs/phrases.json.
import type { EditorState } from "@codemirror/state";

/** English that is translated when it is shown. Declaring a string as this gets it listed. */
export type Phrase = string;

/** What goes into a placeholder. A string is never translated. */
type Insert = string | number | bigint | Message;

/** A phrase with what goes into its placeholders. */
export class Message {
  readonly phrase: Phrase;
  readonly inserts: readonly Insert[];

  constructor(phrase: Phrase, ...inserts: Insert[]) {
    this.phrase = phrase;
    this.inserts = inserts;
  }
}

/** The tag that makes a `Message` of a template. */
export function message(parts: readonly string[], ...inserts: Insert[]): Message {
  // `state.phrase` reads "$$" as a dollar sign, but only in a phrase that has inserts.
  if (!inserts.length) return new Message(parts[0]);
  const escaped = parts.map((part) => part.split("$").join("$$"));
  return new Message(
    escaped.reduce((phrase, part, index) => `${phrase}$${index}${part}`),
    ...inserts,
  );
}

/** `text` in the language of `state`. */
export function translate(state: Pick<EditorState, "phrase">, text: Message): string {
  const inserts = text.inserts.map((each) =>
    each instanceof Message ? translate(state, each) : each,
  );
  return state.phrase(text.phrase, ...inserts);
}

/** Stands in for a state that has no translations. */
const english = {
  phrase: (phrase: Phrase, ...inserts: unknown[]): string =>
    inserts.length
      ? phrase.replace(/\$(\$|\d)/g, (_, sign) => (sign === "$" ? sign : `${inserts[sign - 1]}`))
      : phrase,
};

export function inEnglish(text: Message): string {
  return translate(english, text);
}

/** An exception for programmers, in English. Ex translates its `cause` if it has to show it. */
export function exception(type: ErrorConstructor, text: Message): Error {
  return new type(inEnglish(text), { cause: text });
}
