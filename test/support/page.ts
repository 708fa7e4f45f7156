// The default page of the browser tests: it puts what they need on `window`.
import * as commands from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import * as state from "@codemirror/state";
import { oneDark } from "@codemirror/theme-one-dark";
import * as view from "@codemirror/view";
import { basicSetup } from "codemirror";
import * as pack from "codemirror-cockpit";

const languages = { html, javascript, markdown, markdownLanguage };

Object.assign(window, {
  pack,
  cm: { ...state, ...view, ...commands, ...languages, basicSetup, oneDark },
  /** Makes an editor in the page, and keeps it as `window.view`. */
  mount(doc, extensions = [], config = {}) {
    const parent = document.querySelector("main");
    window.view = new view.EditorView({ doc, extensions, parent, ...config });
    return window.view;
  },
});
