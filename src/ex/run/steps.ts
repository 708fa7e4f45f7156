// A command runs at once, unless it needs something that only the driver of the call can give it.
// So it is a generator, which yields a request and goes on when that has been met.

export type Request =
  /** Go on once `promise` has settled. */
  | { kind: "wait"; promise: Promise<unknown> }
  /** Let the page have a turn. `progress` is how much of the call is done, from 0 to 1. */
  | { kind: "pause"; progress: number }
  /** Go on inside a `batch`, so that ranges' edits join the call's transaction. */
  | { kind: "enter-batch" }
  /** Go on outside that batch, with its edits dispatched. */
  | { kind: "leave-batch" };

export type Steps<T = void> = Generator<Request, T, void>;

export const enterBatch: Request = { kind: "enter-batch" };
export const leaveBatch: Request = { kind: "leave-batch" };
