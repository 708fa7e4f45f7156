// The page of the toolbar's browser tests.
import { javascript } from "@codemirror/lang-javascript";
import { markdown } from "@codemirror/lang-markdown";
import { StateEffect } from "@codemirror/state";
import { oneDark } from "@codemirror/theme-one-dark";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { getToolbar, toolbar, Toolbar } from "codemirror-cockpit";
import { defaultItems } from "../../src/toolbar/items";

const main = document.querySelector("main");
const add = (tag, parent = main) => parent.appendChild(parent.ownerDocument.createElement(tag));

const places = {
  page: () => main,
  shadow: () => add("div").attachShadow({ mode: "open" }),
  iframe: () => add("iframe").contentDocument.body,
  form: () => Object.assign(add("form"), { onsubmit: () => reportError(new Error("Submitted")) }),
};

/** A focused editor with the default items, and "one" selected. */
function editor({ place = "page", code, dark, ...config } = {}) {
  const extensions = () => [
    basicSetup,
    code ? javascript() : markdown(),
    dark ? oneDark : [],
    EditorView.cspNonce.of("editor"),
    toolbar({ items: defaultItems(), ...config }),
  ];
  const selection = { anchor: 0, head: 3 };
  const view = new EditorView({
    doc: "one two",
    selection,
    extensions: extensions(),
    parent: places[place](),
  });
  view.focus();
  Object.assign(window, {
    view,
    bar: getToolbar(view),
    text: () => view.state.doc.toString(),
    render: () => view.dispatch({ effects: StateEffect.reconfigure.of(extensions()) }),
  });
}

/** A focused textarea, after a toolbar that types "x", "y" and "z", and before an input. */
function textarea() {
  const [container, target] = [add("div"), add("textarea")];
  add("input").className = "after";
  target.className = "target";
  const bar = new Toolbar(container, target, (command) => (target.value += command), "Letters");
  bar.buttons([["x"], ["y"], ["z"]]);
  target.focus();
  Object.assign(window, { bar, target, text: () => target.value });
}

Object.assign(window, {
  editor,
  textarea,
  find: (name) => window.bar.dom.querySelector(`[name=${name}], .${name}`),
  centreOf(name) {
    const { x, y, width, height } = window.find(name).getBoundingClientRect();
    const frame = main.querySelector("iframe")?.getBoundingClientRect() ?? { x: 0, y: 0 };
    return [frame.x + x + width / 2, frame.y + y + height / 2];
  },
  /** The name, or else the first class, of the focused element. */
  focused() {
    const element = window.bar.dom.getRootNode().activeElement;
    return element.name || element.classList[0];
  },
});
