import type { ViewPosition } from "../view/position";
import type { ViewRange } from "../view/range";
import type { TextProxy } from "../view/text-proxy";
import type { DocNode } from "./node";
import type { NodeType } from "./shape";

type NodeOf<Type extends NodeType> = DocNode & { readonly type: Type };

/** What each type name narrows to. */
interface Narrowed {
  node: NodeOf<Exclude<NodeType, "documentFragment">>;
  element: NodeOf<Exclude<NodeType, "$text" | "documentFragment">>;
  containerElement: NodeOf<"containerElement" | "rootElement">;
  editableElement: NodeOf<"rootElement">;
  rootElement: NodeOf<"rootElement">;
  emptyElement: NodeOf<"emptyElement">;
  attributeElement: NodeOf<"attributeElement">;
  uiElement: NodeOf<"uiElement">;
  rawElement: NodeOf<"rawElement">;
  documentFragment: NodeOf<"documentFragment">;
  $text: NodeOf<"$text"> & { readonly data: string };
  $textProxy: TextProxy;
  position: ViewPosition;
  range: ViewRange;
}

/** What `is` accepts for each type, besides the type's own name. */
const otherTypeNames: Partial<Record<string, string[]>> = {
  rootElement: ["node", "element", "containerElement", "editableElement"],
  containerElement: ["node", "element"],
  emptyElement: ["node", "element"],
  attributeElement: ["node", "element"],
  uiElement: ["node", "element"],
  rawElement: ["node", "element"],
  $text: ["node", "text"],
  $textProxy: ["textProxy"],
};

/** What nodes, text proxies, view positions and view ranges have in common. */
export abstract class Checkable {
  /** The narrowest name that `is` accepts for it. */
  abstract readonly type: string;

  /** @internal Keeps Vue from wrapping it in a Proxy, through which `#fields` cannot be read. */
  get [Symbol.toStringTag](): string {
    return this.type;
  }

  /** Whether it is of this type, which may have the prefix `view:`. */
  is<Type extends keyof Narrowed>(type: Type | `view:${Type}`): this is Narrowed[Type];
  /** Whether it is an element of this type and name. */
  is<Type extends keyof Narrowed, Name extends string>(
    type: Type | `view:${Type}`,
    name: Name,
  ): this is Narrowed[Type] & { readonly name: Name };
  is(type: string, name?: string): boolean;
  is(this: Checkable & { name?: string }, type: string, name?: string): boolean {
    const wanted = `${type}`.replace(/^view:/, "");
    const others = otherTypeNames[this.type] ?? [];
    // As in CKEditor, a raw element also answers to its own name.
    const isOwnName = this.type === "rawElement" && wanted === this.name;
    if (wanted !== this.type && !others.includes(wanted) && !isOwnName) return false;
    return !name || (others.includes("element") && name === this.name);
  }
}
