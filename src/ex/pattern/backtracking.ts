import { tokensOf } from "../../core/regexp";
import type { Pattern } from "./compile";

/** About what an engine does in a few tens of milliseconds. */
const affordableSteps = 2e7;

/**
 * Whether `pattern` could take long on `length` characters. A choice inside a repeat may cost
 * exponential time. Otherwise the cost is at most the number of ways in which the repeats can share
 * out the text, times the branches of each group and two for each optional item.
 */
export function couldBacktrackBadly({ regexp }: Pattern, length: number): boolean {
  const tokens = tokensOf(regexp.source);
  const open = [{ branches: 1, hasChoice: false }];
  let closedWithChoice = false;
  let repeats = 0;
  let steps = length;
  for (const [index, token] of tokens.entries()) {
    const isRepeat = "*+{".includes(token[0]);
    const isOptional = token === "?" && !/^[(*+?{]/.test(tokens[index - 1]);
    if (isRepeat && closedWithChoice) return true;
    const closed = token === ")" ? open.pop() : undefined;
    if (token[0] === "(") open.push({ branches: 1, hasChoice: false });
    const group = open.at(-1)!;
    closedWithChoice = !!closed?.hasChoice;
    group.hasChoice ||= isRepeat || isOptional || closedWithChoice || token === "|";
    if (token === "|") group.branches++;
    if (isRepeat) steps *= 1 + length / (++repeats + 1);
    steps *= isOptional ? 2 : (closed?.branches ?? 1);
  }
  return steps > affordableSteps;
}
