import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import {
  comparisonFlags,
  equalityFor,
  parseComparison,
  partsToCompare,
  type Comparison,
} from "./comparison";

const flags = { ...comparisonFlags, u: "Keep only the lines that are not repeated" };

/** Whether the first line of a run of `length` equal ones stays. The others never do. */
function keepsOne({ bang, argument }: Invocation<Comparison>, length: number): boolean {
  if (bang) return length > 1;
  return length === 1 || !argument.flags.includes("u");
}

function* run(context: Context, invocation: Invocation<Comparison>): Steps {
  const { buffer, clock, cursor } = context;
  const { first, last, argument } = invocation;
  if (first === last) return;
  const parts = yield* partsToCompare(context, invocation, argument, buffer.slice(first, last));
  const areEqual = equalityFor(argument);
  // From the bottom up, so that the lines above keep their numbers.
  let runEnd = parts.length - 1;
  for (let index = runEnd; index >= 0; index--) {
    if (clock.isPauseDue()) yield clock.pause(parts.length - index, parts.length);
    if (index > 0 && areEqual(parts[index - 1], parts[index])) continue;
    const kept = keepsOne(invocation, runEnd - index + 1) ? 1 : 0;
    buffer.remove(first + index + kept, first + runEnd);
    runEnd = index - 1;
  }
  cursor.moveNear(first);
}

export const uniqCommand = command({
  name: "uniq",
  abbreviation: "uni",
  yieldsToHost: true,
  title: "Remove lines that repeat the one before",
  synonyms: ["adjacent", "consecutive", "unique"],
  usage: "[!] [i l r u] [/pattern/]",
  description: "Keep one of each run of equal lines; ! keeps only those that were repeated",
  examples: { uniq: "Remove each line that is the same as the one above" },
  flags,
  flagExamples: { i: "uniq i", l: "uniq l", r: "uniq r /^[a-z]/", u: "uniq u" },
  defaultRange: "all",
  takesBang: true,
  edits: "deleted-lines",
  parse: (parser) => parseComparison(parser, Object.keys(flags).join("")),
  run,
});
