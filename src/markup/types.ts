import type { EditorState } from "@codemirror/state";
import type { Extent } from "../core/edits";

/** The built-in markup, and any name that a language's `markup` data adds. */
export type MarkupName =
  | "bold"
  | "italic"
  | "strikethrough"
  | "underline"
  | "code"
  | "link"
  | "image"
  | "heading"
  | "quote"
  | "codeBlock"
  | "bulletList"
  | "orderedList"
  | "taskList"
  | "rule"
  | "removeFormat"
  | (string & {});

/** How much of the selection has some markup. */
export interface MarkupQuery {
  status: "on" | "off" | "mixed";
  /** A link's or image's URL, a heading's level, a code block's language; "" if none or several. */
  value: string;
  /** False where it cannot be applied: in a code block, in a tag, in a read-only editor. */
  enabled: boolean;
}

/** One selection range. */
export interface MarkupRange {
  readonly state: EditorState;
  readonly from: number;
  readonly to: number;
}

/** One change, in the offsets of the text before any. */
export interface MarkupEdit {
  from: number;
  /** Defaults to `from`. */
  to?: number;
  /** A `\0` in it is left out, and the cursor goes there. */
  insert?: string;
  /** Whether a cursor at this place stays before the text, as it does for a closing marker. */
  closes?: boolean;
}

/** In the `insert` of a `MarkupEdit`, the place for the cursor. */
export const cursorMark = "\0";

/** Markup of any shape. */
export interface MarkupFormat<Range extends MarkupRange = MarkupRange> {
  /** For each part of the range its value, or null if it lacks the markup. None if it cannot apply. */
  read(range: Range): (string | null)[];
  /** The edits that put it on, or take it off. */
  write(ranges: readonly Range[], on: boolean, value?: string): MarkupEdit[];
}

/** Inline markup that is a marker on each side of the text. */
export interface MarkupMarkers {
  open: string;
  /** Defaults to `open`. */
  close?: string;
}

export type ListKind = "bullet" | "ordered" | "task";

/** Marked-up text. In `**a**`, `from` and `to` are 0 and 5, `start` and `end` 2 and 3. */
export interface Wrapped extends Extent {
  start: number;
  end: number;
  /** What a query reports, such as a link's URL. */
  value?: string;
  /** The text that takes its place, if it has none of its own. */
  alternative?: string;
}
