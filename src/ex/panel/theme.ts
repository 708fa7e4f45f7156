import { EditorView } from "@codemirror/view";

export const tint = (percent: number, color = "currentColor"): string =>
  `color-mix(in srgb, ${color} ${percent}%, transparent)`;
export const accent = "var(--cm-ex-accent, var(--cm-ex-theme-accent))";
export const error = "var(--cm-ex-error, var(--cm-ex-theme-error))";
const match = "var(--cm-ex-match, var(--cm-ex-theme-match))";

export const theme = EditorView.baseTheme({
  "&light": {
    "--cm-ex-theme-accent": "#0b5cd5",
    "--cm-ex-theme-error": "#b3261e",
    "--cm-ex-theme-match": "#ffd33d80",
  },
  "&dark": {
    "--cm-ex-theme-accent": "#8ab4ff",
    "--cm-ex-theme-error": "#ffa39a",
    "--cm-ex-theme-match": "#6b4f00b0",
  },
  ".cm-ex-panel": {
    position: "relative",
    font: "13px/20px ui-monospace, Menlo, Consolas, monospace",
    "& > div": { padding: "6px 36px 6px 10px" },
    "& > :not([hidden]) ~ div": { borderTop: `1px solid ${tint(15)}` },
    "& > [hidden]": { display: "none" },
    "& :focus-visible": { outline: `2px solid ${accent}`, outlineOffset: "-2px" },
    "& input, & button": { border: 0, background: "none", color: "inherit", font: "inherit" },
    "& button": { padding: "2px 8px", borderRadius: "6px", cursor: "pointer" },
    "& button:hover": { background: tint(10) },
    "& > button": { position: "absolute", inset: "auto 4px 4px auto", fontSize: "16px" },
    "& .cm-ex-line": {
      display: "flex",
      "& input": { flex: 1, minWidth: 0, margin: 0, padding: "0 2px", outline: "none" },
      "&:focus-within": { boxShadow: `inset 3px 0 ${accent}` },
    },
    "& .cm-ex-list": {
      position: "relative",
      padding: 0,
      "& > *": { display: "flex", gap: "2ch", padding: "1px 10px", cursor: "pointer" },
      "& span:first-child": { flex: "none", minWidth: "12ch" },
      "& span + span": { fontFamily: "system-ui, sans-serif" },
      // Forced colours drop the background, and make the outline show.
      "& [aria-selected]": { background: tint(14, accent), outline: "1px solid transparent" },
    },
    "& .cm-ex-prompt, & .cm-ex-progress": { fontFamily: "system-ui, sans-serif" },
    "& .cm-ex-prompt button, & .cm-ex-progress button": { border: `1px solid ${tint(35)}` },
    "& .cm-ex-prompt": {
      overflowWrap: "anywhere",
      "& > *": { margin: "1px 6px 1px 0" },
    },
    "& .cm-ex-progress:not([hidden])": {
      display: "flex",
      alignItems: "center",
      gap: "10px",
      paddingBlock: "3px",
      "& progress": { flex: 1, minWidth: 0, accentColor: accent },
    },
  },
  ".cm-ex-output, .cm-ex-list": { maxHeight: "min(200px, 30vh)", overflow: "auto" },
  ".cm-ex-output": { whiteSpace: "pre" },
  ".cm-ex-error": { color: error, whiteSpace: "pre-wrap", overflowWrap: "anywhere" },
  ".cm-line.cm-ex-addressed": { backgroundColor: tint(12, accent) },
  ".cm-ex-match": { backgroundColor: match },
  ".cm-ex-removed": { backgroundColor: tint(20, error), textDecoration: "line-through" },
  ".cm-ex-replacement": { backgroundColor: "var(--cm-ex-replacement, #2da44e4d)" },
  "@media (forced-colors: active)": {
    ".cm-ex-addressed, .cm-ex-match, .cm-ex-replacement, .cm-ex-line:focus-within": {
      outline: "1px solid Highlight",
      outlineOffset: "-1px",
    },
  },
});
