// The three things that the field's list can show: the palette, Tab's completions, and what Ctrl-R inserts.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { keyLabel } from "../../toolbar/keys";
import { Budget } from "../limits";
import { memoryOf } from "../state/memory";
import { Registers } from "../state/registers";
import { complete } from "./complete";
import type { Row } from "./listbox";
import type { Action } from "./palette/action";
import { suggestionsFor } from "./palette/suggest";

interface Listing {
  label: string;
  rows: Row[];
  /** The index of the marked row, or -1. */
  marked: number;
  /** Whether the user asked for it or has moved in it. */
  isInUse: boolean;
  hint?: string;
}

interface PaletteMenu extends Listing {
  kind: "palette";
  actions: Action[];
  /** Whether the first row is marked without the user's doing. */
  marksFirst: boolean;
}

interface CompletionMenu extends Listing {
  kind: "completions";
  /** For each row, the line up to the caret. */
  starts: string[];
  /** The line after the caret. */
  end: string;
}

interface InsertionMenu extends Listing {
  kind: "insertions";
  /** For each row, its text and the key that chooses it, such as "a" or "Ctrl-w". */
  insertions: { key: string; text: string }[];
}

export type Menu = PaletteMenu | CompletionMenu | InsertionMenu;

export function paletteMenu(view: EditorView, line: string): PaletteMenu {
  const { actions, marksFirst, hint } = suggestionsFor(view, line);
  return {
    kind: "palette",
    label: view.state.phrase("Suggestions"),
    rows: actions.map((action) => ({
      ...action,
      key: action.key && keyLabel(view.state, action.key),
    })),
    marked: marksFirst ? 0 : -1,
    isInUse: false,
    hint,
    actions,
    marksFirst,
  };
}

/** Undefined if there is nothing to add to the word before `caret`. */
export function completionMenu(
  state: EditorState,
  line: string,
  caret: number,
): CompletionMenu | undefined {
  const { word, candidates } = complete(state, line.slice(0, caret));
  if (candidates.every(({ text }) => text === word)) return undefined;
  return {
    kind: "completions",
    label: state.phrase("Completions"),
    rows: candidates.map(({ text, description = "" }) => ({
      name: text,
      title: state.phrase(description),
    })),
    marked: 0,
    isInUse: true,
    starts: candidates.map(({ text }) => line.slice(0, caret - word.length) + text),
    end: line.slice(caret),
  };
}

/** As in Vim, the word that the cursor touches, or else the next one in its line. */
function wordAtCursor(state: EditorState): string {
  const { head } = state.selection.main;
  const toNextWord = state.sliceDoc(head, state.doc.lineAt(head).to).search(/[\p{L}\p{N}_]/u);
  const word = state.wordAt(head) ?? state.wordAt(head + Math.max(toNextWord, 0));
  return word ? state.sliceDoc(word.from, word.to) : "";
}

/** The word comes first, for Enter to take: most browsers close the tab on Ctrl-W, whatever we do. */
export function insertionMenu(view: EditorView): InsertionMenu {
  const { state } = view;
  const line = state.doc.lineAt(state.selection.main.head);
  const registers = new Registers(memoryOf(view), new Budget(state.doc)).list();
  const insertions = [
    { key: "Ctrl-w", title: state.phrase("The word at the cursor"), text: wordAtCursor(state) },
    { key: "Ctrl-l", title: state.phrase("The cursor's line"), text: line.text },
    ...registers.map(({ name, text }) => ({
      key: name,
      title: state.phrase("Register $1", name),
      text: text.replace(/\n$/, ""),
    })),
  ];
  return {
    kind: "insertions",
    label: state.phrase("Text to insert"),
    rows: insertions.map(({ title, text }) => ({ title, line: text })),
    marked: 0,
    isInUse: true,
    hint: state.phrase("Press a register's name, or Enter for the marked row."),
    insertions,
  };
}
