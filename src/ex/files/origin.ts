// Where and in what form the text's file is stored, when the options have moved on from that.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { message } from "../../core/phrase";
import { bomb, directory, file, fileformat } from "../../options/builtin/files";
import { holdsOtherFile, originsOf } from "../../options/builtin/provenance";
import { fileHolds } from "../../options/builtin/savestatus";
import { setOption } from "../../options/values";
import { ExError } from "../error";
import type { Format } from "./line-ends";

/** Says that the text stays behind in a directory, or with null that it is in the present one. */
export const stayIn = StateEffect.define<string | null>();

function setsNameOrDirectory(effect: StateEffect<unknown>): boolean {
  return effect.is(setOption) && [file.name, directory.name].includes(effect.value.option.name);
}

/** The directory that `cd` left, until the text is saved or given another name or place. */
const leftDirectory = StateField.define<string | null>({
  create: () => null,
  update(left, transaction) {
    const { effects, startState } = transaction;
    if (left !== null && file.get(transaction.state) !== file.get(startState)) left = null;
    for (const effect of effects) {
      if (setsNameOrDirectory(effect) || effect.is(fileHolds)) left = null;
      if (effect.is(stayIn)) left = effect.value;
    }
    return left;
  },
});

export function directoryOfText(state: EditorState): string {
  return state.field(leftDirectory, false) ?? directory.get(state);
}

interface Form {
  format: Format;
  bom: boolean;
}

function formOf(state: EditorState): Form {
  return { format: fileformat.get(state), bom: bomb.get(state) };
}

/** The `fileformat` and `bomb` of when the file was last read or written. */
const storedForm = StateField.define<Form>({
  create: formOf,
  update: (form, transaction) =>
    transaction.effects.some((effect) => effect.is(fileHolds)) ? formOf(transaction.state) : form,
});

/** Whether the user has asked for other line ends, or to add or drop the BOM. */
export function hasNewForm(state: EditorState): boolean {
  const stored = state.field(storedForm);
  const wanted = formOf(state);
  return !!file.get(state) && (stored.format !== wanted.format || stored.bom !== wanted.bom);
}

export const setStoredLineEnds = StateEffect.define<Format[]>();

/** The kinds of line end that the file has. There are none until it has been read or written. */
export const storedLineEnds = StateField.define<Format[]>({
  create: () => [],
  update: (formats, { effects }) =>
    effects.findLast((effect) => effect.is(setStoredLineEnds))?.value ?? formats,
});

/** Throws if the text is another file's. The message offers `override` as the last way out. */
export function assertOwnText(
  state: EditorState,
  override = message`keep the name with :file %`,
): void {
  const name = file.get(state);
  if (!name || !holdsOtherFile(state)) return;
  const source = originsOf(state).ofText.name;
  const problem =
    source && source !== name
      ? message`The text is that of "${source}", put in the place of "${name}" by an undo or another editor`
      : message`The text seems to be another file's, put in the place of "${name}" by an undo or another editor`;
  throw new ExError(
    "wrong-file",
    message`${problem}: name it with :file, get "${name}" back with :edit!, or ${override}`,
  );
}

export const originFields = [leftDirectory, storedForm, storedLineEnds];
