// What is fetched when ex is first wanted. Bundlers name the chunk after this file.
export { ex } from "../ex/ex";
export { closeExPanel, exPanel, openExPanel } from "../ex/panel";
export { typeAhead } from "../ex/panel/type-ahead";
