// The syntax of JavaScript's patterns and replacements, for ranges and ex alike.

/** Gives the text that a match turns into. */
export type Replacer = (match: RegExpExecArray) => string;

const escape =
  /\\(?:[pPu]\{[\w=]+\}|u[dD][89abAB]\w\w\\u\w{4}|u\p{AHex}{4}|x\p{AHex}{2}|c[a-zA-Z]|k<[\p{IDC}$]+>|\d+|[^])/u
    .source;
const opening = /\(\?(?:<?[:=!]|<[\p{IDC}$]+>)/u.source;
const countOrClass = /\{\d+,?\d*\}|\[(?:\\[^]|[^\]\\])*\]/.source;
const token = new RegExp(`${escape}|${opening}|${countOrClass}|[^]`, "gu");
const notText = new RegExp(`${escape}|${opening}`, "gu");

/** Splits a pattern into escapes, group openings, counts, classes and characters. */
export function tokensOf(source: string): string[] {
  return source.match(token) ?? [];
}

/** A pattern less its escapes and the names of its groups. */
export function lettersOf(source: string): string {
  return source.replace(notText, "");
}

/** What `$` and then `name` stand for. A reference to a group that the pattern lacks is plain text. */
function referent(name: string, match: RegExpExecArray): string {
  if (name === "$") return name;
  if (name === "&") return match[0];
  if (name[0] === "<") return match.groups![name.slice(1, -1)] ?? "";
  if (+name && +name < match.length) return match[+name] ?? "";
  return name[1] ? referent(name[0], match) + name[1] : `$${name}`;
}

/** Compiles a text with `$1`, `$&`, `$<name>` and `$$` in it, as `String.replace` takes them. */
export function compileDollars(text: string): Replacer {
  const plain = text.split(/\$([$&]|\d\d?)/);
  // The bound keeps a text full of `$<` from taking quadratic time.
  const named = text.split(/\$([$&]|\d\d?|<[^>]{0,200}>)/);
  return (match) => {
    const parts = match.groups ? named : plain;
    let result = parts[0];
    for (let index = 1; index < parts.length; index += 2) {
      result += referent(parts[index], match) + parts[index + 1];
    }
    return result;
  };
}
