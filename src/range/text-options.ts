// What the options of `range.text(text, options)` do to the text.
import { configOf, docOf } from "../core/pending";
import { splitLines } from "../core/text";
import { autoindent } from "../options/builtin/editing";
import type { EditorRange } from "./range";

export interface TextOptions {
  /** Whether to add the line breaks that put the text on a line of its own. Defaults to false. */
  ownline?: boolean;
  /**
   * Whether to put the range's `indentation()` after each line break. `"invert"` is the opposite of
   * the `autoindent` option. Defaults to false.
   */
  autoindent?: boolean | "invert";
  /** With `"insertLineBreak"`, `autoindent` defaults to the option of that name. */
  inputType?: string;
  /** What the range covers afterwards. Defaults to `"all"` of the new text. */
  select?: "all" | "start" | "end";
}

const optionNames = ["ownline", "autoindent", "inputType", "select"];
const boundsAfter = { all: undefined, start: "startbounds", end: "endbounds" };

function assertKnown(options: TextOptions): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`The options of text() are an object, not ${String(options)}`);
  }
  const unknown = Object.keys(options).find((name) => !optionNames.includes(name));
  if (unknown) {
    throw new RangeError(`text() has no option "${unknown}", only ${optionNames.join(", ")}`);
  }
  if (!Object.hasOwn(boundsAfter, options.select ?? "all")) {
    throw new RangeError(`select is "all", "start" or "end", not "${options.select}"`);
  }
}

function wantsIndent(range: EditorRange, options: TextOptions): boolean {
  const isOn = autoindent.get(configOf(range.editor));
  if (options.autoindent === "invert") return !isOn;
  return options.autoindent ?? (isOn && options.inputType === "insertLineBreak");
}

/** Replaces the text of `range` as `options` say. */
export function writeWithOptions(range: EditorRange, text: string, options: TextOptions): void {
  assertKnown(options);
  const lines = splitLines(text, configOf(range.editor));
  if (options.ownline) {
    const doc = docOf(range.editor);
    const startsWithBreak = lines.length > 1 && lines[0] === "";
    const endsWithBreak = lines.length > 1 && lines.at(-1) === "";
    if (range.char() > 0 && !startsWithBreak) lines.unshift("");
    if (doc.sliceString(range.to, range.to + 1) !== "\n" && !endsWithBreak) lines.push("");
  }
  const indent = wantsIndent(range, options) ? range.indentation() : "";
  range.text(lines.join(`\n${indent}`));
  const bounds = boundsAfter[options.select ?? "all"];
  if (bounds) range.bounds(bounds);
}
