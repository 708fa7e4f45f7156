import { EditorView } from "@codemirror/view";
import { error, tint } from "../theme";

const added = "var(--cm-ex-replacement, #2da44e4d)";

export const theme = EditorView.baseTheme({
  ".cm-ex-preview": {
    margin: 0,
    fontFamily: "system-ui, sans-serif",
    "&:not(:empty)": { padding: "3px 36px 3px 10px", borderTop: `1px solid ${tint(15)}` },
  },
  ".cm-ex-deleted, .cm-ex-changed, .cm-ex-added": {
    position: "relative",
    // The sign fits in the padding that every line has, so that no text moves.
    "&::before": {
      position: "absolute",
      insetInlineStart: 0,
      width: "6px",
      display: "flex",
      justifyContent: "center",
      fontWeight: "bold",
      transform: "scale(0.8)",
    },
  },
  ".cm-line.cm-ex-deleted": {
    backgroundColor: tint(12, error),
    "&::before": { content: '"−"' },
    "& .cm-ex-removed": { backgroundColor: "transparent" },
  },
  ".cm-ex-changed::before": { content: '"~"' },
  ".cm-ex-added": {
    padding: "0 2px 0 6px",
    backgroundColor: added,
    "&::before": { content: '"+"' },
    "& .cm-ex-replacement": { backgroundColor: "transparent" },
  },
  ".cm-ex-replacement": { textDecoration: "underline", textUnderlineOffset: "3px" },
});
