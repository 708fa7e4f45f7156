// An item's element is drawn once, and then kept in line with the configuration and the state.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { guarded } from "../core/guard";
import { findOption } from "../options/registry";
import { className, isNode, patch } from "./attributes";
import { drawIcon } from "./draw-icon";
import {
  choicesOf,
  labelOf,
  type ToolbarChoice,
  type ToolbarControl,
  type ToolbarItem,
} from "./item";
import { ariaKey, keyLabel, workingKey } from "./keys";
import { chosenValue, isEnabled, pressedState } from "./run";
import type { Toolbar } from "./toolbar";

/** An item on screen. A new configuration keeps it, and gives it its own `item`. */
export interface Drawn {
  dom: Element;
  item: ToolbarItem;
  /** Whether its `visible` was false when it was last asked. */
  isAbsent?: boolean;
}

export function opensMenu(item: ToolbarControl, state: EditorState): boolean {
  if (item.element) return false;
  return item.menu !== undefined || Boolean(item.opensMenu && choicesOf(item, state));
}

/** What is drawn once. Items that agree in this can share an element. */
export function signature(item: ToolbarControl, state: EditorState): string {
  const { name, icon, observe, element } = item;
  const choices = choicesOf(item, state)?.map((choice) => labelOf(choice, state));
  return JSON.stringify({
    name,
    className: item.className,
    icon: isNode(icon) ? icon.outerHTML : icon,
    makesOwnIcon: typeof icon === "function",
    observe,
    hasOwnElement: element !== undefined,
    opensMenu: opensMenu(item, state),
    choices,
  });
}

function drawSelect(
  view: EditorView,
  choices: readonly ToolbarChoice[],
  choose: (index: number) => void,
): HTMLSelectElement {
  const { ownerDocument } = view.dom;
  const select = ownerDocument.createElement("select");
  for (const choice of choices) {
    const { value } = choice;
    const text = labelOf(choice, view.state);
    select.append(Object.assign(ownerDocument.createElement("option"), { value, text }));
  }
  // Choosing with the pointer returns the focus to the editor. Keys leave it on the toolbar.
  let byPointer = false;
  select.onpointerdown = () => {
    byPointer = true;
  };
  select.onkeydown = () => {
    byPointer = false;
  };
  select.onchange = () => {
    if (byPointer) view.focus();
    choose(select.selectedIndex);
  };
  return select;
}

/** Makes the element of an item. `run` gets the item that the element stands for by then. */
export function draw(
  view: EditorView,
  toolbar: Toolbar,
  item: ToolbarControl,
  run: (item: ToolbarControl, choice?: ToolbarChoice) => void,
): Drawn {
  const { state } = view;
  const { ownerDocument } = view.dom;
  const { name, icon, observe, element } = item;
  const choices = choicesOf(item, state);
  const identity = { name, class: item.className ?? className(name) };
  let dom: Element;
  if (element) {
    dom = guarded(state, name, () => element(view)) ?? ownerDocument.createElement("span");
  } else if (choices) {
    dom = drawSelect(view, choices, (index) => {
      run(drawn.item, choicesOf(drawn.item, view.state)![index]);
      // The choice may have been refused.
      showState(dom, drawn.item, view.state);
    });
    // An empty `form` keeps it out of what a form around the editor submits.
    patch(dom, { ...identity, form: "" });
  } else {
    dom = ownerDocument.createElement("button");
    patch(dom, { ...identity, type: "button" });
    drawIcon(dom, icon, view);
    if (!item.menu) toolbar.actions.set(dom, () => run(drawn.item));
  }
  if (observe) {
    // A new view has yet to write the attributes of its options.
    const option = findOption(state, observe.replace(/^data-/, ""));
    toolbar.observe(dom, observe, option?.spec.monitored ? `${option.get(state)}` : null);
  }
  const drawn = { dom, item };
  return drawn;
}

/** Writes what follows from the configuration. */
export function showLabels(dom: Element, item: ToolbarControl, state: EditorState): void {
  if (item.element) return;
  const { name, title = name, command = name, icon } = item;
  const key = workingKey(state, item.key);
  const label = state.phrase(title);
  patch(dom, {
    title: key ? `${label} (${keyLabel(state, key)})` : label,
    "aria-label": label,
    "aria-keyshortcuts": key && ariaKey(key),
    "data-label": icon || dom.localName === "select" ? null : state.phrase(name),
    "data-command": typeof command === "string" && !item.menu ? command : null,
  });
}

function showChoice(select: HTMLSelectElement, item: ToolbarControl, state: EditorState): void {
  const value = chosenValue(item, state);
  if (value !== undefined && select.value !== value) select.value = value;
}

/** Writes what follows from the state, where it differs from what is shown. */
export function showState(dom: Element, item: ToolbarControl, state: EditorState): void {
  if (item.element) return;
  patch(dom, { "aria-disabled": isEnabled(item, state) ? null : "true" });
  if (dom.localName === "select") showChoice(dom as HTMLSelectElement, item, state);
  else if (!item.menu) patch(dom, { "aria-pressed": pressedState(item, state)?.toString() });
}
