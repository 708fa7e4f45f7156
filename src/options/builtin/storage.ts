/** Uses `localStorage`, and puts its failures in plain words. */
export function withStorage<T>(action: (storage: Storage) => T): T {
  try {
    return action(localStorage);
  } catch (cause) {
    const isFull = /quota/i.test(`${(cause as Error).name} ${cause}`);
    throw new Error(`localStorage is ${isFull ? "full" : "blocked or missing"}`, { cause });
  }
}
