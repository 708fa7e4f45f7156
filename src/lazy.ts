// The entry `codemirror-cockpit/lazy`. It has the main entry's exports, less `vimAdapter`. Those that
// would bring ex or the markup commands into a page's first load are replaced by ones that fetch them.
// The build gives it the main entry's declarations, and so its doc comments.
import type { Extension } from "@codemirror/state";
import { assemble, type CockpitConfig } from "./assemble";
import { exPanel, openExPanel } from "./lazy/ex";
import { markdownItems } from "./lazy/toolbar";
import { writing } from "./lazy/writing";

export function cockpit(config: CockpitConfig = {}): Extension {
  return assemble({ markdownItems, writing, exPanel, openExPanel }, config);
}

export { closeExPanel, ex, exKeymap, exPanel, openExPanel } from "./lazy/ex";
export { addToolbarItem, markdownItems, toolbar } from "./lazy/toolbar";
export { writing } from "./lazy/writing";

export * from "./core";
export { defineExCommand } from "./ex/commands/define";
export { exHooks } from "./ex/hooks";
export * from "./markup";
export * from "./markup/writing";
export * from "./options";
export * from "./range";
export * from "./range/classic";
export { getToolbar, historyItems, removeToolbarItem, Toolbar } from "./toolbar";
