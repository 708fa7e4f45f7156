import { Facet, Prec, type Extension } from "@codemirror/state";
import {
  getPanel,
  showPanel,
  ViewPlugin,
  type Command,
  EditorView,
  type KeyBinding,
} from "@codemirror/view";
import { keymapWithoutClashes } from "../../core/chords";
import { commandRunner } from "../../core/command-string";
import { install, installable } from "../../core/install";
import { exField, run } from "../ex";
import { recoveryScope } from "../files/recovery";
import { exHooks, type ExHooks } from "../hooks";
import { autosave } from "./autosave";
import { help } from "./help";
import { historyName } from "./history";
import { exKeymapOf } from "./keymap";
import { selectedLines } from "./palette/action";
import { preview } from "./preview";
import { confirm } from "./question";
import { report, runAndReport } from "./run";
import { panelState, updatePanel } from "./state";
import { theme } from "./theme";
import { ExPanel } from "./view";

/** What `exPanel` takes. */
export interface ExPanelConfig extends ExHooks {
  /** A script that runs once, in a microtask after the view is made. */
  exrc?: string;
  /**
   * Keeps a copy of unsaved text in `localStorage`, for `:recover`. A string names this document,
   * where its file name does not tell it from the site's others. Defaults to false.
   */
  recovery?: boolean | string;
  /**
   * Keeps the entered lines and the recent actions in `localStorage`, for later visits. A string names
   * a history apart from the site's others. Defaults to false.
   */
  history?: boolean | string;
}

export const createPanel = (view: EditorView): ExPanel => new ExPanel(view);

const typing = { class: "cm-ex-typing" };

/** All of the panel is constant, so that a reconfiguration keeps it as it is. */
export const panelField = installable(() => [
  [exField, panelState, preview, theme, help],
  showPanel.from(panelState, ({ line, result, question, doubt, running }) =>
    line !== undefined || result || question || doubt || running ? createPanel : null,
  ),
  EditorView.editorAttributes.from(panelState, ({ line }) => (line === undefined ? {} : typing)),
  commandRunner.of(runAndReport),
  Prec.lowest(exHooks.of({ confirm })),
]);

const startupScripts = Facet.define<string>();

/** A view keeps a plugin across reconfigurations, and makes it anew for a new state. */
const startup = ViewPlugin.define((view) => {
  let alive = true;
  queueMicrotask(async () => {
    if (!alive) return;
    const result = await run(view, view.state.facet(startupScripts).join("\n"));
    if (!result.ok) report(view, result);
  });
  return { destroy: () => (alive = false) };
});

/** In pixels. The panel grows by about this when the preview adds its row. */
const spareRoom = 30;

/** How far the end of the selection is above the bottom of the text's box. Negative if it is hidden. */
function roomBelowSelection(view: EditorView): number {
  const end = view.coordsAtPos(view.state.selection.main.to, -1);
  return end ? view.scrollDOM.getBoundingClientRect().bottom - end.bottom : -Infinity;
}

/** Opens the command line and focuses it. With a selection, it starts with that as its range. */
export const openExPanel: Command = (view) => {
  install(view, panelField);
  const { state } = view;
  const { line, sent, running } = state.field(panelState);
  const roomBefore = roomBelowSelection(view);
  if (!line || (sent && running)) {
    updatePanel(view, { line: state.selection.main.empty ? "" : selectedLines });
  }
  (getPanel(view, createPanel) as ExPanel | null)?.open();
  // In an editor of fixed height the panel takes its room from the text, and must not hide the selection.
  const room = roomBelowSelection(view);
  if (roomBefore >= 0 && room < Math.min(roomBefore, spareRoom)) {
    const { to } = state.selection.main;
    view.dispatch({ effects: EditorView.scrollIntoView(to, { yMargin: spareRoom }) });
  }
  return true;
};

/**
 * Closes the command line, its output and its highlights, or stops a long command that is running.
 * False if there is none of these.
 */
export const closeExPanel: Command = (view) => {
  const running = view.state.field(panelState, false)?.running;
  if (running) {
    running.stop();
    return true;
  }
  const panel = getPanel(view, createPanel);
  if (!panel && !view.state.field(panelState, false)?.pattern) return false;
  const hadFocus = panel?.dom.contains(view.root.activeElement);
  updatePanel(view, {
    line: undefined,
    result: undefined,
    question: undefined,
    doubt: undefined,
    pattern: null,
  });
  if (hadFocus) view.focus();
  return true;
};

/** Mod-; runs `openExPanel`, and Escape `closeExPanel`. `exPanel` includes these. */
export const exKeymap: readonly KeyBinding[] = exKeymapOf(openExPanel, closeExPanel);

const keys = keymapWithoutClashes(exKeymap);

/** The ex command line, with its keys. It also runs the command strings of buttons and ranges. */
export function exPanel({ exrc, recovery, history, ...hooks }: ExPanelConfig = {}): Extension {
  return [
    exHooks.of(hooks),
    panelField,
    keys,
    exrc ? [startupScripts.of(exrc), startup] : [],
    recovery ? [recoveryScope.of(recovery === true ? "" : recovery), autosave] : [],
    history ? historyName.of(history === true ? "" : history) : [],
  ];
}
