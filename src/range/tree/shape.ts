import type { Tag } from "./tag";

/** What a node is, in the words of `is()`. */
export type NodeType =
  | "rootElement"
  | "containerElement"
  | "emptyElement"
  | "attributeElement"
  | "uiElement"
  | "rawElement"
  | "$text"
  | "documentFragment";

/** An array, or something lazier. */
export interface Children {
  readonly length: number;
  at(index: number): Shape | undefined;
  /** A shortcut to the first child that reaches `offset`. */
  indexAt?(offset: number): number;
}

/** A node without its whereabouts. `start` and `end` are places, as in pieces.ts. */
export interface Shape {
  type: NodeType;
  name: string;
  start: number;
  end: number;
  tag?: Tag;
  children?(shape: Shape): Children;
}

/** `elements`, with a text node for each stretch between `start` and `end` that they leave. */
export function withText(start: number, end: number, elements: Shape[]): Shape[] {
  const shapes: Shape[] = [];
  let reached = start;
  const addTextUpTo = (place: number): void => {
    const offset = Math.floor(place);
    if (reached < offset)
      shapes.push({ type: "$text", name: "#text", start: reached, end: offset });
  };
  for (const element of elements) {
    addTextUpTo(element.start);
    shapes.push(element);
    reached = element.end;
  }
  addTextUpTo(end);
  return shapes;
}

/** The children of an element that `nest` made, which are in an array. */
export function childrenOf(shape: Shape): Shape[] {
  return shape.children!(shape) as Shape[];
}
