export { closeExPanel, exKeymap, exPanel, openExPanel, type ExPanelConfig } from "./panel";
export { vimAdapter, type VimAdapterConfig } from "./vim-adapter";
