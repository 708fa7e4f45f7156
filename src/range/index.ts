export { namedBounds, type Bounds } from "./bounds";
export { rangeCommand } from "./command";
export type { FindOptions } from "./flags";
export { range, type EditorRange } from "./range";
export { namedKeys } from "./sendkeys";
export type { Unit } from "./units";
