/** The first candidate with the lowest costs, of which each only breaks the ties of those before. */
export function least<T>(candidates: T[], costsOf: (candidate: T) => number[]): T {
  const lower = (a: T, b: T): number => {
    const others = costsOf(b);
    return costsOf(a).reduce((order, cost, index) => order || cost - others[index], 0);
  };
  return candidates.sort(lower)[0];
}
