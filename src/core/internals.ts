// Everything in the pack that relies on more than CodeMirror's public API. Each entry says why there
// is no public way, and what happens if CodeMirror changes. test/core/internals.test.ts fails then.
import {
  ChangeSet,
  type EditorState,
  Facet,
  type Annotation,
  type ChangeDesc,
  type Extension,
  type Text,
  type Transaction,
} from "@codemirror/state";
import { lineNumbers, type KeyBinding } from "@codemirror/view";
import { blankState } from "./reconfigure";

/**
 * Tells `changes` that applying it to `before` gives `after`, by overriding its `apply` method.
 *
 * Reason: CodeMirror applies one change at a time, and each copies the line that it is in. That takes
 * seconds for a substitution on every line of a long text, and quadratic time on one long line. A
 * transaction cannot be given its new text, and one large change would lose all positions inside it.
 *
 * Fallback: if the method cannot be replaced or is not called, the result is the same, but slower.
 */
export function knowResult(changes: ChangeSet, before: Text, after: Text): void {
  Reflect.defineProperty(changes, "apply", {
    value: (doc: Text) => (doc === before ? after : ChangeSet.prototype.apply.call(changes, doc)),
  });
}

/**
 * Whether the state has the `lineNumbers()` extension. It compares the private facet that holds that
 * extension's configuration with its value in a blank state.
 *
 * Reason: the `number` option reads as the host configured it, and no public facet tells the line
 * numbers from any other gutter.
 *
 * Fallback: if that facet is not found, the option reads as off until it is set. Setting it works.
 */
export function hasLineNumbers(state: EditorState): boolean {
  const facet = firstFacetIn(lineNumbers());
  return facet !== null && state.facet(facet) !== blankState.facet(facet);
}

function firstFacetIn(extension: Extension | undefined): Facet<unknown, unknown> | null {
  if (Array.isArray(extension)) return firstFacetIn(extension[0]);
  const facet: unknown = (extension as { facet?: unknown } | undefined)?.facet;
  return facet instanceof Facet ? facet : null;
}

/**
 * Whether the history maps a stored effect through `changes` because it joins the effect's event to
 * an earlier one, rather than because a collaborator made an edit. It passes a whole `ChangeSet` in
 * the first case, and a bare `ChangeDesc` in the second.
 *
 * Reason: the two cases count positions in different texts, and an effect's `map` is told nothing else.
 *
 * Fallback: the callers also check the lengths and clamp. A mark that undo brings back may then be
 * off by the size of an edit. The text is never affected.
 */
export function isFromJoiningEvents(changes: ChangeDesc): boolean {
  return changes instanceof ChangeSet;
}

/**
 * `binding` with a `key` that is worked out when it is read. CodeMirror reads it at the first key
 * press after the `keymap` facet has changed, and not before.
 *
 * Reason: our keys have to give way to a host's chords, and an extension that computes key bindings
 * cannot read the `keymap` facet.
 *
 * Fallback: if the key is read earlier, it is bound as in an ordinary keymap, whatever chords there are.
 */
export function withLazyKey(binding: KeyBinding, key: () => string | undefined): KeyBinding {
  return {
    ...binding,
    mac: undefined,
    win: undefined,
    linux: undefined,
    get key() {
      return key();
    },
  };
}

/**
 * All annotations of a transaction, from its private `annotations` field.
 *
 * Reason: `execCommand` passes on what the host's filters added, and an annotation can be asked for
 * only by its type.
 *
 * Fallback: without that field there are none, and the edit goes out with our own annotations alone.
 */
export function annotationsOf(transaction: Transaction): readonly Annotation<unknown>[] {
  const { annotations } = transaction as { annotations?: unknown };
  return Array.isArray(annotations) ? annotations : [];
}
