// The panel's part in help. It shows help as text that wraps, with buttons for the examples and the
// links, and it adds entries for the palette's actions.
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { addressesLink } from "../commands/help/addresses";
import { moreTopics, paragraph, type Topic } from "../commands/help/topic";
import { helpRowsOf, type HelpRow } from "../run/help-rows";
import { element } from "./dom";
import { everydayActions } from "./palette/everyday";
import { runTyped } from "./run";
import { updatePanel } from "./state";
import { accent, tint } from "./theme";

/** An entry for each of the palette's everyday actions, which tells the line that it stands for. */
function everydayTopics(state: EditorState): Topic[] {
  const actions = everydayActions(state, { lines: "", characters: "" });
  return actions.map(({ title, otherTitles, synonyms, form, line = "" }) => {
    const advice = state.phrase(
      "Type “$1” and choose it from the list. It fills in `$2`.",
      title,
      line,
    );
    const use: HelpRow = form ? paragraph(advice) : { kind: "example", line, text: "" };
    const rows = (): HelpRow[] => [{ kind: "heading", text: title }, use, addressesLink];
    return { names: [title], title, otherTitles, synonyms, rows };
  });
}

/** `text`, with what stands between backticks as code. */
function drawText(view: EditorView, text: string): HTMLElement {
  const parts = text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? element(view, "code", {}, part) : part));
  return element(view, "span", {}, ...parts);
}

/** An example only goes into the command line, where its preview shows and Enter runs it. */
function drawExample(view: EditorView, line: string, focusLine: () => void): HTMLElement {
  const label = view.state.phrase("Try $", line);
  const attributes = { type: "button", class: "cm-ex-example", "aria-label": label };
  const button = element(view, "button", attributes, line);
  button.onclick = () => {
    updatePanel(view, { line });
    focusLine();
  };
  return button;
}

function drawLink(view: EditorView, topic: string, focusLine: () => void): HTMLElement {
  const line = `help ${topic}`;
  const button = element(view, "button", { type: "button", class: "cm-ex-link" }, line);
  button.onclick = () => {
    // The button is about to go, and the focus needs somewhere to be.
    updatePanel(view, { line: "" });
    focusLine();
    void runTyped(view, line);
  };
  return button;
}

function drawRow(view: EditorView, row: HelpRow, focusLine: () => void): HTMLElement {
  const parts: (HTMLElement | string)[] = [];
  if ("term" in row && row.term) parts.push(element(view, "code", {}, row.term), " ");
  if (row.kind === "example") parts.push(drawExample(view, row.line, focusLine), " ");
  if (row.kind === "link") parts.push(drawLink(view, row.topic, focusLine), " ");
  const attributes = { class: `cm-ex-help cm-ex-help-${row.kind}` };
  const drawn = element(view, "div", attributes, ...parts, drawText(view, row.text), "\n");
  // If the field lost the focus its list would close, and move the button from under the pointer.
  drawn.onmousedown = (event) => {
    if ((event.target as Element).closest("button")) event.preventDefault();
  };
  return drawn;
}

/** Draws `lines`, which begin as a call's `output` does. Those that are not help stay plain text. */
export function drawOutput(
  view: EditorView,
  output: readonly string[],
  lines: readonly string[],
  focusLine: () => void,
): (Node | string)[] {
  const rows = helpRowsOf(output);
  if (!rows.length) return [lines.join("\n")];
  return lines.map((line, index) => {
    const row = rows[index];
    return row ? drawRow(view, row, focusLine) : `${line}\n`;
  });
}

const monospace = "ui-monospace, Menlo, Consolas, monospace";

const theme = EditorView.baseTheme({
  ".cm-ex-output:has(.cm-ex-help)": { maxHeight: "min(380px, 45vh)" },
  ".cm-ex-panel .cm-ex-help": {
    margin: "3px 0",
    fontFamily: "system-ui, sans-serif",
    whiteSpace: "normal",
    overflowWrap: "anywhere",
    "& code, & button": { fontFamily: monospace },
    "& > code": { minWidth: "5ch", fontWeight: "bold" },
    "& span code": { padding: "0 2px", borderRadius: "3px", background: tint(8) },
    "& button": {
      minWidth: "min(17ch, 35%)",
      minHeight: "24px",
      textAlign: "start",
      whiteSpace: "pre-wrap",
    },
    "& .cm-ex-example": {
      padding: "1px 7px",
      border: `1px solid ${tint(25)}`,
      background: tint(7),
    },
    "& .cm-ex-example:hover": { background: tint(14) },
    "& .cm-ex-link": { color: accent, textDecoration: "underline" },
  },
  ".cm-ex-help-title, .cm-ex-help-example, .cm-ex-help-link": {
    display: "flex",
    flexWrap: "wrap",
    alignItems: "baseline",
    columnGap: "10px",
    // Where there is no room beside the button, the text goes below it.
    "& > span": { flex: "1 1 18ch" },
  },
  ".cm-ex-panel .cm-ex-help-heading": { marginTop: "8px", fontWeight: "bold" },
});

export const help: Extension = [moreTopics.of(everydayTopics), theme];
