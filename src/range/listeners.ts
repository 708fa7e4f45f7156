import { perEditor, type Editor } from "../core/editor";
import { guarded } from "../core/guard";
import { eventTarget } from "../core/events";

const guardsOf = perEditor(() => new WeakMap<object, EventListener>());

/** Adds or removes a listener. What it throws goes to `logException`, in Node as in a browser. */
export function setListening(
  editor: Editor,
  on: boolean,
  type: string,
  listener: (event: never) => void,
): void {
  const guards = guardsOf(editor);
  const target = eventTarget(editor);
  // Node throws the rejection of a promise that a listener returns.
  const guard: EventListener =
    guards.get(listener) ??
    ((event) =>
      void guarded(editor.state, "listener", () => listener.call(target, event as never)));
  guards.set(listener, guard);
  if (on) target.addEventListener(type, guard);
  else target.removeEventListener(type, guard);
}
