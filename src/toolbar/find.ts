import { getPanel, type EditorView } from "@codemirror/view";
import { toolbars } from "./config";
import { panelFor, type ToolbarPanel } from "./panel";
import type { Toolbar } from "./toolbar";

/** The editor's first toolbar panel, or the one at `index`; null if there is none. */
export function getToolbar(view: EditorView, index = 0): Toolbar<EditorView> | null {
  const config = view.state.facet(toolbars)[index];
  if (!config) return null;
  const panel = getPanel(view, panelFor(config, index)) as ToolbarPanel | null;
  return panel?.toolbar ?? null;
}
