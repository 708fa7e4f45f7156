export type { ToolbarConfig } from "./config";
export { getToolbar } from "./find";
export { historyItems } from "./history-items";
export type {
  ToolbarChoice,
  ToolbarCommand,
  ToolbarControl,
  ToolbarIcon,
  ToolbarItem,
} from "./item";
export { markdownItems } from "./markdown-items";
export { addToolbarItem, toolbar } from "./ready";
export { removeToolbarItem } from "./runtime";
export { Toolbar } from "./toolbar";
