import type { EditorState } from "@codemirror/state";
import { splitLines } from "../../core/text";

export const lineEnds = { unix: "\n", dos: "\r\n", mac: "\r" };

/** A kind of line end, by the name that `fileformat` has for it. */
export type Format = keyof typeof lineEnds;

export interface Lines {
  /** After a final break, the last one is empty. */
  lines: string[];
  /** The kinds of line end that were found. The first is the one to write. */
  formats: Format[];
}

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/**
 * The commoner of LF and CRLF comes first. CR comes last however common it is: beside LF, it is
 * more likely a progress bar's than a line's end.
 */
function formatsOf(stored: string, state: EditorState): Format[] {
  const crEndsLine = splitLines("\r", state).length > 1;
  const crlfEndsLine = splitLines("\r\n", state)[0] === "";
  const dos = crlfEndsLine ? occurrences(stored, "\r\n") : 0;
  const unix = occurrences(stored, "\n") - dos;
  const mac = crEndsLine ? occurrences(stored, "\r") - dos : 0;
  const counts = { unix, dos, mac };
  const order: Format[] = dos > unix ? ["dos", "unix", "mac"] : ["unix", "dos", "mac"];
  return order.filter((format) => counts[format] > 0);
}

/** Splits a file's text at what this editor takes for line ends. */
export function splitFile(stored: string, state: EditorState): Lines {
  // An editor that is set to CRLF can still open a file that has CR alone.
  if (state.lineBreak === "\r\n" && stored.includes("\r") && !stored.includes("\n")) {
    return { lines: stored.split("\r"), formats: ["mac"] };
  }
  return { lines: splitLines(stored, state), formats: formatsOf(stored, state) };
}

/** `lines` without the empty one after a final break. */
export function wholeLines(lines: string[]): string[] {
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}
