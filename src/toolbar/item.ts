import type { EditorState } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import { findOption } from "../options/registry";
import type { AnyOption } from "../options/types";
import { isNode } from "./attributes";

/** One entry of a select. */
export interface ToolbarChoice {
  value: string;
  /** Defaults to `value`. */
  label?: string;
  /** What choosing it runs. Defaults to setting the item's `option`, or else to `value` as a string. */
  command?: Command | string;
  /** A key that chooses it from the editor. */
  key?: string;
}

/** A button; a toggle, given `active` or an on/off `option`; a select; or the host's `element`. */
export interface ToolbarControl {
  /** Identifies the item. It is the `name` attribute and, without an icon, the label. */
  name: string;
  /** Defaults to `name`, less its spaces. */
  className?: string;
  /** A string goes to the toolbar's `run`, or else to ex. Defaults to flipping `option`, or `name`. */
  command?: Command | string;
  /** The tooltip and accessible name. Defaults to `name`. */
  title?: string;
  /** SVG path data to stroke on a 24 by 24 grid; or else text, such as an emoji; or an element. */
  icon?: string | Element;
  /** A key that runs it from the editor, such as "Mod-b", while it is visible and enabled. */
  key?: string;
  /** Whether it is pressed. */
  active?(state: EditorState): boolean | "mixed";
  /** Defaults to always. */
  enabled?(state: EditorState): boolean;
  /** Defaults to always. */
  visible?(state: EditorState): boolean;
  /** An option, or the name of one, to show and set. One with `choices` makes a select. */
  option?: AnyOption | string;
  /** An attribute of `view.dom`, or a `style.property`, whose value is shown as a class. */
  observe?: string;
  /** Makes it a select. */
  choices?: readonly ToolbarChoice[];
  /** The value that a select shows. Defaults to its option's, or else to the last one chosen. */
  value?(state: EditorState): string;
  /** Makes the element to show in place of a button. Called once for as long as the name stays. */
  element?(view: EditorView): Element;
  /** @internal While it is visible and enabled, its key is used up even if the command fails. */
  keepsKey?: boolean;
}

/** What a toolbar holds. "|" is a separator. */
export type ToolbarItem = ToolbarControl | Element | "|";

export function isControl(item: ToolbarItem): item is ToolbarControl {
  return item !== "|" && !isNode(item);
}

export function optionOf({ option }: ToolbarControl, state: EditorState): AnyOption | undefined {
  return typeof option === "string" ? findOption(state, option) : option;
}

/** The entries of an item that is a select. */
export function choicesOf(item: ToolbarControl, state: EditorState): ToolbarControl["choices"] {
  return (
    item.choices ?? optionOf(item, state)?.spec.choices?.map((value) => ({ value: `${value}` }))
  );
}
