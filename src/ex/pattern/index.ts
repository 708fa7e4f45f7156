export { compilePattern, scanPattern, type Match, type Pattern } from "./compile";
export { compileReplacement, expandReplacement } from "./replacement";
