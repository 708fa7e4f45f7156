// An item's element is drawn once, and then kept in line with the configuration and the state.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { keyClashes } from "../core/chords";
import { guarded } from "../core/guard";
import { findOption } from "../options/registry";
import { className, isNode, patch } from "./attributes";
import {
  choicesOf,
  optionOf,
  type ToolbarChoice,
  type ToolbarControl,
  type ToolbarItem,
} from "./item";
import { ariaKey, keyLabel } from "./keys";
import { isEnabled } from "./run";
import type { Toolbar } from "./toolbar";

/** An item on screen. A new configuration keeps it, and gives it its own `item`. */
export interface Drawn {
  dom: Element;
  item: ToolbarItem;
}

/** What is drawn once. Items that agree in this can share an element. */
export function signature(item: ToolbarControl, state: EditorState): string {
  const { name, icon, observe, element } = item;
  const choices = choicesOf(item, state)?.map(({ value, label }) => state.phrase(label ?? value));
  return JSON.stringify({
    name,
    className: item.className,
    icon: isNode(icon) ? icon.outerHTML : icon,
    observe,
    hasOwnElement: element !== undefined,
    choices,
  });
}

const svgNamespace = "http://www.w3.org/2000/svg";

/** SVG path data starts with a move to a point, such as "M4 12". */
const startOfPath = /^m\s*[-.\d]+[\s,-][-.\d]/i;

function drawIcon(icon: string | Element, owner: Document): Node | string {
  if (typeof icon !== "string") return icon.cloneNode(true);
  if (!startOfPath.test(icon)) return icon;
  const svg = owner.createElementNS(svgNamespace, "svg");
  const path = owner.createElementNS(svgNamespace, "path");
  patch(svg, {
    viewBox: "0 0 24 24",
    "aria-hidden": "true",
    fill: "none",
    stroke: "currentColor",
    "stroke-width": "2",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  });
  patch(path, { d: icon });
  svg.append(path);
  return svg;
}

function drawSelect(
  view: EditorView,
  choices: readonly ToolbarChoice[],
  choose: (index: number) => void,
): HTMLSelectElement {
  const { ownerDocument } = view.dom;
  const select = ownerDocument.createElement("select");
  for (const { value, label = value } of choices) {
    const text = view.state.phrase(label);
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
    if (icon) dom.append(drawIcon(icon, ownerDocument));
    toolbar.actions.set(dom, () => run(drawn.item));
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
  const key = item.key && !keyClashes(state, item.key) ? item.key : undefined;
  const label = state.phrase(title);
  patch(dom, {
    title: key ? `${label} (${keyLabel(key)})` : label,
    "aria-label": label,
    "aria-keyshortcuts": key && ariaKey(key),
    "data-label": icon ? null : state.phrase(name),
    "data-command": typeof command === "string" ? command : null,
  });
}

/** What `aria-pressed` should be, or null for a button that is no toggle. */
function pressedState(item: ToolbarControl, state: EditorState): string | null {
  if (item.active) {
    const active = guarded(state, item.name, () => item.active!(state));
    return active === "mixed" ? active : `${Boolean(active)}`;
  }
  const setting = optionOf(item, state)?.get(state);
  return typeof setting === "boolean" ? `${setting}` : null;
}

function showChoice(select: HTMLSelectElement, item: ToolbarControl, state: EditorState): void {
  const own = guarded(state, item.name, () => item.value?.(state));
  const value = own ?? optionOf(item, state)?.get(state);
  if (value !== undefined && select.value !== `${value}`) select.value = `${value}`;
}

/** Writes what follows from the state, where it differs from what is shown. */
export function showState(dom: Element, item: ToolbarControl, state: EditorState): void {
  if (item.element) return;
  patch(dom, { "aria-disabled": isEnabled(item, state) ? null : "true" });
  if (dom.localName === "select") showChoice(dom as HTMLSelectElement, item, state);
  else patch(dom, { "aria-pressed": pressedState(item, state) });
}
