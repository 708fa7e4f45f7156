// A page with the pack and codemirror-vim.
import { Compartment } from "@codemirror/state";
import { getCM, vim, Vim } from "@replit/codemirror-vim";
import { basicSetup, EditorView } from "codemirror";
import { exPanel, vimAdapter } from "codemirror-cockpit";

const mode = new Compartment();

window.switchVim = (on) => window.view.dispatch({ effects: mode.reconfigure(on ? vim() : []) });

window.mount = (doc, adapter = true) => {
  const extensions = [
    mode.of(vim()),
    basicSetup,
    adapter ? [exPanel(), vimAdapter({ Vim, getCM })] : [],
  ];
  window.view = new EditorView({ doc, extensions, parent: document.querySelector("main") });
  window.view.focus();
};
