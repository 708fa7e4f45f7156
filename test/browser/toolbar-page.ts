// The page of the toolbar's browser tests.
import { javascript } from "@codemirror/lang-javascript";
import { markdown } from "@codemirror/lang-markdown";
import { StateEffect } from "@codemirror/state";
import { oneDark } from "@codemirror/theme-one-dark";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { cockpit, getToolbar, toolbar, Toolbar } from "codemirror-cockpit";
import { defaultItems } from "../../src/toolbar/items";
import { markdownItems } from "../../src/toolbar/markdown-items";

const main = document.querySelector("main");
const add = (tag, parent = main) => parent.appendChild(parent.ownerDocument.createElement(tag));

// A ResizeObserver loop is reported without an exception, and has to fail a test too.
addEventListener("error", ({ error, message }) => error ?? reportError(new Error(message)));

const places = {
  page: () => main,
  shadow: () => add("div").attachShadow({ mode: "open" }),
  iframe: () => add("iframe").contentDocument.body,
  scroller() {
    const parent = add("div");
    parent.style.cssText = "height: 120px; overflow: auto; transform: translateX(0)";
    queueMicrotask(() => (add("div", parent).style.height = "400px"));
    return parent;
  },
  zoomed: () => Object.assign(add("div"), { style: "zoom: 1.5" }),
  scaled: () => Object.assign(add("div"), { style: "scale: 0.8" }),
  grid: () => Object.assign(add("div"), { style: "display: grid" }),
  form: () => Object.assign(add("form"), { onsubmit: () => reportError(new Error("Submitted")) }),
};

/** A focused editor with the default items, and "one" selected. `whole` makes it a `cockpit()`. */
function editor({ place = "page", code, dark, whole, ...rest } = {}) {
  const ran = [];
  const config = { run: (command) => ran.push(command), ...rest };
  const extensions = () => [
    basicSetup,
    code ? javascript() : markdown(),
    dark ? oneDark : [],
    EditorView.cspNonce.of("editor"),
    whole
      ? cockpit({ toolbar: config })
      : toolbar({ items: defaultItems(markdownItems), ...config }),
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
    ran,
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
  /** The last match, which is the one in a menu if that is open. */
  find: (name) => [...window.bar.dom.querySelectorAll(`[name=${name}], .${name}`)].at(-1),
  /** Waits until the toolbar has been fitted to its place and drawn. */
  async drawn() {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  },
  /** The controls of the row that are displayed. */
  row: () => [...window.bar.dom.children].filter((child) => child.name && child.checkVisibility()),
  /** Whether a click near each corner of an element reaches it. */
  isInReach(element) {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const reaches = (x, y) => element.contains(element.getRootNode().elementFromPoint(x, y));
    return reaches(left + 4, top + 4) && reaches(right - 4, bottom - 4);
  },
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
