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

/** The controls that text has little use for: all but Bell to CR, and Ctrl-Z onwards. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
const strayControls = /[\0-\x06\x0e-\x19]/g;

/**
 * What does not speak for UTF-8: ASCII, and a character of another script that stands alone.
 * Windows-1252 makes those by chance, as `É™` has the bytes of `ə`.
 */
const noEvidence =
  /(?<![\x80-\uffff])[\u0180-\u1dff\u2c00-\uffff](?![\x80-\uffff])|[^\x80-\uffff]+/g;

/** Text has few stray controls, or up to three kinds as separators. Data has many, of many kinds. */
function isData(text: string): boolean {
  const sample = text.slice(0, 65_536);
  const controls = sample.match(strayControls) ?? [];
  const kinds = new Set(controls).size;
  return controls.length * (kinds > 3 ? kinds : 1) > sample.length / 2;
}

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
    const valid = parts.join(" ");
    if (valid.search(strayControls) >= 0) throw binary();
    if (valid[0] === "\ufeff" || valid.replace(noEvidence, "").length >= parts.length) {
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
  if (whole.includes("\0") || (typeof data !== "string" && isData(whole))) throw binary();
  const bom = whole[0] === "\ufeff";
  const stored = whole.slice(+bom);
  return { text: stored.replace(/\r\n?/g, "\n"), stored, encoding, bom, formats: formatsOf(whole) };
}
