export { builtinOptions } from "./builtin";
export { data, type EditorData, type EditorOptions } from "./data";
export { createOption } from "./option";
export type { EditorOption, OptionSpec } from "./types";
export { optionsField } from "./values";
