// A style rule can hide a control without any change to its toolbar, and nothing reports that. So a
// toolbar checks again just before Tab moves the focus, and when a media query may have changed.
import { keyOf } from "./keys";

/** Gives the function that stops listening. That also happens once the watcher has been collected. */
function listen(scope: Window, reference: WeakRef<PageWatcher>): () => void {
  const notify = (): void => {
    const watcher = reference.deref();
    if (watcher) watcher.onChange?.();
    else stop();
  };
  const notifyOfTab = (event: KeyboardEvent): void => {
    if (keyOf(event) === "Tab") notify();
  };
  const stop = (): void => {
    scope.removeEventListener("keydown", notifyOfTab, true);
    scope.removeEventListener("resize", notify);
  };
  scope.addEventListener("keydown", notifyOfTab, true);
  scope.addEventListener("resize", notify);
  return stop;
}

/** The window holds it weakly, since a toolbar may be dropped without being destroyed. */
export class PageWatcher {
  readonly #stopListening: () => void;

  constructor(
    readonly scope: Window,
    public onChange: (() => void) | null,
  ) {
    this.#stopListening = listen(scope, new WeakRef(this));
  }

  destroy(): void {
    this.#stopListening();
    // A `WeakRef` keeps its target until the running task ends, which need not keep the editor too.
    this.onChange = null;
  }
}
