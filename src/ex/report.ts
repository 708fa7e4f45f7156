// Telling a person how much a command did, in Vim's words.

/** As in Vim, work on no more than this goes without saying. */
const unremarkable = 2;

/** What was done to how many lines, and for a substitution how many times. */
export interface Tally {
  what: string;
  lines: number;
  matches: number;
}

/** As in "1 line" and "2 matches". */
export function counted(count: number, noun: string): string {
  return `${count} ${count === 1 ? noun : noun.replace(/h$/, "he") + "s"}`;
}

/** As in "12 substitutions on 9 lines". */
export function matchesOnLines({ what, lines, matches }: Tally): string {
  return `${counted(matches, what)} on ${counted(lines, "line")}`;
}

/** A line on the latest `tally` or on the lines that were `gained`, unless it is all too little. */
export function summary(tally: Tally, gained: number): string[] {
  if (tally.matches > unremarkable) return [matchesOnLines(tally)];
  const change = Math.abs(gained);
  if (change > unremarkable) return [`${change} ${gained > 0 ? "more" : "fewer"} lines`];
  return tally.lines > unremarkable ? [`${tally.lines} lines ${tally.what}`] : [];
}
