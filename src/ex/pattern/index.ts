export { compilePattern, scanPattern, type Pattern } from "./compile";
export type { Match } from "./match";
export { compileReplacement, expandReplacement } from "./replacement";
