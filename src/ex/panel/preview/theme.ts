import { EditorView } from "@codemirror/view";
import { error, tint } from "../theme";

const added = "var(--cm-ex-replacement, #2da44e4d)";

export const theme = EditorView.baseTheme({
  ".cm-ex-preview": {
    margin: 0,
    fontFamily: "system-ui, sans-serif",
    "&:not(:empty)": { padding: "3px 36px 3px 10px", borderTop: `1px solid ${tint(15)}` },
  },
  ".cm-ex-deleted, .cm-ex-added": {
    position: "relative",
    // The sign fits in the padding that every line has, so that no text moves.
    "&::before": {
      position: "absolute",
      insetInlineStart: 0,
      width: "6px",
      display: "flex",
      justifyContent: "center",
      transform: "scale(0.75)",
    },
  },
  ".cm-line.cm-ex-deleted": {
    backgroundColor: tint(12, error),
    "&::before": { content: '"−"' },
    "& .cm-ex-removed": { backgroundColor: "transparent" },
  },
  ".cm-ex-added": {
    padding: "0 2px 0 6px",
    backgroundColor: added,
    "&::before": { content: '"+"' },
    "& .cm-ex-replacement": { backgroundColor: "transparent" },
  },
  ".cm-ex-replacement": { textDecoration: "underline", textUnderlineOffset: "3px" },
  // A dark theme's own colours are often too dim to be read on a tint.
  "&dark .cm-ex-replacement, &dark .cm-ex-removed, &dark .cm-ex-removed *": { color: "#e6edf3" },
});
