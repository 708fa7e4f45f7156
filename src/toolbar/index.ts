export type { ToolbarChoice, ToolbarControl, ToolbarItem } from "./item";
export { getToolbar, type ToolbarConfig } from "./panel";
export { addToolbarItem, removeToolbarItem } from "./runtime";
export { toolbar } from "./state";
export { Toolbar } from "./toolbar";
