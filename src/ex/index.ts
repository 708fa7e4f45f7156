export { defineExCommand, type ExCall, type ExCommandSpec } from "./define";
export { ex } from "./ex";
export { exHooks, type ExAnswer, type ExHooks, type ExQuestion } from "./hooks";
export * from "./shell";
