export type { ToolbarConfig } from "./config";
export { historyItems } from "./history-items";
export type { ToolbarChoice, ToolbarControl, ToolbarItem } from "./item";
export { markdownItems } from "./markdown-items";
export { getToolbar } from "./panel";
export { addToolbarItem, removeToolbarItem } from "./runtime";
export { toolbar } from "./state";
export { Toolbar } from "./toolbar";
