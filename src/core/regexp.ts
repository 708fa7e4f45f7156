// The syntax of JavaScript's patterns and replacements, for ranges and ex alike.

/** Gives the text that a match turns into. */
export type Replacer = (match: RegExpExecArray) => string;

/** A pattern that matches the first of `alternatives` that fits. */
export function anyOf(alternatives: readonly RegExp[], flags = ""): RegExp {
  return new RegExp(alternatives.map(({ source }) => source).join("|"), flags);
}

const escapes = [
  /\\[pPu]\{[\w=]+\}/u, // \p{Lu}, \u{1F600}
  /\\u[dD][89abAB]\w\w\\u\w{4}/u, // a surrogate pair
  /\\u\p{AHex}{4}/u,
  /\\x\p{AHex}{2}/u,
  /\\c[a-zA-Z]/u, // a control character
  /\\k<[\p{IDC}$]+>/u, // a reference to a named group
  /\\\d+/u,
  /\\[^]/u,
];
const groupOpenings = [
  /\(\?<?[:=!]/u, // (?:, and the lookarounds
  /\(\?<[\p{IDC}$]+>/u, // a named group
];
const count = /\{\d+,?\d*\}/u;
const characterClass = /\[(?:\\[^]|[^\]\\])*\]/u;
const anyCharacter = /[^]/u;

const token = anyOf([...escapes, ...groupOpenings, count, characterClass, anyCharacter], "gu");
const syntaxWithLetters = anyOf([...escapes, ...groupOpenings], "gu");

/** Splits a pattern into escapes, group openings, counts, classes and characters. */
export function tokensOf(source: string): string[] {
  return source.match(token) ?? [];
}

/** A pattern without its escapes and the names of its groups. */
export function lettersOf(source: string): string {
  return source.replace(syntaxWithLetters, "");
}

/** What `$` followed by `reference` stands for: `$`, `&`, `<name>`, or one or two digits. */
function resolveReference(reference: string, match: RegExpExecArray): string {
  if (reference === "$") return "$";
  if (reference === "&") return match[0];
  if (reference.startsWith("<")) return match.groups![reference.slice(1, -1)] ?? "";
  const group = Number(reference);
  if (group > 0 && group < match.length) return match[group] ?? "";
  // Without a group 12, `$12` is `$1` and then "2". Without a group 1, `$1` is plain text.
  if (reference.length === 1) return `$${reference}`;
  return resolveReference(reference[0], match) + reference[1];
}

/** Compiles a text with `$1`, `$&`, `$<name>` and `$$` in it, as `String.replace` takes them. */
export function compileDollars(text: string): Replacer {
  // Splitting gives plain text and references in turn. `$<` is plain unless the pattern has names.
  const withoutNames = text.split(/\$([$&]|\d\d?)/);
  // The bound keeps a text full of `$<` from taking quadratic time.
  const withNames = text.split(/\$([$&]|\d\d?|<[^>]{0,200}>)/);
  return (match) => {
    const parts = match.groups ? withNames : withoutNames;
    let result = parts[0];
    for (let index = 1; index < parts.length; index += 2) {
      const plainText = parts[index + 1];
      result += resolveReference(parts[index], match) + plainText;
    }
    return result;
  };
}
