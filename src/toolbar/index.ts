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
export { addToolbarItem, removeToolbarItem } from "./runtime";
export { toolbar } from "./state";
export { Toolbar } from "./toolbar";
