// Writes a line of formatted text as Markdown that shows the same.
import { groups } from "./extents";
import { html } from "./html";
import { markdown } from "./markdown";
import type { Scope } from "./scope";

/** Inline markup by name, outermost first, with its URL or "". */
export type Marks = Record<string, string>;

/** Text that has the same markup all through. That of an image is its description. */
export interface Stretch {
  text: string;
  marks: Marks;
}

// Whether punctuation needs a backslash shows only in the finished line. Until then a `\0` stands
// before all that is text, and these patterns pick the ones that become a backslash.
const literal = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, "\0$&");
const syntax = [
  /\0(?=[\\`*[\]]|!\[|<(\0?[a-z/!?]|[^ <]*@|$)|&[\0#\w]+;|([~^])[^ ]*?\2)/gi,
  /\0(?=~)(?<=~(.*\S)?\0)/g,
  /(?<![\p{L}\p{N}])\0(?=_)|\0(?=_(?![\p{L}\p{N}]))/gu,
  // What starts a block, underlines a heading or a table's head, or closes a heading.
  /\0(?<=^\s*\0)(?=>|([-+]|#[\0#]*)(\s|$)|[-=|:\s\0]+$)/g,
  /\0(?<=^\s*\d{1,9}\0)(?=[.)](\s|$))/g,
  /\0(?<=\s\0)(?=#[\0#]*\s*$)(?<=^#+ .*)/g,
  // A bare URL would swallow the backslashes and markers that follow it without a space. The bound
  // keeps the search linear; a longer URL is just escaped.
  /(?<=https?|www)\0(?=[:.])(?!([^ \\`*~[\]]|(?<=\0)~){0,2000}(\]|[*~]*(\0[.,:!?])*( |$)))/gi,
];

const letter = /[^\0\s\p{P}\p{S}]/u;
const punctuation = /^\0?[\p{P}\p{S}]$/u;
const opensOnPunctuation = /^(_|(\*+(?!\*)|~~)[\0\p{P}\p{S}])/u;
const closesOnPunctuation = /(_|[\p{P}\p{S}]((?<!\*)\*+|~~))$/u;

/** Whether asterisks around `inner` could pair up with those in it, or with those just before. */
function tangles(previous: string, inner: string): boolean {
  const runs = inner.split(/\*+/).length - 1;
  if (previous.endsWith("*")) return runs > 0 || previous.endsWith("***");
  return inner[0] === "*" && runs > 2;
}

/** `before` is the line so far, without the marks of quotes and lists, and `after` is its rest. */
export function writeLine(scope: Scope, line: Stretch[], before: string, after: string): string {
  const around = (name: string, text: string, value?: string): string =>
    (scope.dialect.formats[name].around ?? markdown.formats[name].around!)(text, value);

  const shown = line.filter(({ text, marks }) => text || marks.image);
  const alike = (a: Stretch, b: Stretch): boolean =>
    !a.marks.image &&
    Object.keys({ ...a.marks, ...b.marks }).every((name) => a.marks[name] === b.marks[name]);

  /** What markers go between: words, single other characters, code spans and images. */
  const atoms = groups(shown, alike).flatMap((group): Stretch[] => {
    const { code, image, ...marks } = group[0].marks;
    const source = group.map(({ text }) => text).join("");
    if (image) return [{ text: around("image", literal(source), image), marks }];
    const parts = source.match(code === undefined ? /[^\s\p{P}\p{S}]+|./gsu : /\S(.*\S)?|./gs);
    return (parts ?? []).map((part) => ({
      text: code === undefined || !part.trim() ? literal(part) : around("code", part),
      marks,
    }));
  });

  const textAt = (index: number): string => atoms[index]?.text ?? (index < 0 ? before : after);
  const meetsLetter = (index: number, side: -1 | 1): boolean =>
    letter.test(textAt(index + side).at(Math.min(side, 0)) ?? "");

  /** Where the markup that starts at `from` ends. It leaves out what a toggle leaves out. */
  const reach = (name: string, from: number, to: number): number => {
    const isLoose = (index: number, side: -1 | 1): boolean =>
      !textAt(index).trim() ||
      (name !== "link" && punctuation.test(textAt(index)) && meetsLetter(index, side));
    if (isLoose(from, -1)) return from;
    let end = from;
    while (end < to && atoms[end].marks[name] === atoms[from].marks[name]) end++;
    while (end > from && isLoose(end - 1, 1)) end--;
    return end;
  };

  const write = (from: number, to: number, open: string[]): string => {
    const parts: string[] = [];
    while (from < to) {
      const { text, marks } = atoms[from];
      // The markup that reaches farthest goes outside.
      let [name, end] = ["", from];
      for (const each in marks) {
        const stop = open.includes(each) ? from : reach(each, from, to);
        if (stop > end) [name, end] = [each, stop];
      }
      if (name) {
        const inner = write(from, end, [...open, name]);
        const written = around(name, inner, marks[name]);
        const fails =
          (meetsLetter(from, -1) && opensOnPunctuation.test(written)) ||
          (meetsLetter(end - 1, 1) && closesOnPunctuation.test(written)) ||
          (written[0] === "*" && tangles(parts.at(-1) ?? "", inner)) ||
          // Code with these two would make a definition of the link.
          (name === "link" && inner.includes("]:"));
        parts.push(fails ? html.formats[name].around!(inner, marks[name]) : written);
      } else parts.push(text);
      from = name ? end : from + 1;
    }
    return parts.join("");
  };

  // Lezer starts no code span after a backtick, not even after an escaped one.
  const draft = before + write(0, atoms.length, []).replace(/\0`(?=`)/g, "&#96;");
  return syntax
    .reduce((text, pattern) => text.replace(pattern, "\\"), draft)
    .slice(before.length)
    .replaceAll("\0", "");
}
