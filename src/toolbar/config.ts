import { Facet } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { ToolbarItem } from "./item";

/** What `toolbar` takes. */
export interface ToolbarConfig {
  /** The accessible name. Defaults to "Toolbar". */
  label?: string;
  /** Defaults to none. */
  items?: readonly ToolbarItem[];
  /** Whether it is above the text. Defaults to true. */
  top?: boolean;
  /** Whether the items form a column, with Up and Down to move. Defaults to false. */
  vertical?: boolean;
  /** The keys that move the focus to it. Defaults to `["ContextMenu", "Alt-F10"]`. */
  focusKeys?: readonly string[];
  /** Takes the commands that are strings. By default ex does. */
  run?(this: EditorView, command: string, view: EditorView): unknown;
}

/** An editor's toolbars, with the items that they have now. */
export const toolbars = Facet.define<ToolbarConfig>();

/** The toolbars as the host configured them. */
export const configs = Facet.define<ToolbarConfig>();

/** Changes the configured toolbars. Run-time items come in this way. */
export const amendments = Facet.define<(all: readonly ToolbarConfig[]) => ToolbarConfig[]>();

/** The ready-made items whose key other keymaps get first. A host's copy of one is not among them. */
export const yielding = new WeakSet<object>();
