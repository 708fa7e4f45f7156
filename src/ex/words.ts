// Which actions some typed words find, and in what order.
//
// An action is found if each typed word begins a word of its title or synonyms. There is no fuzzy
// matching, since Enter runs the first row and a slip of the finger must stay an error.
import type { EditorState } from "@codemirror/state";
import type { Phrase } from "../core/phrase";
import { wordCharacters } from "../core/text";

/** One of the palette's actions, or an entry of the help. */
export interface Findable {
  title: string;
  /** What finds it as well as its title does, such as that title in English. */
  otherTitles?: readonly string[];
  /** Other words and phrases that find it. */
  synonyms?: readonly string[];
  /** Whether it is one of ex's own commands, which the text after `append` and its like never names. */
  isBuiltinCommand?: boolean;
}

/** `synonyms` in English, and in the editor's language where that has them. */
export function withTranslations(state: EditorState, synonyms: readonly Phrase[] = []): string[] {
  return [...new Set(synonyms.flatMap((synonym) => [synonym, state.phrase(synonym)]))];
}

/** Words that fit any action, as in "convert the text to upper case". They count only when whole. */
const fillers = new Set([
  ...["a", "an", "the", "all", "this", "it", "my", "and", "by", "for", "from", "in", "into", "of"],
  ...["to", "with", "text", "line", "lines", "selection", "selected", "document"],
  ...["convert", "make", "toggle", "turn"],
]);

/** A shorter word is more likely to be a command of Vim's that we lack, such as `up` or `sp`. */
const telltaleLength = 3;

const wordPattern = new RegExp(`[${wordCharacters}]+`, "gu");
const plainWords = new RegExp(`^[${wordCharacters}\\s,-]+$`, "u");

/** Without capitals and accents. */
function folded(text: string): string {
  return text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "");
}

function wordsOf(text: string): string[] {
  return folded(text).match(wordPattern) ?? [];
}

interface Wording {
  words: string[];
  isTitle: boolean;
}

function phrasesOf({ title, otherTitles = [], synonyms = [] }: Findable): Wording[] {
  return [
    ...[title, ...otherTitles].map((text) => ({ words: wordsOf(text), isTitle: true })),
    ...synonyms.map((text) => ({ words: wordsOf(text), isTitle: false })),
  ];
}

function allWordsOf(action: Findable): string[] {
  return phrasesOf(action).flatMap(({ words }) => words);
}

function beginsOneOf(words: readonly string[], typed: string): boolean {
  return words.some((word) => word.startsWith(typed));
}

function isInOrder(typed: string[], phrase: string[]): boolean {
  let found = 0;
  for (const word of phrase) if (found < typed.length && word.startsWith(typed[found])) found++;
  return found === typed.length;
}

/** The ways in which typed words can fit a phrase that has them all, from the closest. */
const fits: ((typed: string[], phrase: string[]) => boolean)[] = [
  (typed, phrase) => typed.join() === phrase.join(),
  (typed, phrase) => typed.every((word, index) => phrase[index]?.startsWith(word)),
  (typed, phrase) => typed.length === phrase.length,
  isInOrder,
  () => true,
];

/** A synonym that is typed in full comes after a title that is only begun. */
const synonymPenalty = 1.5;
/** For each filler that a phrase lacks: "lines number" is "Number lines" before "Numbered list". */
const fillerPenalty = 2.5;
/** For words that are spread over several phrases. */
const farthest = 100;

export class Query {
  readonly #text: string;
  readonly #isPlain: boolean;
  readonly #words: string[];
  /** The words that an action must have. */
  readonly #required: string[];

  constructor(text: string) {
    this.#text = folded(text);
    this.#isPlain = plainWords.test(text);
    this.#words = wordsOf(text);
    const telling = this.#words.filter((word) => !fillers.has(word));
    this.#required = telling.length ? telling : this.#words;
  }

  /** The actions that it finds, the best first. Equally good ones keep their order. */
  find<T extends Findable>(actions: readonly T[]): T[] {
    return actions
      .map((action) => ({ action, distance: this.#distanceTo(action) }))
      .filter(({ distance }) => distance < Infinity)
      .sort((a, b) => a.distance - b.distance)
      .map(({ action }) => action);
  }

  /** Whether it says enough for Enter to run `action`, which it has found. */
  isEnoughFor(action: Findable): boolean {
    const isTelling = (word: string): boolean =>
      word.length >= telltaleLength || /\P{ASCII}/u.test(word);
    if (this.#required.some(isTelling) || this.#isInTitleWithSigns(action)) return true;
    const words = allWordsOf(action);
    return this.#words.length > 1 && this.#words.every((word) => words.includes(word));
  }

  /** Whether these words, typed after `verb`, name `action`, as "case" does after "change". */
  namesAfter(verb: string, action: Findable): boolean {
    const hasOnlyFillers = this.#words.every((word) => fillers.has(word));
    if (hasOnlyFillers || !this.isEnoughFor(action)) return false;
    return phrasesOf(action).some(({ words, isTitle }) => {
      if (words[0] === verb) return this.#required.every((word) => beginsOneOf(words, word));
      if (action.isBuiltinCommand) return false;
      const telling = words.filter((word) => !fillers.has(word) && word !== "insert");
      // A synonym of one word, such as "order", is too loose to be a name.
      const isName = isTitle || telling.length > 1;
      return isName && telling.length > 0 && telling.every((word) => this.#words.includes(word));
    });
  }

  /** Signs make a line look like ex, unless they are a title's own, as in "C++ mode". */
  #isInTitleWithSigns({ title }: Findable): boolean {
    return !this.#isPlain && folded(title).includes(this.#text);
  }

  /** How far `action` is from what was typed, or Infinity if it lacks one of the words. */
  #distanceTo(action: Findable): number {
    if (!this.#words.length || !(this.#isPlain || this.#isInTitleWithSigns(action)))
      return Infinity;
    // Most actions fail this first test, which spares taking their phrases apart.
    const { title, otherTitles = [], synonyms = [] } = action;
    const text = folded([title, ...otherTitles, ...synonyms].join());
    if (!this.#required.every((word) => text.includes(word))) return Infinity;
    const words = allWordsOf(action);
    if (!this.#required.every((word) => beginsOneOf(words, word))) return Infinity;
    return Math.min(...phrasesOf(action).map((phrase) => this.#distanceToPhrase(phrase)));
  }

  #distanceToPhrase({ words, isTitle }: Wording): number {
    const typed = this.#words.filter(
      (word) => this.#required.includes(word) || words.includes(word) || words.includes(`${word}s`),
    );
    if (!typed.every((word) => beginsOneOf(words, word))) return farthest;
    const penalty =
      (isTitle ? 0 : synonymPenalty) + (this.#words.length - typed.length) * fillerPenalty;
    return fits.findIndex((fit) => fit(typed, words)) + penalty;
  }
}
