// Timing, for the pages of the benchmarks.

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The median milliseconds of each of `contenders`, run in turns so that all meet the same machine.
 * A contender sets itself up, untimed, and gives `{ run, finish? }`; only `run` is timed. The first
 * round warms up and is not counted.
 */
export async function race(contenders, rounds = 7) {
  const times = Object.keys(contenders).map((name) => [name, []]);
  for (let round = 0; round <= rounds; round++) {
    for (const [name, list] of times) {
      const { run, finish } = await contenders[name]();
      await new Promise((resolve) => setTimeout(resolve, 20));
      globalThis.gc();
      const start = performance.now();
      await run();
      if (round > 0) list.push(performance.now() - start);
      await finish?.();
    }
  }
  return Object.fromEntries(times.map(([name, list]) => [name, median(list)]));
}

/** `value` to three significant digits, for a table. */
export const rounded = (value) => Number(value.toPrecision(3));

/** Rows that compare each time of a race with its `baseline`. */
export function againstBaseline(work, { baseline, ...times }, limit) {
  return Object.entries(times).map(([how, time]) => ({
    work: `${work}: ${how}`,
    "ms, ours": rounded(time),
    "ms, baseline": rounded(baseline),
    ratio: rounded(time / baseline),
    limit,
  }));
}
