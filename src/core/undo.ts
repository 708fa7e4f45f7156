// What undo and redo are in an editor, for the toolbar, ex and ranges alike. The first of these
// that the editor has counts: the `undoHistory` facet, a command of the host's on the undo or redo
// key, CodeMirror's `history()`.
import { historyField, redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import type { EditorState } from "@codemirror/state";
import { keymap, type Command, type EditorView, type KeyBinding } from "@codemirror/view";
import { isPackBinding } from "./chords";
import { perEditor, viewOf, type Editor } from "./editor";
import { guarded } from "./guard";
import { inBatch, runCommand } from "./pending";
import { hostDepth, moveInHostHistory, undoHistory, type Direction } from "./undo-host";
import { commitUndoStep } from "./undo-step";

/** An editor's undo and redo. Each move says whether there was anything to do. */
export interface EditorHistory {
  undo(): boolean;
  redo(): boolean;
  canUndo(): boolean;
  canRedo(): boolean;
}

const standard = {
  undo: { command: undo, depth: undoDepth },
  redo: { command: redo, depth: redoDepth },
};

const redoKeys = new Set<string | undefined>(["Mod-Shift-z", "Shift-Mod-z"]);

function commandOf(binding: KeyBinding, direction: Direction): Command | undefined {
  if (binding.key === "Mod-z") return direction === "undo" ? binding.run : binding.shift;
  // Mod-y alone says nothing: some keymaps delete a line with it.
  const isRedo = redoKeys.has(binding.key) || redoKeys.has(binding.mac);
  return direction === "redo" && isRedo ? binding.run : undefined;
}

/** The commands on the undo or the redo key, in order. None if all are CodeMirror's own. */
function keyCommands(state: EditorState, direction: Direction): Command[] {
  const commands: Command[] = [];
  for (const bindings of state.facet(keymap)) {
    for (const binding of bindings) {
      // This runs at each keystroke, and the key of one of our own bindings is costly to read.
      if (isPackBinding(binding)) continue;
      const command = commandOf(binding, direction);
      if (!command) continue;
      if ((binding.scope ?? "editor").split(" ").includes("editor")) commands.push(command);
    }
  }
  return commands.every((command) => command === standard[direction].command) ? [] : commands;
}

/** Whether the commands on a key are running. One of them may be our own undo or redo. */
const keyStatus = perEditor(() => ({ running: false }));

/** Runs `commands` as their key would. Some return true whatever happens, so the state has to tell. */
function pressKey(view: EditorView, commands: Command[]): boolean {
  const status = keyStatus(view);
  const before = view.state;
  status.running = true;
  try {
    guarded(before, "undo command", () => commands.some((command) => command(view)));
  } finally {
    status.running = false;
  }
  return view.state !== before;
}

/** Undoes or redoes one step. False if there is none. Throws `InvalidStateError` in a batch. */
export function moveInHistory(editor: Editor, direction: Direction): boolean {
  const { command } = standard[direction];
  const view = viewOf(editor);
  const onKey = view && !keyStatus(view).running ? keyCommands(view.state, direction) : [];
  const hasFacet = editor.state.facet(undoHistory) !== null;
  if (inBatch(editor)) {
    if (!hasFacet && !onKey.length) return runCommand(editor, command);
    throw new DOMException("Undo and redo cannot be part of a batch", "InvalidStateError");
  }
  if (editor.state.readOnly) return false;
  commitUndoStep(editor);
  if (hasFacet) return moveInHostHistory(editor, direction);
  if (view && onKey.length) return pressKey(view, [...onKey, command]);
  return runCommand(editor, command);
}

/**
 * Whether there is a step to undo or redo. A command on a key cannot be asked, so it counts as
 * available, unless CodeMirror's history shows that the text was never edited.
 */
export function canMoveInHistory(state: EditorState, direction: Direction): boolean {
  if (state.readOnly) return false;
  if (state.facet(undoHistory)) return hostDepth(state, direction) > 0;
  if (standard[direction].depth(state) > 0) return true;
  if (!keyCommands(state, direction).length) return false;
  return !state.field(historyField, false) || undoDepth(state) + redoDepth(state) > 0;
}

/** The editor's undo and redo, or null if it keeps no history. */
export function undoHistoryOf(editor: Editor): EditorHistory | null {
  const { state } = editor;
  const hasKey = viewOf(editor) !== null && keyCommands(state, "undo").length > 0;
  if (!state.facet(undoHistory) && !hasKey && !state.field(historyField, false)) return null;
  return {
    undo: () => moveInHistory(editor, "undo"),
    redo: () => moveInHistory(editor, "redo"),
    canUndo: () => canMoveInHistory(editor.state, "undo"),
    canRedo: () => canMoveInHistory(editor.state, "redo"),
  };
}
