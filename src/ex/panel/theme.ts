import { EditorView } from "@codemirror/view";

const tint = (percent: number, color: string): string =>
  `color-mix(in srgb, ${color} ${percent}%, transparent)`;
const accent = "var(--cm-ex-accent, var(--cm-ex-theme-accent))";
const error = "var(--cm-ex-error, var(--cm-ex-theme-error))";
const divider = `1px solid ${tint(15, "currentColor")}`;

export const theme = EditorView.baseTheme({
  "&light": { "--cm-ex-theme-accent": "#0b5cd5", "--cm-ex-theme-error": "#b3261e" },
  "&dark": { "--cm-ex-theme-accent": "#8ab4ff", "--cm-ex-theme-error": "#ffa39a" },
  ".cm-ex-panel": {
    display: "flex",
    alignItems: "flex-end",
    font: "13px/20px ui-monospace, SFMono-Regular, Menlo, Consolas, monospace",
    "& [hidden]": { display: "none" },
    "& :focus-visible": { outline: `2px solid ${accent}`, outlineOffset: "-2px" },
    "& input, & button": { border: 0, background: "none", color: "inherit", font: "inherit" },
    "& button": { padding: "2px 8px", borderRadius: "6px", cursor: "pointer" },
    "& button:hover": { background: tint(10, "currentColor") },
    "& > button": { margin: "4px", fontSize: "16px" },
  },
  ".cm-ex-body": {
    flex: 1,
    minWidth: 0,
    "& > *": { padding: "6px 10px" },
    "& > :not([hidden]) ~ *": { borderTop: divider },
  },
  ".cm-ex-output, .cm-ex-list": { maxHeight: "min(200px, 30vh)", overflow: "auto" },
  ".cm-ex-output": { whiteSpace: "pre-wrap", overflowWrap: "anywhere" },
  ".cm-ex-error": { color: error },
  ".cm-ex-line": {
    display: "flex",
    "& input": { flex: 1, minWidth: 0, margin: 0, padding: "0 2px" },
    "& input:focus-visible": { outline: "none" },
    "&:focus-within": { boxShadow: `inset 3px 0 ${accent}` },
  },
  ".cm-ex-body > .cm-ex-list": {
    position: "relative",
    padding: 0,
    "& > *": { display: "flex", gap: "2ch", padding: "1px 10px", cursor: "pointer" },
    "& span:first-child": { flex: "none", minWidth: "14ch" },
    "& span + span": { fontFamily: "system-ui, sans-serif", opacity: 0.8 },
    "& [aria-selected]": { background: tint(18, accent), outline: "1px solid transparent" },
  },
  ".cm-ex-body > .cm-ex-prompt": {
    padding: "4px 10px",
    overflowWrap: "anywhere",
    "& button": {
      marginLeft: "6px",
      padding: "1px 8px",
      border: `1px solid ${tint(35, "currentColor")}`,
    },
  },
  ".cm-line.cm-ex-addressed": { backgroundColor: tint(12, accent) },
  ".cm-ex-match": { backgroundColor: "var(--cm-ex-match, #f5b80059)" },
  ".cm-ex-removed": { backgroundColor: tint(20, error), textDecoration: "line-through" },
  ".cm-ex-replacement": { backgroundColor: "var(--cm-ex-replacement, #2da44e4d)" },
  "@media (forced-colors: active)": {
    ".cm-ex-addressed, .cm-ex-match, .cm-ex-replacement, .cm-ex-line:focus-within": {
      outline: "1px solid Highlight",
      outlineOffset: "-1px",
    },
  },
});
