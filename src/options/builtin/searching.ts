// The options that say how patterns are read and searched for.
import type { EditorState } from "@codemirror/state";
import { builtin } from "./define";

export const ignorecase = builtin({
  name: "ignorecase",
  aliases: ["ic"],
  value: false,
  description: "Patterns ignore case",
});

export const smartcase = builtin({
  name: "smartcase",
  aliases: ["scs"],
  value: false,
  description: "A capital in a pattern makes case count",
});

export const magic = builtin({
  name: "magic",
  value: true,
  description: "Characters such as . and * are special in ex patterns",
});

export const multiline = builtin({
  name: "multiline",
  value: true,
  description: "^ and $ match at each line",
});

export const dotall = builtin({
  name: "dotall",
  value: false,
  description: ". matches a line break",
});

export const unicode = builtin({
  name: "unicode",
  value: true,
  description: "Patterns match whole code points",
});

export const global = builtin({
  name: "global",
  aliases: ["gdefault", "gd"],
  value: false,
  description: "Replace every match, not the first",
});

export const wrapscan = builtin({
  name: "wrapscan",
  aliases: ["ws"],
  value: true,
  description: "Searches wrap around the text",
});

export const regexp = builtin<"js" | "vim" | "auto">({
  name: "regexp",
  value: "js",
  description: "The dialect of ex patterns",
  choices: ["js", "vim", "auto"],
});

/** Whether the options have a pattern ignore case. `letters` is the pattern without its escapes. */
export function ignoresCase(state: EditorState, letters: string): boolean {
  if (!ignorecase.get(state)) return false;
  const hasCapital = /\p{Lu}/u.test(letters);
  return !(smartcase.get(state) && hasCapital);
}

/** Compiles a JavaScript pattern, with `u` if the `unicode` option is on and the pattern allows. */
export function compileRegExp(state: EditorState, source: string, flags: string): RegExp {
  if (unicode.get(state) && !/[uv]/.test(flags)) {
    try {
      return new RegExp(source, `${flags}u`);
    } catch {
      // Everyday patterns such as `\-` and `{` are errors in Unicode mode only.
    }
  }
  return new RegExp(source, flags);
}
