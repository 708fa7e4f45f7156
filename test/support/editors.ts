import { EditorSelection, EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { onTestFinished } from "vitest";
import { headless } from "../../src/core/editor";

/** An editor view in the jsdom page, destroyed when the test ends. */
export function makeView(config = {}) {
  const view = new EditorView({ ...config, parent: document.body });
  onTestFinished(() => view.destroy());
  return view;
}

/** Empties the jsdom page. An editor that is left in it would go on listening to the document. */
export function clearPage() {
  for (const dom of document.querySelectorAll(".cm-editor")) EditorView.findFromDOM(dom)?.destroy();
  document.body.replaceChildren();
}

/** For `describe.each`: both kinds of editor, with the function that makes one from a config. */
export const editorKinds = [
  ["headless", headless],
  ["view", makeView],
];

/**
 * A state config from text with its selection marked: `‸` is a cursor, `«text»` a selection, and
 * `»text«` one that runs backward.
 */
export function marked(source, extensions = []) {
  const ranges = [];
  let removed = 0;
  let open = null;
  const doc = source.replace(/[‸«»]/g, (sign, index) => {
    const at = index - removed++;
    if (sign === "‸") ranges.push(EditorSelection.cursor(at));
    else if (open === null) open = at;
    else {
      ranges.push(sign === "»" ? EditorSelection.range(open, at) : EditorSelection.range(at, open));
      open = null;
    }
    return "";
  });
  return {
    doc,
    selection: ranges.length ? EditorSelection.create(ranges) : undefined,
    extensions: [EditorState.allowMultipleSelections.of(true), extensions],
  };
}

/** The text of `state` with its selection marked as for `marked`. */
export function show(state) {
  return state.selection.ranges.reduceRight((text, { from, to, anchor, empty }) => {
    const inside = text.slice(from, to);
    const selected = anchor === from ? `«${inside}»` : `»${inside}«`;
    return text.slice(0, from) + (empty ? "‸" : selected) + text.slice(to);
  }, state.doc.toString());
}
