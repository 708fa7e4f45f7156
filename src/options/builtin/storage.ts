import type { Phrase } from "../../core/phrase";

/** Uses `localStorage`, and puts its failures in plain words. */
export function withStorage<T>(action: (storage: Storage) => T): T {
  try {
    return action(localStorage);
  } catch (cause) {
    const isFull = /quota/i.test(`${(cause as Error).name} ${cause}`);
    const reason: Phrase = isFull ? "localStorage is full" : "localStorage is blocked or missing";
    throw new Error(reason, { cause });
  }
}
