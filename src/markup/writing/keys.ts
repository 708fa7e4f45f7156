// The keys for lists, tables and links. Tab is ours only there, and Escape always gives it back.
import { indentWithTab } from "@codemirror/commands";
import { Prec, type EditorState, type Extension, type StateCommand } from "@codemirror/state";
import { EditorView, type Command } from "@codemirror/view";
import { bindingsFor, isBoundByHost, isPackBinding, keymapWithoutClashes } from "../../core/chords";
import { isEditable } from "../../core/editor";
import { isInMissedItem } from "../markdown/empty-item";
import { linkBeingWritten, nextLinkField, openLinkField, previousLinkField } from "./links";
import { isInList, liftListItem, nestListItem, toggleTaskDone } from "./lists";
import { nextTableCell, previousTableCell, tableCellBelow, tableSelection } from "./tables";

/** For how many milliseconds after Escape the Tab key moves the focus. CodeMirror's is the same. */
const escapeTime = 2000;

function takesTab(state: EditorState): boolean {
  if (!isEditable(state)) return false;
  return Boolean(linkBeingWritten(state) || tableSelection(state) || isInList(state));
}

/** Whether a list of completions is open. Its extension is no peer of ours, but it tells ARIA. */
function isCompleting({ contentDOM }: EditorView): boolean {
  return contentDOM.hasAttribute("aria-activedescendant");
}

/** Runs what the host has bound to Tab, which may accept a completion. Indenting does not count. */
function runHostTab(view: EditorView): boolean {
  return bindingsFor(view.state, "Tab")
    .filter((binding) => !isPackBinding(binding))
    .some(({ run }) => run !== indentWithTab.run && run?.(view));
}

/** Where nothing can move, Tab stays in the editor all the same: the next key is meant for the text. */
function tabCommand(inLink: StateCommand, inTable: StateCommand, inList: StateCommand): Command {
  return (view) => {
    const { state } = view;
    if (!isEditable(state)) return false;
    if (inLink(view)) return true;
    const isInTable = tableSelection(state) !== undefined;
    if (!isInTable && !isInList(state)) return false;
    if (isInTable ? inTable(view) : inList(view)) return true;
    const hint = state.phrase("Nothing moved. To leave the editor, press Escape and then Tab.");
    view.dispatch({ effects: EditorView.announce.of(hint) });
    return true;
  };
}

const forward = tabCommand(nextLinkField, nextTableCell, nestListItem);
const backward = tabCommand(previousLinkField, previousTableCell, liftListItem);

function tab(view: EditorView): boolean {
  return (isCompleting(view) && takesTab(view.state) && runHostTab(view)) || forward(view);
}

/**
 * CodeMirror frees Tab only after an Escape that nothing used, but one may deselect a cell's text or
 * cancel a completion that is not showing yet. An observer sees the key whoever uses it.
 */
const escapeFreesTab = EditorView.domEventObservers({
  keydown({ key }, view) {
    if (key === "Escape" && takesTab(view.state)) view.setTabFocusMode(escapeTime);
  },
});

function enter(view: EditorView): boolean {
  const { doc, selection } = view.state;
  // Markdown's own Enter lifts an empty item too, but only one that is parsed.
  if (isInMissedItem(view.state)) return liftListItem(view);
  const mayBeInTable = doc.lineAt(selection.main.head).text.includes("|");
  if (!mayBeInTable || selection.ranges.length > 1 || isCompleting(view)) return false;
  return tableCellBelow(view);
}

/** Mod-Enter. Many hosts send a form with that key, and they keep it. */
export function tickTask(view: EditorView): boolean {
  return !isBoundByHost(view.state, "Mod-Enter") && toggleTaskDone(view);
}

export const writingKeys: Extension = [
  openLinkField,
  escapeFreesTab,
  // Markdown's own Enter, which would continue the quote around a table, has high precedence.
  Prec.highest(keymapWithoutClashes([{ key: "Enter", run: enter }])),
  // These come before `indentWithTab`, and after the keys of a snippet.
  Prec.high(
    keymapWithoutClashes([
      { key: "Tab", run: tab, shift: backward },
      { key: "Mod-Enter", run: tickTask },
    ]),
  ),
];
