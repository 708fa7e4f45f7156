import { tokensOf } from "../../core/regexp";

const blank = /^\[?(\\[snt]|\\u\{(a|9|20)\}| )+\]?$/;

/**
 * Past how many lines a match can look, not counting blank ones. There is no end to it if a repeat
 * takes both breaks and text, or if a back reference might take breaks.
 */
export function reachOf(regexp: RegExp): number {
  /** For each open group, and for the latest item: whether it can take a break, and text. */
  const open = [{ breaks: false, text: false }];
  const tokens = tokensOf(regexp.source);
  const refers = (item: string): boolean => /^\\[k1-9]/.test(item);
  const hasReference = tokens.some(refers);
  let latest = open[0];
  let reach = 0;
  for (const item of tokens) {
    if (item[0] === "(") open.push({ breaks: false, text: false });
    if (/^[*+{]/.test(item) && latest.breaks && latest.text) return Infinity;
    if (/^[(*+{?|^$]/.test(item)) continue;
    if (item === ")") {
      latest = open.pop()!;
      if (latest.breaks && hasReference) return Infinity;
    } else {
      const breaks = !refers(item) && !!new RegExp(item, regexp.flags).exec("\n")?.[0];
      latest = { breaks, text: !blank.test(item) };
      reach += +breaks;
    }
    open.at(-1)!.breaks ||= latest.breaks;
    open.at(-1)!.text ||= latest.text;
  }
  return reach;
}
