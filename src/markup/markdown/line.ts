// Writes a line of formatted text as Markdown that shows the same.
//
// The text comes as flat stretches, each with a set of marks, and Markdown needs markers that nest.
// So the line is cut into atoms, and at each atom the markup that reaches farthest goes outside:
//
//     bold    ---------
//     italic      -----        gives   **one *two***
//             one   two
//
// Where Markdown would not see a pair of markers, as around `` `a` `` in a word, tags stand in.
import { groups } from "../extents";
import { html } from "../html/dialect";
import { markdown } from "./dialect";
import { escapeLiterals, literal } from "./escape";
import type { Scope } from "../scope";

/** Inline markup by name, outermost first, with its URL or "". */
export type Marks = Record<string, string>;

/** Text that has the same markup all through. That of an image is its description. */
export interface Stretch {
  text: string;
  marks: Marks;
}

// These test text in which `literal` has put a `\0` before punctuation.
const letter = /[^\0\s\p{P}\p{S}]/u;
const punctuation = /^\0?[\p{P}\p{S}]$/u;
/** A marker that does not count after a letter: an underscore, or one with punctuation inside. */
const opensOnPunctuation = /^(_|(\*+(?!\*)|~~)[\0\p{P}\p{S}])/u;
/** The same for a closing marker before a letter. */
const closesOnPunctuation = /(_|[\p{P}\p{S}]((?<!\*)\*+|~~))$/u;

const wordOrCharacter = /[^\s\p{P}\p{S}]+|./gsu;
const trimmedTextOrSpace = /\S(.*\S)?|./gs;

/** `text` with one kind of markup, in the host's spelling if it has its own. */
function withMarkup(scope: Scope, name: string, text: string, value?: string): string {
  const own = scope.dialect.formats[name];
  return (own.around ? own : markdown.formats[name]).around!(text, value);
}

function haveSameMarks(a: Stretch, b: Stretch): boolean {
  return Object.keys({ ...a.marks, ...b.marks }).every((name) => a.marks[name] === b.marks[name]);
}

/** What markers go between, already written: words, other characters, code spans and images. */
function atomsOf(scope: Scope, line: Stretch[]): Stretch[] {
  const shown = line.filter(({ text, marks }) => text || marks.image);
  return groups(shown, (a, b) => !a.marks.image && haveSameMarks(a, b)).flatMap((group) => {
    const { code, image, ...marks } = group[0].marks;
    const source = group.map(({ text }) => text).join("");
    if (image) return { text: withMarkup(scope, "image", literal(source), image), marks };
    const isCode = code !== undefined;
    const pieces: string[] = source.match(isCode ? trimmedTextOrSpace : wordOrCharacter) ?? [];
    return pieces.map((piece) => ({
      text: isCode && piece.trim() ? withMarkup(scope, "code", piece) : literal(piece),
      marks,
    }));
  });
}

/** Whether asterisks around `inner` could pair up with those in it, or with those just before. */
function tangles(previous: string, inner: string): boolean {
  const asteriskRuns = inner.match(/\*+/g)?.length ?? 0;
  if (previous.endsWith("*")) return asteriskRuns > 0 || previous.endsWith("***");
  return inner.startsWith("*") && asteriskRuns > 2;
}

/** One kind of markup around the atoms from `from` up to `to`. */
interface Span {
  name: string;
  from: number;
  to: number;
}

class LineWriter {
  constructor(
    private readonly scope: Scope,
    private readonly atoms: readonly Stretch[],
    private readonly before: string,
    private readonly after: string,
  ) {}

  /** Writes the atoms from `from` up to `to`, around which the markup in `open` stands already. */
  write(from: number, to: number, open: readonly string[]): string {
    const written: string[] = [];
    let index = from;
    while (index < to) {
      const span = this.#longestSpan(index, to, open);
      written.push(span ? this.#writeSpan(span, open, written.at(-1)) : this.atoms[index].text);
      index = span ? span.to : index + 1;
    }
    return written.join("");
  }

  #followsLetter(index: number): boolean {
    const previous = this.atoms[index - 1]?.text ?? this.before;
    return letter.test(previous.slice(-1));
  }

  #precedesLetter(index: number): boolean {
    const next = this.atoms[index + 1]?.text ?? this.after;
    return letter.test(next.slice(0, 1));
  }

  /** Where the markup that starts at `from` ends. It leaves out what a toggle leaves out. */
  #endOf(name: string, from: number, limit: number): number {
    const { atoms } = this;
    const staysOutside = ({ text }: Stretch, meetsLetter: boolean): boolean =>
      !text.trim() || (name !== "link" && meetsLetter && punctuation.test(text));
    if (staysOutside(atoms[from], this.#followsLetter(from))) return from;
    let end = from;
    while (end < limit && atoms[end].marks[name] === atoms[from].marks[name]) end++;
    while (end > from && staysOutside(atoms[end - 1], this.#precedesLetter(end - 1))) end--;
    return end;
  }

  #longestSpan(from: number, limit: number, open: readonly string[]): Span | undefined {
    let longest: Span | undefined;
    for (const name of Object.keys(this.atoms[from].marks)) {
      if (open.includes(name)) continue;
      const to = this.#endOf(name, from, limit);
      if (to > (longest?.to ?? from)) longest = { name, from, to };
    }
    return longest;
  }

  #writeSpan({ name, from, to }: Span, open: readonly string[], previous = ""): string {
    const value = this.atoms[from].marks[name];
    const inner = this.write(from, to, [...open, name]);
    const written = withMarkup(this.scope, name, inner, value);
    const wouldBeMisread =
      (this.#followsLetter(from) && opensOnPunctuation.test(written)) ||
      (this.#precedesLetter(to - 1) && closesOnPunctuation.test(written)) ||
      (written.startsWith("*") && tangles(previous, inner)) ||
      // Code with these two would make a definition of the link.
      (name === "link" && inner.includes("]:"));
    return wouldBeMisread ? html.formats[name].around!(inner, value) : written;
  }
}

/** `before` is the line so far, without the marks of quotes and lists, and `after` is its rest. */
export function writeLine(scope: Scope, line: Stretch[], before: string, after: string): string {
  const atoms = atomsOf(scope, line);
  const draft = new LineWriter(scope, atoms, before, after).write(0, atoms.length, []);
  return escapeLiterals(draft, before);
}
