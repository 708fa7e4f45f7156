// Small helpers for reading and writing elements.

/** Whether `value` is a DOM node, of this window or any other. */
export function isNode(value: unknown): value is Element {
  return (value as Node | undefined)?.nodeType !== undefined;
}

/** The CSS property that "style.fontFamily" or "style.font-family" names; undefined for others. */
export function styleProperty(attribute: string): string | undefined {
  const property = /^style\.(.+)/.exec(attribute)?.[1];
  const isVariable = property?.startsWith("--");
  return isVariable ? property : property?.replace(/[A-Z]/g, "-$&").toLowerCase();
}

export function isDisabled(control: Element): boolean {
  return control.matches(":disabled,[aria-disabled=true]");
}

/** Whether an element is, or is in, an open menu. That has its own keys and its own focus. */
export function isInMenu(element: Element): boolean {
  return element.closest(".cm-toolbar-menu") !== null;
}

export function computedStyle(element: Element): CSSStyleDeclaration {
  return (element.ownerDocument.defaultView ?? globalThis).getComputedStyle(element);
}

/** Sets the attributes, or removes those given no value, and touches none that is already right. */
export function patch(
  element: Element,
  attributes: Record<string, string | null | undefined>,
): void {
  for (const name in attributes) {
    const value = attributes[name] ?? null;
    if (element.getAttribute(name) === value) continue;
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
}

/** `text` as a class name. */
export function className(text: string): string {
  return text.replace(/\s/g, "");
}

/** Gives the function that shows a value as a class of `element`, in place of the value before. */
export function classSwitch({ classList }: Element): (value: string | null) => void {
  let shown = "";
  return (value) => {
    const name = className(value ?? "");
    if (name === shown) return;
    if (shown) classList.remove(shown);
    // A class that the element has anyway, such as its name, is not ours to take away later.
    shown = classList.contains(name) ? "" : name;
    if (shown) classList.add(shown);
  };
}
