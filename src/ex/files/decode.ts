// Bytes to text. An encoding is named by the user, marked by a BOM, proven by valid UTF-8, or else
// guessed to be Windows-1252. Bytes that fit none of these are refused rather than garbled.
import { message } from "../../core/phrase";
import { ExError } from "../error";
import { checkLimit } from "../limits";
import { looksWestern } from "./western";

export interface Decoded {
  /** The text without its BOM, with the line ends that it had. */
  stored: string;
  encoding: string;
  bom: boolean;
}

/** What is known of a file's encoding beforehand, by standard name. */
export interface EncodingHints {
  /** The one that the user named. */
  named?: string;
  /** The one to take, instead of a guess, if the bytes are not Unicode. */
  fallback?: string;
}

export const byteOrderMark = "\ufeff";

const maxSize = 200_000_000;

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode these bytes as Latin-1. */
const windowsExtras = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The controls that text has little use for: all but Bell to CR, and Ctrl-Z onwards. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
const strayControls = /[\0-\x06\x0e-\x19]/g;

/**
 * What does not speak for UTF-8: ASCII, and a character of another script that stands alone.
 * Windows-1252 makes those by chance, as `É™` has the bytes of `ə`.
 */
const noEvidence =
  /(?<![\x80-\uffff])[\u0180-\u1dff\u2c00-\uffff](?![\x80-\uffff])|[^\x80-\uffff]+/g;

const howToName = message`name its encoding before the file, as in ++enc=shift_jis (or gbk, big5, euc-kr, koi8-r, windows-1251, windows-1252…)`;

/** Text has few stray controls, or up to three kinds as separators. Data has many, of many kinds. */
function isData(text: string): boolean {
  const sample = text.slice(0, 65_536);
  const controls = sample.match(strayControls) ?? [];
  const kinds = new Set(controls).size;
  const weight = kinds > 3 ? kinds : 1;
  return controls.length * weight > sample.length / 2;
}

function binary(): ExError {
  return new ExError(
    "binary",
    message`it has NUL or control bytes, like a binary file or UTF-16 without a BOM (++enc=utf-16le)`,
  );
}

/** The text, with U+FFFD for bytes that are not valid. */
function decodeLeniently(bytes: Uint8Array, encoding: string): string {
  // Some versions of Node drop a leading "ÿ" of Windows-1252 if they are told to ignore a BOM.
  const text = new TextDecoder(encoding, { ignoreBOM: encoding.startsWith("utf-") }).decode(bytes);
  if (encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (code) => windowsExtras[code.charCodeAt(0) - 0x80]);
}

/** The text, or undefined if some bytes are not valid. */
function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding === "windows-1252") return decodeLeniently(bytes, encoding);
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function firstBadLine(bytes: Uint8Array, encoding: string): number {
  const [valid] = decodeLeniently(bytes, encoding).split("\ufffd", 1);
  return valid.split(/\r\n?|\n/).length;
}

/** The encoding that a BOM marks. */
function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

function decoded(text: string, encoding: string): Decoded {
  const bom = text.startsWith(byteOrderMark);
  return { stored: bom ? text.slice(1) : text, encoding, bom };
}

function decodeAs(bytes: Uint8Array, encoding: string): Decoded {
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return decoded(text, encoding);
  const line = firstBadLine(bytes, encoding);
  throw new ExError("encoding", message`line ${line} has bytes that are not ${encoding}`);
}

/** Reads bytes that have no BOM and are not valid UTF-8. */
function decodeLegacy(bytes: Uint8Array, fallback: string | undefined): Decoded {
  const parts = decodeLeniently(bytes, "utf-8").split("\ufffd");
  const valid = parts.join(" ");
  if (valid.search(strayControls) >= 0) throw binary();
  if (fallback) return decodeAs(bytes, fallback);
  // Text that is mostly valid is damaged UTF-8, which reading as Windows-1252 would garble.
  if (valid.replace(noEvidence, "").length >= parts.length) {
    const line = firstBadLine(bytes, "utf-8");
    throw new ExError(
      "encoding",
      message`it is utf-8, but line ${line} has bytes that are not. If it is not UTF-8, ${howToName}`,
    );
  }
  const text = decodeLeniently(bytes, "windows-1252");
  if (looksWestern(text)) return decoded(text, "windows-1252");
  throw new ExError("encoding", message`it is neither UTF-8 nor Western text: ${howToName}`);
}

function decodeBytes(bytes: Uint8Array, { named, fallback }: EncodingHints): Decoded {
  const marked = markedEncoding(bytes);
  // The label "utf-16" names no byte order, so there the BOM decides.
  const bothUtf16 = named?.startsWith("utf-16") && marked?.startsWith("utf-16");
  if (named && !bothUtf16) return decodeAs(bytes, named);
  const encoding = marked ?? "utf-8";
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return decoded(text, encoding);
  if (!marked) return decodeLegacy(bytes, fallback);
  const line = firstBadLine(bytes, marked);
  throw new ExError("encoding", message`it is ${marked}, but line ${line} has bytes that are not`);
}

function bytesOf(content: unknown): Uint8Array {
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  // `instanceof` would miss a buffer from another window.
  const { slice, byteLength } = Object(content);
  if (!slice || byteLength === undefined) {
    throw new ExError("read-failed", message`the reader gave neither text nor bytes`);
  }
  return new Uint8Array(content as ArrayBuffer);
}

/** Makes text of what a reader gave. An error's message reads on from "Cannot read it:". */
export function decode(content: unknown, hints: EncodingHints): Decoded {
  const data = typeof content === "string" ? content : bytesOf(content);
  checkLimit(data.length, maxSize, "Past the limit of $1 bytes in a file");
  const isText = typeof data === "string";
  const result = isText ? decoded(data, "utf-8") : decodeBytes(data, hints);
  if (result.stored.includes("\0") || (!isText && isData(result.stored))) throw binary();
  return result;
}
