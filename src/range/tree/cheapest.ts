/** Whether `costs` is lower than `others` at the first place where the two differ. */
function isCheaper(costs: number[], others: number[]): boolean {
  const index = costs.findIndex((cost, at) => cost !== others[at]);
  return index >= 0 && costs[index] < others[index];
}

/** The first candidate with the lowest costs. Each cost only breaks the ties of those before it. */
export function cheapest<T>(candidates: T[], costsOf: (candidate: T) => number[]): T | undefined {
  let best: { candidate: T; costs: number[] } | undefined;
  for (const candidate of candidates) {
    const costs = costsOf(candidate);
    if (!best || isCheaper(costs, best.costs)) best = { candidate, costs };
  }
  return best?.candidate;
}
