/**
 * A computation that may take long. Now and then it yields how much of it is done, from 0 to 1, so
 * that whoever drives it can let the page have a turn. It knows nothing of clocks or editors.
 */
export type Work<T = void> = Generator<number, T, void>;

/** So many cheap items take about a millisecond. */
export const itemsPerStep = 1024;

/** Whether a loop over cheap items should yield before the one at `index`. */
export function isCheckpoint(index: number): boolean {
  return index % itemsPerStep === itemsPerStep - 1;
}

/** Does all of `work` without a pause. */
export function complete<T>(work: Work<T>): T {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}

/** Runs `work` as the part of a larger computation that lies between the fractions `from` and `to`. */
export function* asPart<T>(from: number, to: number, work: Work<T>): Work<T> {
  let step = work.next();
  while (!step.done) {
    yield from + step.value * (to - from);
    step = work.next();
  }
  return step.value;
}

/** `items.map(convert)`, as work. */
export function* mapItems<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Work<Result[]> {
  const results = new Array<Result>(items.length);
  const convertAll = (from: number, to: number): void => {
    for (let index = from; index < to; index++) results[index] = convert(items[index], index);
  };
  for (let from = 0; from < items.length; from += itemsPerStep) {
    convertAll(from, Math.min(from + itemsPerStep, items.length));
    yield from / items.length;
  }
  return results;
}

/** Resolves in a later task, once input and drawing have had their turn. */
export function nextTask(): Promise<void> {
  // A timer would be delayed by 4 ms each time, and by a second in a background tab.
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
