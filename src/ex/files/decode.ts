import { ExError } from "../error";
import { checkLimit } from "../limits";

export const lineEnds = { unix: "\n", dos: "\r\n", mac: "\r" };

/** A file's text, without its BOM, and how it was stored. */
export interface Decoded {
  /** With "\n" for each line end. */
  text: string;
  /** With the line ends that it had. */
  stored: string;
  encoding: string;
  bom: boolean;
  /** The kinds of line end that it has, the commonest first. */
  formats: (keyof typeof lineEnds)[];
}

const maxSize = 200_000_000;

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode these bytes as Latin-1. */
const windowsExtras = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The controls that text has no use for: all but tab, line ends, form feed, Ctrl-Z and Escape. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
const strayControl = /[\0-\x08\x0e-\x19\x1c-\x1f]/;

function binary(): ExError {
  return new ExError(
    "binary",
    "it has NUL or control bytes, like a binary file or UTF-16 without a BOM",
  );
}

function decodeBytes(bytes: Uint8Array): [text: string, encoding: string] {
  const start = bytes.subarray(0, 2).join();
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[start] ?? "utf-8";
  const decoded = (fatal: boolean): string =>
    new TextDecoder(encoding, { fatal, ignoreBOM: true }).decode(bytes);
  try {
    return [decoded(true), encoding];
  } catch {
    // Text that is mostly valid is damaged UTF-8, which reading as Windows-1252 would garble.
    const parts = decoded(false).split("\ufffd");
    const valid = parts.join("");
    if (strayControl.test(valid)) throw binary();
    if (valid[0] === "\ufeff" || valid.replace(/[^\x80-\uffff]+/g, "").length >= parts.length) {
      const line = parts[0].split(/\r\n?|\n/).length;
      throw new ExError("encoding", `it is ${encoding}, but line ${line} has bytes that are not`);
    }
  }
  const text = new TextDecoder("windows-1252").decode(bytes);
  const mended = text.replace(/[\x80-\x9f]/g, (code) => windowsExtras[code.charCodeAt(0) - 0x80]);
  return [mended, "windows-1252"];
}

function bytesOf(content: unknown): Uint8Array {
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  // `instanceof` would miss a buffer from another window.
  if (!(content as ArrayBuffer).slice || !("byteLength" in Object(content))) {
    throw new ExError("read-failed", "the reader gave neither text nor bytes");
  }
  return new Uint8Array(content as ArrayBuffer);
}

function formatsOf(text: string): Decoded["formats"] {
  if (!text.includes("\r")) return text.includes("\n") ? ["unix"] : [];
  const count = (end: string): number => text.split(end).length - 1;
  const dos = count("\r\n");
  const counts = { dos, unix: count("\n") - dos, mac: count("\r") - dos };
  return (["unix", "dos", "mac"] as const)
    .filter((format) => counts[format])
    .sort((a, b) => counts[b] - counts[a]);
}

/** Makes text of what a reader gave. An error's message reads on from "Cannot read it:". */
export function decode(content: unknown): Decoded {
  const data = typeof content === "string" ? content : bytesOf(content);
  checkLimit(data.length, maxSize, "bytes in a file");
  const [whole, encoding] = typeof data === "string" ? [data, "utf-8"] : decodeBytes(data);
  if (whole.includes("\0")) throw binary();
  const bom = whole[0] === "\ufeff";
  const stored = whole.slice(+bom);
  return { text: stored.replace(/\r\n?/g, "\n"), stored, encoding, bom, formats: formatsOf(whole) };
}
