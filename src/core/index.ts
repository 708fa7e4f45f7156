export { batch } from "./batch";
export type { ExResult } from "./command-string";
export { headless, type Editor } from "./editor";
export { undoHistory, type UndoHistory } from "./undo-host";
