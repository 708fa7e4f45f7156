// The panel that says that a part is on its way, or that it could not be fetched.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { EditorView, showPanel, type Panel } from "@codemirror/view";
import { keymapWithoutClashes } from "../core/chords";
import { viewOf, type Editor } from "../core/editor";
import { install } from "../core/install";
import { element } from "../ex/panel/dom";

interface StatusSpec {
  /** Classes for the panel, and for its text after a failure. */
  className: string;
  errorClassName: string;
  loading(state: EditorState): string;
  failed(state: EditorState): string;
}

/** Only a failure has a `retry`. */
type Shown = { text: string; retry?: () => unknown } | null;

const theme = EditorView.baseTheme({
  ".cm-loading": {
    display: "flex",
    alignItems: "center",
    gap: "8px",
    padding: "4px 10px",
    font: "13px/24px system-ui, sans-serif",
    "& > div": { flex: 1 },
    "& > button": { minHeight: "24px" },
  },
  "&light .cm-loading [role=alert]": { color: "var(--cm-ex-error, #b3261e)" },
  "&dark .cm-loading [role=alert]": { color: "var(--cm-ex-error, #ffa39a)" },
});

export class Status {
  readonly #spec: StatusSpec;
  readonly #set = StateEffect.define<Shown>();
  readonly #field: StateField<Shown>;

  constructor(spec: StatusSpec) {
    this.#spec = spec;
    this.#field = StateField.define<Shown>({
      create: () => null,
      update: (shown, { effects }) =>
        effects.reduce((last, effect) => (effect.is(this.#set) ? effect.value : last), shown),
      provide: (field) => [
        showPanel.from(field, (shown) => shown && ((view) => this.#draw(view, shown))),
        keymapWithoutClashes([{ key: "Escape", run: (view) => this.clear(view) }]),
        theme,
      ],
    });
  }

  failureText(state: EditorState): string {
    return this.#spec.failed(state);
  }

  showLoading(editor: Editor): void {
    this.#show(editor, { text: this.#spec.loading(editor.state) });
  }

  showFailure(editor: Editor, retry: () => unknown): void {
    this.#show(editor, { text: this.failureText(editor.state), retry });
  }

  /** False if nothing was shown. */
  clear(editor: Editor): boolean {
    if (!editor.state.field(this.#field, false)) return false;
    const view = viewOf(editor);
    // A button that goes away would leave the focus nowhere.
    if (view?.dom.querySelector(".cm-loading > button:focus")) view.focus();
    editor.dispatch(editor.state.update({ effects: this.#set.of(null) }));
    return true;
  }

  #show(editor: Editor, shown: NonNullable<Shown>): void {
    const view = viewOf(editor);
    if (!view) return;
    install(view, this.#field);
    view.dispatch({ effects: [this.#set.of(shown), EditorView.announce.of(shown.text)] });
  }

  #draw(view: EditorView, { text, retry }: NonNullable<Shown>): Panel {
    const { className, errorClassName } = this.#spec;
    const dom = element(view, "div", { class: `cm-loading ${className}` });
    if (!retry) {
      dom.append(element(view, "div", {}, text));
      return { dom };
    }
    const button = (label: string, onclick: () => unknown): HTMLElement => {
      const attributes = { type: "button", class: "cm-button" };
      return Object.assign(element(view, "button", attributes, label), { onclick });
    };
    dom.append(
      element(view, "div", { class: errorClassName, role: "alert" }, text),
      button(view.state.phrase("Retry"), () => {
        view.focus();
        this.showLoading(view);
        retry();
      }),
      button(view.state.phrase("Dismiss"), () => this.clear(view)),
    );
    return { dom };
  }
}
