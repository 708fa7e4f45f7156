/** Stands in for a DOM element where there is no DOM. */
export interface ElementSpec {
  tagName: string;
  attributes?: Readonly<Record<string, string>>;
}

/** What a mark or widget is drawn as. The object is also its identity across edits. */
export interface Tag extends Required<ElementSpec> {
  /** For a widget, the element itself. */
  dom?: Element;
}

/** A bad name would otherwise throw when it is drawn, and take the view down. */
function assertLegalName(name: string): void {
  if (/^[a-z_][\w:.-]*$/i.test(name)) return;
  throw new TypeError(`"${name}" is no name for an element or attribute; try { tagName: "b" }`);
}

export function attributesOf({ attributes }: Element): Tag["attributes"] {
  return Object.fromEntries([...attributes].map(({ name, value }) => [name, value]));
}

/** A new tag with the name and attributes of a caller's element. */
export function toTag(element: Element | ElementSpec): Tag {
  const tagName = element?.tagName?.toLowerCase() ?? "";
  assertLegalName(tagName);
  const attributes = "nodeType" in element ? attributesOf(element) : { ...element.attributes };
  for (const name in attributes) assertLegalName(name);
  return { tagName, attributes };
}
