import { guarded, perEditor, type Editor } from "../core/editor";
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
  const guard: EventListener =
    guards.get(listener) ??
    ((event) => guarded(editor.state, "listener", () => listener.call(target, event as never)));
  guards.set(listener, guard);
  if (on) target.addEventListener(type, guard);
  else target.removeEventListener(type, guard);
}
