export { createRange, DocRange } from "./dom/range";
export { createTextRange, type TextRange } from "./textrange/range";
export type { TextUnit } from "./textrange/units";
export type { ElementSpec } from "./tree/tag";
export { documentTree, type DocNode } from "./tree/node";
export type { TreeKind } from "./tree/version";
export { ViewPosition } from "./view/position";
export { ViewRange } from "./view/range";
export type { TextProxy } from "./view/text-proxy";
export {
  ViewTreeWalker,
  type ViewTreeWalkerOptions,
  type ViewTreeWalkerValue,
} from "./view/walker";
