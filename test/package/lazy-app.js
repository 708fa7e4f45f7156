// An app that uses the lazy entry. The test calls `start` with the text and the config.
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { basicSetup, EditorView } from "codemirror";
import { cockpit, defineExCommand, range } from "codemirror-cockpit/lazy";

const shout = defineExCommand({
  name: "shout",
  description: "Upper case",
  run: (call) => call.range.text(call.range.text().toUpperCase()),
});

window.range = range;
window.saved = [];
window.logged = [];
window.start = (doc, config) => {
  window.view = new EditorView({
    doc,
    parent: document.querySelector("main"),
    extensions: [
      basicSetup,
      markdown({ base: markdownLanguage }),
      EditorView.contentAttributes.of({ "aria-label": "Text" }),
      EditorView.exceptionSink.of((error) => window.logged.push(String(error))),
      shout,
      cockpit({
        toolbar: { items: (defaults) => [{ name: "Save", command: "write" }, ...defaults] },
        options: { file: "a.md", writer: (text) => void window.saved.push(text) },
        upload: async (file) => `/${file.name}`,
        ...config,
      }),
    ],
  });
  window.view.focus();
};
