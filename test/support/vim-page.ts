// A page with the pack and codemirror-vim.
import { getCM, vim, Vim } from "@replit/codemirror-vim";
import { basicSetup, EditorView } from "codemirror";
import { exPanel, vimAdapter } from "codemirror-cockpit";

window.mount = (doc) => {
  const extensions = [vim(), basicSetup, exPanel(), vimAdapter({ Vim, getCM })];
  window.view = new EditorView({ doc, extensions, parent: document.querySelector("main") });
  window.view.focus();
};
