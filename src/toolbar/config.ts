import { Facet } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { ToolbarCommand, ToolbarControl, ToolbarItem } from "./item";

/** What `toolbar` takes. */
export interface ToolbarConfig {
  /** The accessible name. Defaults to "Toolbar". */
  label?: string;
  /** Items, and names of ready-made ones such as "bold". Defaults to none. */
  items?: readonly (ToolbarItem | string)[];
  /**
   * Items, or names, whose keys work without a button. Defaults to none, and in `cockpit()` to
   * `markdownItems`.
   */
  keys?: readonly (ToolbarItem | string)[];
  /**
   * Whether items that do not fit go into a More menu, or onto further rows. Defaults to "wrap", and
   * in `cockpit()` to "menu".
   */
  overflow?: "menu" | "wrap";
  /** Whether it is above the text. Defaults to true. */
  top?: boolean;
  /** Whether the items form a column, with Up and Down to move. Defaults to false. */
  vertical?: boolean;
  /** The keys that move the focus to it. Defaults to `["ContextMenu", "Alt-F10"]`. */
  focusKeys?: readonly string[];
  /** Takes the commands that are strings. By default ex does. */
  run?(this: EditorView, command: string, view: EditorView): unknown;
}

/** A toolbar's config with items in place of their names. */
export interface ToolbarSpec extends ToolbarConfig {
  items: readonly ToolbarItem[];
  keys?: readonly ToolbarItem[];
}

/** The toolbars as the host configured them. */
export const configuredToolbars = Facet.define<ToolbarSpec>();

/** Changes the configured toolbars. Run-time items come in this way. */
export const amendments = Facet.define<(all: readonly ToolbarSpec[]) => ToolbarSpec[]>();

/** An editor's toolbars, with the items that they have now. */
export const toolbars = Facet.define<ToolbarSpec>();

/** The ready-made items whose key other keymaps get first. A host's copy of one is not among them. */
export const itemsWithFallbackKey = new WeakSet<ToolbarControl>();

/** For the command of a ready-made button, what its key runs instead. A host's own command has none. */
export const keyCommands = new WeakMap<ToolbarCommand, ToolbarCommand>();
