// Where and in what form the text's file is stored, when the options have moved on from that.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { bomb, directory, file, fileformat } from "../../options/builtin/files";
import { fileHolds } from "../../options/builtin/savestatus";
import { setOption } from "../../options/values";

/** Says that the text stays behind in a directory, or with null that it is in the present one. */
export const stayIn = StateEffect.define<string | null>();

/** The directory that `cd` left, until the text is saved or given another name or place. */
const leftDirectory = StateField.define<string | null>({
  create: () => null,
  update(left, transaction) {
    const { effects, startState } = transaction;
    if (left !== null && file.get(transaction.state) !== file.get(startState)) left = null;
    for (const effect of effects) {
      const places = effect.is(setOption) && /^(file|directory)$/.test(effect.value.option.name);
      if (places || effect.is(fileHolds)) left = null;
      if (effect.is(stayIn)) left = effect.value;
    }
    return left;
  },
});

export function directoryOfText(state: EditorState): string {
  return state.field(leftDirectory, false) ?? directory.get(state);
}

function formOf(state: EditorState): string {
  return `${fileformat.get(state)} ${bomb.get(state)}`;
}

/** The line ends and BOM that the file had when it was last read or written. */
const storedForm = StateField.define<string>({
  create: formOf,
  update: (form, transaction) =>
    transaction.effects.some((effect) => effect.is(fileHolds)) ? formOf(transaction.state) : form,
});

/** Whether `write` would give the file other line ends, or add or drop its BOM. */
export function hasNewForm(state: EditorState): boolean {
  return !!file.get(state) && state.field(storedForm) !== formOf(state);
}

export const originFields = [leftDirectory, storedForm];
