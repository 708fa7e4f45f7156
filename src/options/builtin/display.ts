// The options that change how the text is drawn.
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { hasLineNumbers } from "../../core/internals";
import { builtin } from "./define";
import { highlightsWhitespace, showWhitespace } from "./whitespace";

/** The content element's attributes, as far as the state tells them, the strongest first. */
function contentAttributes(state: EditorState): Record<string, string>[] {
  return state.facet(EditorView.contentAttributes).filter((source) => typeof source !== "function");
}

function wrapsLines(state: EditorState): boolean {
  return contentAttributes(state).some((each) => /\bcm-lineWrapping\b/.test(each.class));
}

function checksSpelling(state: EditorState): boolean {
  return contentAttributes(state).find((each) => each.spellcheck)?.spellcheck === "true";
}

/** `nolist` works in an editor that is inside up to this many others. */
const maxOuterEditors = 4;

/**
 * Selects the whitespace of a `cm-no-list` editor, but not that of an editor nested in it. CSS has no
 * "nearest editor", so there is a selector for each depth, which excludes whatever lies deeper.
 */
function ownWhitespace(): string {
  const selectors: string[] = [];
  for (let count = 0; count <= maxOuterEditors; count++) {
    const outerEditors = ".cm-editor ".repeat(count);
    const deeper = `${outerEditors}.cm-editor .cm-editor *`;
    for (const mark of [".cm-highlightSpace", ".cm-highlightTab"]) {
      selectors.push(`${outerEditors}&.cm-no-list ${mark}:not(${deeper})`);
    }
  }
  return selectors.join(", ");
}

const hidingTheme = EditorView.baseTheme({
  "&.cm-no-wrap > .cm-scroller > .cm-content": {
    whiteSpace: "pre !important",
    flexShrink: 0,
  },
  "&.cm-no-number > .cm-scroller > .cm-gutters > .cm-lineNumbers": {
    display: "none !important",
  },
  [ownWhitespace()]: {
    backgroundImage: "none",
  },
});

/** An extension of the host's cannot be taken out, so a class on the editor hides what it draws. */
function hiddenBy(className: string): Extension {
  return [EditorView.editorAttributes.of({ class: className }), hidingTheme];
}

export const wrap = builtin({
  name: "wrap",
  value: false,
  description: "Wrap long lines",
  host: wrapsLines,
  extension: (on) => (on ? EditorView.lineWrapping : hiddenBy("cm-no-wrap")),
});

export const number = builtin({
  name: "number",
  aliases: ["nu"],
  value: false,
  description: "Show line numbers",
  host: hasLineNumbers,
  extension: (on) => (on ? lineNumbers() : hiddenBy("cm-no-number")),
});

export const list = builtin({
  name: "list",
  value: false,
  description: "Show tabs and spaces",
  host: highlightsWhitespace,
  extension: (on) => (on ? showWhitespace : hiddenBy("cm-no-list")),
});

export const spellcheck = builtin({
  name: "spellcheck",
  aliases: ["spell"],
  value: false,
  description: "Check spelling",
  host: checksSpelling,
  extension: (on) => EditorView.contentAttributes.of({ spellcheck: String(on) }),
});
