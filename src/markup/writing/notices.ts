// A panel that says why an image did not get into the text. It stays until it is dismissed.
import { StateEffect, StateField } from "@codemirror/state";
import { EditorView, showPanel, type Panel } from "@codemirror/view";
import { keymapWithoutClashes } from "../../core/chords";

/** Adds a message, or with null takes all away. */
const notice = StateEffect.define<string | null>();

const maxMessages = 5;

export function showNotice(view: EditorView, message: string): void {
  view.dispatch({ effects: [notice.of(message), EditorView.announce.of(message)] });
}

export function clearNotices(view: EditorView): boolean {
  if (!view.state.field(noticeField, false)?.length) return false;
  view.dispatch({ effects: notice.of(null) });
  return true;
}

function noticePanel(view: EditorView): Panel {
  const { ownerDocument } = view.dom;
  const dom = ownerDocument.createElement("div");
  dom.className = "cm-upload-error";
  const text = dom.appendChild(ownerDocument.createElement("div"));
  text.setAttribute("role", "alert");
  const close = dom.appendChild(ownerDocument.createElement("button"));
  close.type = "button";
  close.textContent = view.state.phrase("Dismiss");
  close.onclick = () => {
    view.focus();
    clearNotices(view);
  };
  const show = (): void => {
    const messages = view.state.field(noticeField).join("\n");
    if (text.textContent !== messages) text.textContent = messages;
  };
  return { dom, mount: show, update: show };
}

export const noticeField: StateField<readonly string[]> = StateField.define<readonly string[]>({
  create: () => [],
  update(messages, { effects }) {
    for (const effect of effects) {
      if (!effect.is(notice)) continue;
      const others = messages.filter((message) => message !== effect.value);
      messages = effect.value === null ? [] : [...others, effect.value].slice(-maxMessages);
    }
    return messages;
  },
  provide: (field) => [
    showPanel.from(field, (messages) => (messages.length ? noticePanel : null)),
    keymapWithoutClashes([{ key: "Escape", run: clearNotices }]),
    EditorView.baseTheme({
      ".cm-upload-error": {
        display: "flex",
        alignItems: "center",
        justifyContent: "space-between",
        gap: "8px",
        padding: "4px 8px",
        whiteSpace: "pre-line",
        overflowWrap: "anywhere",
      },
      ".cm-upload-error button": {
        flex: "none",
        padding: "2px 10px",
        border: "1px solid #8888",
        borderRadius: "4px",
        background: "none",
        color: "inherit",
        font: "inherit",
        cursor: "pointer",
      },
      "&light .cm-upload-error [role=alert]": { color: "#b3261e" },
      "&dark .cm-upload-error [role=alert]": { color: "#ffb4ab" },
    }),
  ],
});
