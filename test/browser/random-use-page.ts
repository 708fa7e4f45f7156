// The playground, with what random-use.test.ts needs to see of it on `window.probe`.
import "../../demo/main";
import { history, historyField, undoDepth } from "@codemirror/commands";
import { closeSearchPanel } from "@codemirror/search";
import { EditorSelection, EditorState, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { closeExPanel, data } from "codemirror-cockpit";

const view = EditorView.findFromDOM(document.querySelector(".cm-editor"));
const all = (selector) => [...document.querySelectorAll(selector)];
/** Random numbers come from the test, as fractions from 0 up to 1. */
const pick = (list, fraction) => list[Math.floor(fraction * list.length)];

const offsetAt = (fraction) => Math.floor(fraction * (view.state.doc.length + 1));
const lineAt = (fraction) => view.state.doc.lineAt(offsetAt(fraction));
const { cursor, range } = EditorSelection;

/** Each kind of place gives selection ranges for two fractions. */
const places = {
  "a cursor": (a) => [cursor(offsetAt(a))],
  "an empty line": (a) => {
    const { doc } = view.state;
    let line = lineAt(a);
    while (line.length > 0 && line.number < doc.lines) line = doc.line(line.number + 1);
    return [cursor(line.from)];
  },
  "an edge": (a, b) => [cursor(pick([lineAt(a).from, lineAt(a).to, 0, view.state.doc.length], b))],
  "a few characters": (a, b) => [range(offsetAt(a), Math.max(0, offsetAt(a) - Math.ceil(b * 20)))],
  "a long selection": (a, b) => [range(offsetAt(a), offsetAt(b))],
  "two ranges": (a, b) => [cursor(offsetAt(a)), range(lineAt(b).from, lineAt(b).to)],
};

let original;

// Nothing is to be downloaded.
HTMLAnchorElement.prototype.click = () => {};

window.probe = {
  places: Object.keys(places),

  select(place, a, b) {
    view.dispatch({ selection: EditorSelection.create(places[place](a, b)), scrollIntoView: true });
    view.focus();
  },

  /** What there is to press and to type for the open sample. */
  controls: () => ({
    toolbar: all(".cm-editor .cm-toolbar [name]").map(({ name }) => name),
    keys: all(".cm-toolbar [aria-keyshortcuts]").map((button) => button.ariaKeyShortcuts),
    recipes: all(".recipe code").map((code) => code.textContent.slice(":".length)),
    options: all("#options [aria-label]").map((control) => control.ariaLabel),
  }),

  isShown: (selector) => all(selector).some((element) => element.checkVisibility()),

  /**
   * Gives the centre of one of the elements that match, for a click. A select or a number field gets
   * a value instead, since no driver can work their pop-ups.
   */
  aim(selector, which, value) {
    const shown = all(selector).filter((element) => element.checkVisibility());
    const element = pick(shown, which);
    if (!element) return null;
    if (element.matches("select, [type=number]")) {
      element.value = element.options ? pick(element.options, value).value : Math.floor(value * 24);
      element.dispatchEvent(new Event("change", { bubbles: true }));
      return null;
    }
    element.scrollIntoView({ block: "nearest", behavior: "instant" });
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  },

  /** Resolves once the inspector, which waits for a frame, has followed the editor. */
  nextFrame: () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))),

  /** Makes the open sample the text that undo leads back to, and no further. */
  rememberOriginal() {
    const emptyHistory = EditorState.create({ extensions: history() }).field(historyField);
    view.dispatch({ effects: StateEffect.appendConfig.of(historyField.init(() => emptyHistory)) });
    original = { doc: view.state.doc, filetype: data(view).filetype };
  },

  /** Ends whatever would stand in the way of undo. Gives the number of steps to undo. */
  async prepareUndo() {
    closeExPanel(view);
    closeSearchPanel(view);
    await new Promise((resolve) => setTimeout(resolve));
    if (view.state.readOnly) data(view).readonly = false;
    if (data(view).filetype !== original.filetype) data(view).filetype = original.filetype;
    view.focus();
    return undoDepth(view.state);
  },

  isOriginal: () => view.state.doc.eq(original.doc),
};

// The Image button opens the system's file dialog, which nothing here could close.
addEventListener("click", (event) => {
  if (event.target.matches(".cm-upload-input")) event.preventDefault();
});
