// Small helpers for building the page.

export function byId<Type extends HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** An element. Strings among `children` stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(onclick: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  return element("button", { type: "button", onclick }, ...children);
}

/** Presses the button of a group that has this label, and releases the others. */
export function pressOnly(group: HTMLElement, label: string | undefined): void {
  for (const child of group.children) {
    child.setAttribute("aria-pressed", `${child.textContent === label}`);
  }
}
