import { EditorState, Facet, type EditorStateConfig, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { guarded } from "./guard";

/** Anything that has an editor state and takes transactions. An `EditorView` is one. */
export interface Editor {
  readonly state: EditorState;
  dispatch(transaction: Transaction): void;
}

type DispatchListener = (editor: Editor, transactions: readonly Transaction[]) => void;

/** Like `EditorView.updateListener`, but headless editors call it too. A listener may dispatch. */
export const afterDispatch: Facet<DispatchListener> = /* @__PURE__ */ Facet.define({
  enables: /* @__PURE__ */ EditorView.updateListener.of(({ view, transactions }) => {
    if (transactions.length) notify(view, transactions);
  }),
});

/** Lets an extension say that a state needs one empty transaction before it is fully set up. */
export const unsettled = /* @__PURE__ */ Facet.define<(state: EditorState) => boolean>();

function notify(editor: Editor, transactions: readonly Transaction[]): void {
  for (const listener of editor.state.facet(afterDispatch)) {
    guarded(editor.state, "dispatch listener", () => listener(editor, transactions));
  }
}

/** An editor without a DOM, for Node, workers and tests. */
export function headless(config: EditorStateConfig | EditorState = {}): Editor {
  let state = config instanceof EditorState ? config : EditorState.create(config);
  const isUnsettled = state.facet(unsettled).some((test) => test(state));
  if (isUnsettled) state = state.update().state;
  const editor: Editor = {
    get state() {
      return state;
    },
    dispatch(transaction) {
      if (transaction.startState !== state) {
        throw new RangeError("The transaction does not start from this editor's current state");
      }
      state = transaction.state;
      notify(editor, [transaction]);
    },
  };
  // Vue leaves an object with a tag alone. Behind its Proxy, no state would be the current one.
  return Object.defineProperty(editor, Symbol.toStringTag, { value: "Editor" });
}

/** The editor as a view, or null if it has no DOM. */
export function viewOf(editor: Editor): EditorView | null {
  return editor instanceof EditorView ? editor : null;
}

/** Whether the user may edit. Code may also edit where only `EditorView.editable` is off. */
export function isEditable(state: EditorState): boolean {
  return !state.readOnly && state.facet(EditorView.editable);
}

/** Makes a function that gives each editor its own value, made on first use and dropped with it. */
export function perEditor<T>(create: (editor: Editor) => T): (editor: Editor) => T {
  const values = new WeakMap<Editor, T>();
  return (editor) => {
    const known = values.get(editor);
    if (known !== undefined) return known;
    if (!(editor?.state instanceof EditorState)) {
      throw new TypeError("Expected an editor: an EditorView, or the result of headless()");
    }
    const value = create(editor);
    values.set(editor, value);
    return value;
  };
}
