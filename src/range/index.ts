export { namedBounds, type Bounds } from "./bounds";
export { rangeCommand } from "./command";
export type { FindOptions } from "./finder";
export { range, type EditorRange } from "./range";
export { namedKeys } from "./sendkeys";
export type { Unit } from "./units";
