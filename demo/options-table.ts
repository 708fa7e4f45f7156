// A table of options. Each row sets its option, and follows the attribute that mirrors it.
import type { EditorView } from "@codemirror/view";
import { builtinOptions, data, type EditorOption } from "codemirror-cockpit";
import { byId, element } from "./dom";

type Option = EditorOption<unknown>;

function controlFor({ name, spec }: Option): HTMLInputElement | HTMLSelectElement {
  const control = spec.choices
    ? element("select", {}, ...spec.choices.map((choice) => element("option", {}, `${choice}`)))
    : element("input", { type: typeof spec.value === "boolean" ? "checkbox" : "number" });
  control.setAttribute("aria-label", name);
  return control;
}

function valueIn(control: HTMLInputElement | HTMLSelectElement): unknown {
  if (control instanceof HTMLSelectElement) return control.value;
  return control.type === "checkbox" ? control.checked : control.valueAsNumber;
}

function row(view: EditorView, option: Option): HTMLElement {
  const { name, spec } = option;
  const control = controlFor(option);
  const attribute = element("code");
  const show = (): void => {
    const value = option.get(view.state);
    if (typeof value === "boolean") (control as HTMLInputElement).checked = value;
    else control.value = `${value}`;
    attribute.textContent = `data-${name}="${view.dom.getAttribute(`data-${name}`)}"`;
  };
  control.onchange = () => {
    try {
      data(view)[name] = valueIn(control);
      control.setCustomValidity("");
    } catch (error) {
      control.setCustomValidity((error as Error).message);
      control.reportValidity();
    }
  };
  new MutationObserver(show).observe(view.dom, { attributeFilter: [`data-${name}`] });
  show();
  const heading = element("th", { scope: "row", title: spec.description }, name);
  return element("tr", {}, heading, element("td", {}, control), element("td", {}, attribute));
}

/** Lists the monitored options, `own` ones first, each with a control and its attribute. */
export function connectOptionsTable(view: EditorView, own: Option[]): void {
  const options = [...own, ...Object.values<Option>(builtinOptions)];
  byId("options").append(
    ...options.filter(({ spec }) => spec.monitored).map((option) => row(view, option)),
  );
}
