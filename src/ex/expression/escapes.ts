// What a backslash means in a string in double quotes.
import { message } from "../../core/phrase";
import { ExError } from "../error";

const letters = new Map([
  ["b", "\b"],
  ["e", "\x1b"],
  ["f", "\f"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
]);

/** The keys that are no character have Vim's own codes, which start with 0x80. */
const keys = new Map([
  ["bar", "|"],
  ["bs", "\x80kb"],
  ["bslash", "\\"],
  ["cr", "\r"],
  ["del", "\x80kD"],
  ["down", "\x80kd"],
  ["end", "\x80@7"],
  ["enter", "\r"],
  ["esc", "\x1b"],
  ["home", "\x80kh"],
  ["insert", "\x80kI"],
  ["left", "\x80kl"],
  ["lf", "\n"],
  ["lt", "<"],
  ["nl", "\n"],
  ["return", "\r"],
  ["right", "\x80kr"],
  ["space", " "],
  ["tab", "\t"],
  ["up", "\x80ku"],
]);

const byte = /\\(?:[0-7]{1,3}|[xX][\da-fA-F]{1,2})/g;
const escape = new RegExp(
  String.raw`((?:${byte.source})+)|\\(u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8})|\\<((?:\w-)*(?:\w+|\S))>|\\([^])`,
  "g",
);

/** Bytes in a row may spell a character in UTF-8. */
function fromBytes(written: string): string {
  const bytes = Uint8Array.from(written.match(byte)!, (each) =>
    /x/i.test(each) ? parseInt(each.slice(2), 16) : parseInt(each.slice(1), 8),
  );
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? Array.from(bytes, fromCode).join("") : text;
}

export function fromCode(code: number): string {
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
}

/** What is no key's name stays as it is, less the backslash. */
function fromKeyName(name: string): string {
  const control = /^c-([@-_a-z?])$/i.exec(name)?.[1];
  if (control) return String.fromCharCode(control.toUpperCase().charCodeAt(0) ^ 64);
  if (/^(?:[acdms]-.|f\d+$|page(?:up|down)$|plug$)/i.test(name))
    throw new ExError("unsupported", message`Vim's key <${name}> is not supported`);
  return keys.get(name.toLowerCase()) ?? `<${name}>`;
}

/** The text that is `written` between double quotes. As in Vim, a NUL ends it. */
export function unescape(written: string): string {
  const text = written.replace(escape, (_, bytes, code, key, other) => {
    if (bytes) return fromBytes(bytes);
    if (code) return fromCode(parseInt(code.slice(1), 16));
    return key ? fromKeyName(key) : (letters.get(other) ?? other);
  });
  return text.split("\0", 1)[0];
}
