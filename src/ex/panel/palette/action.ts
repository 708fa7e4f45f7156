import type { Findable } from "../../words";
import type { FormPart } from "./form";

/** One row of the palette. It runs `run`, or else fills in `form`, or else runs `line`. */
export interface Action extends Findable {
  /** What the list of recent actions knows it by. Without one, it is known by its line. */
  id?: string;
  /** In the editor's language. */
  title: string;
  /** As a keymap writes it. */
  key?: string;
  /** The present value of what it changes. */
  value?: string;
  /** The ex line that it stands for. A form's has "…" in its blanks. */
  line?: string;
  form?: readonly FormPart[];
  /** False if it does not apply. */
  run?(): boolean;
  /** Whether it works on the lines of an address that is typed before its words. */
  takesAddress?: boolean;
  /** Whether it is meant to change the text, so that there is something to say if it does not. */
  edits?: boolean;
  isDisabled?: boolean;
}

/** What the actions work on, as ex addresses. */
export interface Scope {
  /** The lines that were addressed or selected, or "" if none were. */
  lines: string;
  /** The same, but `%%` where those lines come from the selection. */
  characters: string;
}

/** The address with which the command line opens when there is a selection. */
export const selectedLines = "'<,'>";
export const selectedCharacters = "%%";
