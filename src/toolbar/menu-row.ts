// One row of a menu: a check mark, an icon, the title, and the key or an arrow to a submenu.
import type { EditorView } from "@codemirror/view";
import type { ToolbarAction } from "./actions";
import { patch } from "./attributes";
import { drawIcon } from "./draw-icon";
import { ariaKey, keyLabel } from "./keys";

function roleOf({ active, isChoice }: ToolbarAction): string {
  if (active === undefined) return "menuitem";
  return isChoice ? "menuitemradio" : "menuitemcheckbox";
}

/** Writes what can change while the menu is open. */
export function showRowState(row: Element, action: ToolbarAction): void {
  patch(row, {
    role: roleOf(action),
    "aria-checked": action.active?.toString(),
    "aria-disabled": action.enabled ? null : "true",
  });
}

export function drawRow(view: EditorView, action: ToolbarAction): HTMLElement {
  const { ownerDocument } = view.dom;
  const { name, title, icon, key, entries } = action;
  const row = ownerDocument.createElement("button");
  const addPart = (part: string): Element => {
    const span = row.appendChild(ownerDocument.createElement("span"));
    patch(span, {
      class: `cm-toolbar-menu-${part}`,
      "aria-hidden": part === "title" ? null : "true",
    });
    return span;
  };
  patch(row, {
    type: "button",
    name,
    tabindex: "-1",
    "aria-keyshortcuts": key && ariaKey(key),
    "aria-haspopup": entries && "menu",
    "aria-expanded": entries && "false",
  });
  drawIcon(addPart("icon"), icon, view);
  addPart("title").append(title);
  if (key) addPart("key").append(keyLabel(view.state, key));
  showRowState(row, action);
  return row;
}
