// An item's element is drawn once, and then kept in line with the configuration and the state.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { keyClashes } from "../core/chords";
import { guarded } from "../core/guard";
import { findOption } from "../options/registry";
import { className, patch } from "./attributes";
import { choicesOf, optionOf, type ToolbarChoice, type ToolbarControl } from "./item";
import { ariaKey, keyLabel } from "./keys";
import { isEnabled, isVisible } from "./run";
import type { Toolbar } from "./toolbar";

/** An item on screen. A new configuration keeps it, and gives it its own `item`. */
export interface Drawn {
  dom: Element;
  item?: ToolbarControl | "|";
}

/** What is drawn once. Items that agree in this can share an element. */
export function signature(item: ToolbarControl, state: EditorState): string {
  const { name, icon, observe, element } = item;
  const choices = choicesOf(item, state)?.map(({ value, label }) => state.phrase(label ?? value));
  return JSON.stringify([
    name,
    item.className,
    (icon as Element)?.outerHTML ?? icon,
    observe,
    !element,
    choices,
  ]);
}

function drawIcon(icon: string | Element, owner: Document): Node | string {
  if (typeof icon !== "string") return icon.cloneNode(true);
  if (!/^m\s*[-.\d]+[\s,-][-.\d]/i.test(icon)) return icon;
  const [svg, path] = ["svg", "path"].map((tag) =>
    owner.createElementNS("http://www.w3.org/2000/svg", tag),
  );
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
  let byPointer = false;
  select.onpointerdown = select.onkeydown = ({ type }: Event) => {
    byPointer = type === "pointerdown";
  };
  select.onchange = () => {
    if (byPointer) view.focus();
    choose(select.selectedIndex);
  };
  return select;
}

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

/** Writes what follows from the state, where it differs from what is shown. False if it hides. */
export function showState(dom: Element, item: ToolbarControl, state: EditorState): boolean {
  if (!isVisible(item, state)) return false;
  if (item.element) return true;
  const isSelect = dom.localName === "select";
  const setting = optionOf(item, state)?.get(state);
  const value = guarded(state, item.name, () => (isSelect ? item.value : item.active)?.(state));
  const isToggle = !isSelect && (item.active || typeof setting === "boolean");
  const pressed = item.active ? value : setting;
  patch(dom, {
    "aria-disabled": isEnabled(item, state) ? null : "true",
    "aria-pressed": isToggle ? `${pressed === "mixed" ? pressed : !!pressed}` : null,
  });
  const shown = value ?? setting;
  const select = dom as HTMLSelectElement;
  if (isSelect && shown !== undefined && select.value !== `${shown}`) select.value = `${shown}`;
  return true;
}
