// The playground's own options, and the look of its editor.
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { createOption } from "codemirror-cockpit";

const script = javascript({ jsx: true, typescript: true });
const languages: Record<string, Extension> = {
  md: markdown({ base: markdownLanguage, defaultCodeLanguage: script }),
  js: script,
  html: html(),
  text: [],
};

export const filetype = createOption("filetype", {
  value: "md",
  choices: Object.keys(languages),
  monitored: true,
  description: "The language of the text",
  extension: (name) => languages[name],
});

export function filetypeOf(name: string): string {
  if (/\.(md|markdown)$/i.test(name)) return "md";
  if (/\.([cm]?[jt]sx?|json)$/i.test(name)) return "js";
  return /\.html?$/i.test(name) ? "html" : "text";
}

export const fontsize = createOption("fontsize", {
  value: 14,
  monitored: true,
  description: "The size of the text, in pixels",
  validate: (size) => (size >= 8 && size <= 40) || "it needs a size from 8 to 40",
  extension: (size) => EditorView.theme({ ".cm-scroller": { fontSize: `${size}px` } }),
});

export const dark = createOption("dark", {
  value: false,
  monitored: true,
  description: "Use the dark theme",
  extension: (on) => EditorView.darkTheme.of(on),
});

/** Its colours are the page's variables, so it serves for light and dark. */
export const theme: Extension = [
  EditorView.theme({
    "&": { height: "100%" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
    ".cm-content": { padding: "10px 0" },
    ".cm-gutters": { border: "none", background: "var(--card)", color: "var(--muted)" },
    ".cm-activeLine, .cm-activeLineGutter": { background: "#8899bb14" },
    "&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground, .cm-selectionBackground":
      { background: "var(--selection)" },
    ".cm-panels": { borderColor: "var(--line)", background: "var(--sunken)", color: "inherit" },
    ".cm-toolbar": { padding: "4px 8px" },
    ".walked": { borderRadius: "2px", background: "var(--found)" },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.heading, color: "var(--accent)", fontWeight: "bold" },
      { tag: tags.strong, fontWeight: "bold" },
      { tag: [tags.emphasis, tags.quote], fontStyle: "italic" },
      { tag: tags.strikethrough, textDecoration: "line-through" },
      { tag: [tags.link, tags.function(tags.variableName), tags.tagName], color: "var(--accent)" },
      { tag: [tags.string, tags.monospace], color: "var(--string)" },
      { tag: [tags.number, tags.atom, tags.attributeName], color: "var(--number)" },
      { tag: tags.keyword, color: "var(--keyword)" },
      { tag: [tags.comment, tags.processingInstruction, tags.url], color: "var(--muted)" },
    ]),
  ),
];
