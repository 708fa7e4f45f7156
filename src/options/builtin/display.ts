import type { EditorState, Extension, Facet } from "@codemirror/state";
import { EditorView, highlightWhitespace, lineNumbers } from "@codemirror/view";
import { builtin } from "./define";

/** The content element's attributes, as far as the state tells them, the strongest first. */
function contentAttributes(state: EditorState): Record<string, string>[] {
  return state.facet(EditorView.contentAttributes).filter((source) => typeof source !== "function");
}

/**
 * The first facet input in `extension`. CodeMirror has no public way to ask whether a state shows
 * line numbers or whitespace, so we look at what its own extensions for them provide. Should their
 * shape change, the two options read as off until they are set, and still work.
 */
function firstInput(extension: Extension): { facet?: Facet<unknown, unknown>; value?: unknown } {
  if (Array.isArray(extension)) return firstInput(extension[0]);
  const inner = (extension as { extension?: Extension } | undefined)?.extension;
  return inner && inner !== extension ? firstInput(inner) : ((extension ?? {}) as object);
}

const numbersInput = firstInput(lineNumbers());
const whitespaceInput = firstInput(highlightWhitespace());

/** An extension of the host's cannot be taken out, so a class hides what it draws. */
function switchOff(name: string): Extension {
  return [EditorView.editorAttributes.of({ class: `cm-no-${name}` }), switchedOff];
}

const switchedOff = EditorView.baseTheme({
  "&.cm-no-wrap > .cm-scroller > .cm-content": { whiteSpace: "pre !important", flexShrink: 0 },
  "&.cm-no-number > .cm-scroller > .cm-gutters > .cm-lineNumbers": { display: "none !important" },
  "&.cm-no-list .cm-highlightSpace, &.cm-no-list .cm-highlightTab": { backgroundImage: "none" },
});

export const wrap = builtin("wrap", false, "Wrap long lines", {
  host: (state) => contentAttributes(state).some((set) => /\bcm-lineWrapping\b/.test(set.class)),
  extension: (on) => (on ? EditorView.lineWrapping : switchOff("wrap")),
});

export const number = builtin("number nu", false, "Show line numbers", {
  host(state) {
    const { facet } = numbersInput;
    return !!facet && state.facet(facet) !== (facet as { default?: unknown }).default;
  },
  extension: (on) => (on ? lineNumbers() : switchOff("number")),
});

export const list = builtin("list", false, "Show tabs and spaces", {
  host(state) {
    const { facet, value } = whitespaceInput;
    return !!facet && [state.facet(facet)].flat().includes(value);
  },
  extension: (on) => (on ? highlightWhitespace() : switchOff("list")),
});

export const spellcheck = builtin("spellcheck spell", false, "Check spelling", {
  host: (state) => contentAttributes(state).find((set) => set.spellcheck)?.spellcheck === "true",
  extension: (on) => EditorView.contentAttributes.of({ spellcheck: `${on}` }),
});
