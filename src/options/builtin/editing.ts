import {
  insertNewline,
  insertNewlineKeepIndent,
  insertNewlineAndIndent,
} from "@codemirror/commands";
import { indentUnit, language } from "@codemirror/language";
import { EditorState, Prec, StateField, countColumn } from "@codemirror/state";
import { keymapWithoutClashes } from "../../core/chords";
import { choiceOf } from "../registry";
import type { EditorOption } from "../types";
import { builtin, override } from "./define";

const widthFrom = (least: number) => (width: number) =>
  (Number.isInteger(width) && width >= least && width <= 9999) ||
  `it needs a whole number from ${least} to 9999`;

export const autoindent: EditorOption<boolean> = builtin<boolean>(
  "autoindent ai",
  false,
  "New lines keep the indentation",
  {
    support: Prec.high(
      keymapWithoutClashes([
        {
          key: "Enter",
          run(view) {
            const choice = choiceOf(view.state, autoindent);
            if (!choice || view.state.readOnly) return false;
            if (!choice.value) return insertNewline(view);
            return (view.state.facet(language) ? insertNewlineAndIndent : insertNewlineKeepIndent)(
              view,
            );
          },
        },
      ]),
    ),
  },
);

export const tabsize: EditorOption<number> = builtin("tabsize tabstop ts", 4, "Width of a tab", {
  monitored: true,
  validate: widthFrom(1),
  host: (state) => state.tabSize,
  support: override(EditorState.tabSize, (state) =>
    choiceOf(state, tabsize) ? [tabsize.get(state)] : [],
  ),
});

function indentIsChosen(state: EditorState): boolean {
  return !!(choiceOf(state, shiftwidth) ?? choiceOf(state, expandtab));
}

/** The host's indent unit, from before an option hid it: the other option still follows it. */
const hiddenUnit = StateField.define<string>({
  create: () => "  ",
  update: (unit, { startState }) =>
    indentIsChosen(startState) ? unit : startState.facet(indentUnit),
});

function hostUnit(state: EditorState): string {
  return indentIsChosen(state) ? state.field(hiddenUnit) : state.facet(indentUnit);
}

const indentation = [
  hiddenUnit,
  override(
    indentUnit,
    (state) => {
      if (!indentIsChosen(state)) return [];
      const width = indentWidth(state);
      if (expandtab.get(state)) return [" ".repeat(width)];
      return ["\t".repeat(Math.max(1, Math.floor(width / state.tabSize)))];
    },
    hiddenUnit,
    EditorState.tabSize,
  ),
];

export const shiftwidth: EditorOption<number> = builtin(
  "shiftwidth sw",
  2,
  "Width of one indent; 0 is a tab's",
  {
    validate: widthFrom(0),
    host: (state) => countColumn(hostUnit(state), state.tabSize),
    support: indentation,
  },
);

/** The columns of one level of indentation. */
export function indentWidth(state: EditorState): number {
  return shiftwidth.get(state) || state.tabSize;
}

export const expandtab: EditorOption<boolean> = builtin(
  "expandtab et",
  true,
  "Indent with spaces",
  {
    host: (state) => hostUnit(state)[0] !== "\t",
    support: indentation,
  },
);

export const readonly: EditorOption<boolean> = builtin("readonly ro", false, "Refuse edits", {
  host: (state) => state.readOnly,
  support: override(EditorState.readOnly, (state) =>
    choiceOf(state, readonly) ? [readonly.get(state)] : [],
  ),
});
