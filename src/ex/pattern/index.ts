// Patterns, from what the user typed to a match.
//
//   dialects/javascript.ts ─┐                        ┌─ native/   a RegExp, where it is surely cheap
//                           ├─ tree/ ─── engine.ts ──┤
//   dialects/vim.ts ────────┘                        └─ matcher/  our own, for all the rest
export { compilePattern, type Pattern } from "./compile";
export { dialectSetting, isAlwaysVim, type Dialect, type DialectSetting } from "./dialects/dialect";
export { dialectByGroups, signsOfPattern, signsOfReplacement, type Signs } from "./dialects/signs";
export {
  needsMore,
  unfinished,
  type Match,
  type MatchScope,
  type Place,
  type Places,
} from "./match";
export { bytesOf } from "./matcher/characters";
export {
  compileReplacement,
  compileStringReplacement,
  expandReplacement,
  type ReplacementSyntax,
} from "./replacement";
export { scanPattern } from "./scan";
