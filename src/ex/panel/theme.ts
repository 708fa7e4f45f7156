import { EditorView } from "@codemirror/view";

export const tint = (percent: number, color = "currentColor"): string =>
  `color-mix(in srgb, ${color} ${percent}%, transparent)`;
export const accent = "var(--cm-ex-accent, var(--cm-ex-theme-accent))";
export const error = "var(--cm-ex-error, var(--cm-ex-theme-error))";
const prose = "system-ui, sans-serif";
const muted = tint(85);
const clipped = { minWidth: 0, overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "pre" };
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
      alignItems: "center",
      paddingBlock: "4px",
      "& input": {
        flex: 1,
        minWidth: 0,
        margin: 0,
        padding: "2px",
        outline: "none",
        textOverflow: "ellipsis",
      },
      "& input::placeholder": { color: muted, opacity: 1, font: `13px/20px ${prose}` },
      "&:focus-within": { boxShadow: `inset 3px 0 ${accent}` },
    },
    "& .cm-ex-run, & .cm-ex-report-actions button": {
      padding: "1px 10px",
      border: `1px solid ${tint(35)}`,
      fontFamily: prose,
    },
    "& .cm-ex-hint": { paddingBlock: "3px", fontFamily: prose },
    "& .cm-ex-hint:has(~ .cm-ex-prompt:not([hidden]))": { display: "none" },
    "& .cm-ex-report": { padding: 0, "&:not([hidden])": { display: "flex", flexWrap: "wrap" } },
    "& .cm-ex-output": { flex: "1 1 auto", minWidth: 0, padding: "6px 36px 6px 10px" },
    "& .cm-ex-output:has(+ :not(:empty))": { paddingRight: 0, alignSelf: "center" },
    "& .cm-ex-report-actions:not(:empty)": {
      display: "flex",
      alignItems: "center",
      gap: "10px",
      flex: "1000 1 auto",
      minWidth: 0,
      padding: "4px 36px 4px 10px",
      "& code": { ...clipped, marginInlineStart: "auto", font: "inherit", color: muted },
    },
    "& .cm-ex-dialect": { marginInlineStart: "auto", fontFamily: prose, color: muted },
    "& .cm-ex-doubt button": { display: "block", textAlign: "start", whiteSpace: "pre-wrap" },
    "& .cm-ex-prompt, & .cm-ex-progress": { fontFamily: prose },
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
  ".cm-ex-panel .cm-ex-list": {
    position: "relative",
    // Half a row shows that there are more.
    maxHeight: "min(169px, 30vh)",
    overflow: "auto",
    overscrollBehavior: "contain",
    padding: 0,
    "& > *": { display: "flex", gap: "12px", padding: "3px 10px", cursor: "pointer" },
    "& > :hover": { background: tint(6) },
    // Forced colours drop the background, and make the outline show.
    "& > [aria-selected]": { background: tint(14, accent), outline: "1px solid transparent" },
    "& > [aria-selected] > *": { color: "inherit" },
    "& > [aria-disabled]": { color: tint(55), cursor: "default" },
  },
  // In an editor of a fixed height the text makes room first, and then the list or the output, so the
  // line stays inside.
  "&:where(.cm-ex-typing) .cm-scroller": { flexShrink: 1000, minHeight: "20%" },
  "&.cm-ex-typing .cm-panels-bottom, &.cm-ex-typing .cm-ex-panel": {
    display: "flex",
    flexDirection: "column",
    minHeight: 0,
  },
  "&.cm-ex-typing .cm-ex-panel .cm-ex-report:has(> .cm-ex-report-actions:empty)": {
    flexFlow: "column nowrap",
    minHeight: "32px",
  },
  ".cm-ex-row-name": { flex: "none", minWidth: "12ch" },
  ".cm-ex-row-title": { fontFamily: prose },
  ".cm-ex-row-value": { ...clipped, maxWidth: "30%", fontFamily: prose, fontWeight: "600" },
  ".cm-ex-row-key, :not(.cm-ex-row-key) + .cm-ex-row-line": { marginInlineStart: "auto" },
  ".cm-ex-row-key": {
    alignSelf: "start",
    padding: "0 6px",
    borderRadius: "4px",
    boxShadow: `inset 0 0 0 1px ${tint(25)}`,
    font: `12px/20px ${prose}`,
    whiteSpace: "nowrap",
  },
  ".cm-ex-row-line": { ...clipped, flex: "none", maxWidth: "50%", color: muted },
  ".cm-ex-output": { maxHeight: "min(200px, 30vh)", overflow: "auto", whiteSpace: "pre" },
  ".cm-ex-error": { color: error, whiteSpace: "pre-wrap", overflowWrap: "anywhere" },
  ".cm-line.cm-ex-addressed": { backgroundColor: tint(12, accent) },
  ".cm-ex-match": { backgroundColor: match },
  ".cm-ex-removed": { backgroundColor: tint(20, error), textDecoration: "line-through" },
  ".cm-ex-replacement": { backgroundColor: "var(--cm-ex-replacement, #2da44e4d)" },
  "@media (pointer: coarse)": {
    ".cm-ex-panel .cm-ex-list": { maxHeight: "min(180px, 30vh)" },
    ".cm-ex-panel .cm-ex-list > *": { paddingBlock: "10px" },
    // Safari zooms in on a field with smaller text.
    ".cm-ex-panel .cm-ex-line input": { fontSize: "16px" },
    ".cm-ex-panel .cm-ex-run, .cm-ex-panel .cm-ex-report-actions button": { paddingBlock: "7px" },
    ".cm-ex-panel > button": { paddingBlock: "8px" },
  },
  "@media (forced-colors: active)": {
    ".cm-ex-addressed, .cm-ex-match, .cm-ex-replacement, .cm-ex-line:focus-within": {
      outline: "1px solid Highlight",
      outlineOffset: "-1px",
    },
  },
});
