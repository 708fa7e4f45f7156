// The options that change what editing does: indentation, and whether it is allowed.
import {
  insertNewline,
  insertNewlineKeepIndent,
  insertNewlineAndIndent,
} from "@codemirror/commands";
import { indentUnit, language } from "@codemirror/language";
import { EditorState, Prec, StateField, countColumn } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { keymapWithoutClashes } from "../../core/chords";
import type { Phrase } from "../../core/phrase";
import { choiceOf } from "../registry";
import type { EditorOption } from "../types";
import { builtin, overrideFacet } from "./define";

/** A `validate` function for a number of columns. */
function widthOfAtLeast(least: 0 | 1): (width: number) => true | string {
  const refusal: Phrase = least
    ? "it needs a whole number from 1 to 9999"
    : "it needs a whole number from 0 to 9999";
  return (width) => (Number.isInteger(width) && width >= least && width <= 9999) || refusal;
}

/** Enter. Until `autoindent` has a value, the key is left to the host's keymaps. */
function breakLine(view: EditorView): boolean {
  const choice = choiceOf(view.state, autoindent);
  if (!choice || view.state.readOnly) return false;
  if (!choice.value) return insertNewline(view);
  return view.state.facet(language) ? insertNewlineAndIndent(view) : insertNewlineKeepIndent(view);
}

export const autoindent: EditorOption<boolean> = builtin<boolean>({
  name: "autoindent",
  aliases: ["ai"],
  value: false,
  description: "New lines keep the indentation",
  support: Prec.high(keymapWithoutClashes([{ key: "Enter", run: breakLine }])),
});

export const tabsize: EditorOption<number> = builtin({
  name: "tabsize",
  aliases: ["tabstop", "ts"],
  value: 4,
  description: "Width of a tab",
  monitored: true,
  validate: widthOfAtLeast(1),
  host: (state) => state.tabSize,
  support: overrideFacet(EditorState.tabSize, (state) =>
    choiceOf(state, tabsize) ? [tabsize.get(state)] : [],
  ),
});

function indentIsChosen(state: EditorState): boolean {
  return choiceOf(state, shiftwidth) !== undefined || choiceOf(state, expandtab) !== undefined;
}

/**
 * The host's `indentUnit`, from before we overrode it. When only one of `shiftwidth` and `expandtab`
 * is set, the other still reads from this.
 */
const overriddenUnit = StateField.define<string>({
  create: () => "  ",
  update: (unit, { startState }) =>
    indentIsChosen(startState) ? unit : startState.facet(indentUnit),
});

function hostUnit(state: EditorState): string {
  return indentIsChosen(state) ? state.field(overriddenUnit) : state.facet(indentUnit);
}

/** The `indentUnit` that `shiftwidth` and `expandtab` make up. */
function chosenUnit(state: EditorState): string {
  const width = indentWidth(state);
  if (expandtab.get(state)) return " ".repeat(width);
  return "\t".repeat(Math.max(1, Math.floor(width / state.tabSize)));
}

const indentation = [
  overriddenUnit,
  overrideFacet(
    indentUnit,
    (state) => (indentIsChosen(state) ? [chosenUnit(state)] : []),
    overriddenUnit,
    EditorState.tabSize,
  ),
];

export const shiftwidth: EditorOption<number> = builtin({
  name: "shiftwidth",
  aliases: ["sw"],
  value: 2,
  description: "Width of one indent; 0 is a tab's",
  validate: widthOfAtLeast(0),
  host: (state) => countColumn(hostUnit(state), state.tabSize),
  support: indentation,
});

/** The columns of one level of indentation. */
export function indentWidth(state: EditorState): number {
  return shiftwidth.get(state) || state.tabSize;
}

export const textwidth: EditorOption<number> = builtin({
  name: "textwidth",
  aliases: ["tw"],
  value: 0,
  description: "Width for gq, center and right; 0 means their default",
  validate: widthOfAtLeast(0),
});

export const expandtab: EditorOption<boolean> = builtin({
  name: "expandtab",
  aliases: ["et"],
  value: true,
  description: "Indent with spaces",
  host: (state) => !hostUnit(state).startsWith("\t"),
  support: indentation,
});

export const readonly: EditorOption<boolean> = builtin({
  name: "readonly",
  aliases: ["ro"],
  value: false,
  description: "Refuse edits",
  host: (state) => state.readOnly,
  support: overrideFacet(EditorState.readOnly, (state) =>
    choiceOf(state, readonly) ? [readonly.get(state)] : [],
  ),
});
