export { defineExCommand, type ExCall, type ExCommandSpec } from "./commands/define";
export { ex } from "./ex";
export { exHooks, type ExAnswer, type ExHooks, type ExQuestion } from "./hooks";
export { closeExPanel, exKeymap, exPanel, openExPanel, type ExPanelConfig } from "./panel";
export { vimAdapter, type VimAdapterConfig } from "./adapter";
