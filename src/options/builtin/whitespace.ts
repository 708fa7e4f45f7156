// Draws spaces and tabs for the `list` option.
//
// CodeMirror's `highlightWhitespace` does not move its marks when an edit lies wholly outside the
// viewport, as those of ex often do. They then land on letters, or crash the plugin. This one draws
// the same classes afresh after every edit.
import { EditorState } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightWhitespace,
  MatchDecorator,
  ViewPlugin,
  type DecorationSet,
  type ViewUpdate,
} from "@codemirror/view";

const space = Decoration.mark({ class: "cm-highlightSpace" });
const tab = Decoration.mark({ class: "cm-highlightTab" });
const decorator = new MatchDecorator({
  regexp: /[ \t]/g,
  decoration: ([blank]) => (blank === "\t" ? tab : space),
});

class Whitespace {
  decorations: DecorationSet;

  constructor(view: EditorView) {
    this.decorations = decorator.createDeco(view);
  }

  update({ view, docChanged, viewportChanged }: ViewUpdate): void {
    if (docChanged || viewportChanged) this.decorations = decorator.createDeco(view);
  }
}

export const showWhitespace = ViewPlugin.fromClass(Whitespace, {
  decorations: (plugin) => plugin.decorations,
});

/** The sources of decorations that this plugin and CodeMirror's add to a state. */
const sources = EditorState.create({ extensions: [showWhitespace, highlightWhitespace()] }).facet(
  EditorView.decorations,
);

export function highlightsWhitespace(state: EditorState): boolean {
  return state.facet(EditorView.decorations).some((source) => sources.includes(source));
}
