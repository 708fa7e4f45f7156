import { perEditor, type Editor } from "../core/editor";
import { guarded } from "../core/guard";
import { eventTarget } from "../core/events";

type Listener = (event: never) => void;

const wrappersOf = perEditor(() => new WeakMap<Listener, EventListener>());

/** The one wrapper of `listener`. What that throws goes to `logException`, in Node as in a browser. */
function wrapperFor(editor: Editor, listener: Listener): EventListener {
  let wrapper = wrappersOf(editor).get(listener);
  if (!wrapper) {
    // It returns nothing, since Node throws the rejection of a promise that a listener returns.
    wrapper = (event) => {
      guarded(editor.state, "listener", () => listener.call(eventTarget(editor), event as never));
    };
    wrappersOf(editor).set(listener, wrapper);
  }
  return wrapper;
}

export function addListener(editor: Editor, type: string, listener: Listener): void {
  eventTarget(editor).addEventListener(type, wrapperFor(editor, listener));
}

export function removeListener(editor: Editor, type: string, listener: Listener): void {
  eventTarget(editor).removeEventListener(type, wrapperFor(editor, listener));
}
