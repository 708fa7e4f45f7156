import type { EditorState, Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { findOption } from "../options/registry";
import type { AnyOption } from "../options/types";
import { isNode } from "./attributes";

/**
 * What an item runs. It may return nothing or a promise. If it returns false, its key goes on to the
 * editor's other keymaps.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- so that it also serves as a `Command`
export type ToolbarCommand = (view: EditorView) => any;

/**
 * A string is path data to stroke on a 24 by 24 grid, or the source of an `<svg>`, or else text such
 * as an emoji. An element is cloned, and a function makes one. A `path` in an object is filled, and
 * its `viewBox` defaults to "0 0 24 24".
 */
export type ToolbarIcon =
  string | Element | { path: string; viewBox?: string } | ((view: EditorView) => Element);

/** One entry of a select. */
export interface ToolbarChoice {
  value: string;
  /** Defaults to `value`. */
  label?: string;
  /** What choosing it runs. Defaults to setting the item's `option`, or else to `value` as a string. */
  command?: ToolbarCommand | string;
  /** A key that chooses it from the editor. */
  key?: string;
}

/** A button; a toggle, given `active` or an on/off `option`; a menu; a select; or the host's `element`. */
export interface ToolbarControl {
  /** Identifies the item. It is the `name` attribute and, without an icon, the label. */
  name: string;
  /** Defaults to `name`, less its spaces. */
  className?: string;
  /** A string goes to the toolbar's `run`, or else to ex. Defaults to flipping `option`, or `name`. */
  command?: ToolbarCommand | string;
  /** The tooltip and accessible name. Defaults to `name`. */
  title?: string;
  /** Shown in place of the label. */
  icon?: ToolbarIcon;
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
  /** Makes it a button that opens a menu of these items, names of ready-made items and "|". */
  menu?: readonly (ToolbarControl | string)[];
  /** Makes it a select. */
  choices?: readonly ToolbarChoice[];
  /** Whether a select opens a menu, in which the arrow keys run nothing. Defaults to false. */
  opensMenu?: boolean;
  /** The value that a select shows. Defaults to its option's, or else to the last one chosen. */
  value?(state: EditorState): string;
  /** Makes the element to show in place of a button. Called once for as long as the name stays. */
  element?(view: EditorView): Element;
  /** @internal While it is visible and enabled, its key is used up even if the command fails. */
  keepsKey?: boolean;
  /** @internal It never moves into the More menu. */
  staysInRow?: boolean;
  /** @internal While the user types plain words, what it shows may be a moment behind. */
  mayLag?: boolean;
  /** @internal What the editor needs for the item to work. */
  extension?: Extension;
}

/** What a toolbar holds. "|" is a separator. The `name` of any item can be read without a check. */
export type ToolbarItem =
  ToolbarControl | (Element & { readonly name?: string }) | ("|" & { readonly name?: undefined });

export function isControl(item: ToolbarItem): item is ToolbarControl {
  return item !== "|" && !isNode(item);
}

/** The entries of an item that is a menu. Names have been replaced with their items by then. */
export function entriesOf({ menu = [] }: ToolbarControl): readonly ToolbarItem[] {
  return menu as readonly ToolbarItem[];
}

/** The named ones of `items`, each followed by those of its menu. */
export function controlsIn(items: readonly ToolbarItem[]): ToolbarControl[] {
  return items.filter(isControl).flatMap((item) => [item, ...controlsIn(entriesOf(item))]);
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

/** A choice's label, translated. "Heading 2" is its own phrase if it has one, and else "Heading $". */
export function labelOf({ value, label = value }: ToolbarChoice, state: EditorState): string {
  const own = state.phrase(label);
  const [, start, number] = /^([^$]+ )(\d+)$/.exec(label) ?? [];
  return own === label && number ? state.phrase(`${start}$`, number) : own;
}
