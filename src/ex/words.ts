// Which actions some typed words find, and in what order.
//
// An action is found if each typed word begins a word of its title or synonyms. There is no fuzzy
// matching, since Enter runs the first row and a slip of the finger must stay an error.
import { wordCharacters } from "../core/text";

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

/** The words of the title, and then those of each synonym. */
function phrasesOf({ title, synonyms }: Findable): string[][] {
  return [title, ...synonyms].map(wordsOf);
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
/** For words that are spread over several phrases. */
const farthest = fits.length + synonymPenalty;

export class Query {
  readonly #text: string;
  readonly #words: string[];
  /** The words that an action must have. */
  readonly #required: string[];

  constructor(text: string) {
    this.#text = text.trim();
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
    if (this.#required.some((word) => word.length >= telltaleLength || /\P{ASCII}/u.test(word))) {
      return true;
    }
    const words = phrasesOf(action).flat();
    return this.#words.length > 1 && this.#words.every((word) => words.includes(word));
  }

  /** Whether these words, typed after `verb`, name `action`, as "case" does after "change". */
  namesAfter(verb: string, action: Findable): boolean {
    const isTelling = this.#words.some((word) => !fillers.has(word));
    if (!isTelling || !this.isEnoughFor(action)) return false;
    const phrases = phrasesOf(action);
    if (phrases.some(([first]) => first === verb)) return true;
    const isTypedInFull = (phrase: string[]): boolean =>
      phrase.every((word) => fillers.has(word) || this.#words.includes(word));
    // A synonym of one word, such as "order", is too loose to be a name.
    return phrases.some((phrase, index) => (!index || phrase.length > 1) && isTypedInFull(phrase));
  }

  /** How far `action` is from what was typed, or Infinity if it lacks one of the words. */
  #distanceTo(action: Findable): number {
    // Signs make the line look like ex, unless they are the title's own, as in "C++ mode".
    const isPlain =
      plainWords.test(this.#text) || folded(action.title).includes(folded(this.#text));
    if (!isPlain || !this.#words.length) return Infinity;
    const phrases = phrasesOf(action);
    const words = phrases.flat();
    if (!this.#required.every((word) => beginsOneOf(words, word))) return Infinity;
    const distances = phrases.map((phrase, index) => {
      const typed = this.#words.filter(
        (word) => this.#required.includes(word) || phrase.includes(word),
      );
      if (!typed.every((word) => beginsOneOf(phrase, word))) return farthest;
      return fits.findIndex((fit) => fit(typed, phrase)) + (index ? synonymPenalty : 0);
    });
    return Math.min(...distances);
  }
}
export interface Findable {
  title: string;
  synonyms: readonly string[];
}
