import type { EditorState } from "@codemirror/state";
import { builtin } from "./define";

export const ignorecase = builtin("ignorecase ic", false, "Patterns ignore case");
export const smartcase = builtin("smartcase scs", false, "A capital in a pattern makes case count");
export const magic = builtin(
  "magic",
  true,
  "Characters such as . and * are special in ex patterns",
);
export const multiline = builtin("multiline", true, "^ and $ match at each line");
export const dotall = builtin("dotall", false, ". matches a line break");
export const unicode = builtin("unicode", true, "Patterns match whole code points");
export const global = builtin("global gdefault gd", false, "Replace every match, not the first");
export const wrapscan = builtin("wrapscan ws", true, "Searches wrap around the text");
export const regexp = builtin<"js" | "vim">("regexp", "js", "The dialect of ex patterns", {
  choices: ["js", "vim"],
});

/** Whether the options have a pattern ignore case. `letters` is the pattern less its escapes. */
export function ignoresCase(state: EditorState, letters: string): boolean {
  return ignorecase.get(state) && !(smartcase.get(state) && /\p{Lu}/u.test(letters));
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
