import { StateField } from "@codemirror/state";

/**
 * How many calls of ex are at work on the editor at this moment. One that waits does not count. All
 * the states that follow from each other share the object, so another object means that the host
 * has given the editor a whole new state.
 */
export const runningCalls = StateField.define<{ count: number }>({
  create: () => ({ count: 0 }),
  update: (calls) => calls,
});
