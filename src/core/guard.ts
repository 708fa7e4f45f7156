// Keeps a host's failing callback from taking anything down.
import type { EditorState } from "@codemirror/state";
import { logException } from "@codemirror/view";

/** Like `logException`, which throws in Node, where there is no `window`, unless the host set a sink. */
export function logError(state: EditorState, error: unknown, what: string): void {
  try {
    logException(state, error, what);
  } catch {
    console.error(`${what}:`, error);
  }
}

/**
 * Calls a host's callback. If it throws, that goes to `logException` and the result is undefined.
 * If it is async, so does its rejection.
 */
export function guarded<T>(state: EditorState, what: string, callback: () => T): T | undefined {
  try {
    const result = callback();
    if (result instanceof Promise) result.catch((error) => logError(state, error, what));
    return result;
  } catch (error) {
    logError(state, error, what);
    return undefined;
  }
}
