import { Toolbar } from "codemirror-cockpit";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { makeView } from "../support/editors";
import { key, settled, stops } from "./support";

afterEach(() => {
  document.body.replaceChildren();
  vi.restoreAllMocks();
  vi.useRealTimers();
});

function append(command) {
  this.value += command;
}

function setUp(target = document.createElement("textarea"), label) {
  const container = document.createElement("div");
  document.body.append(container, target);
  const bar = new Toolbar(container, target, append, label);
  onTestFinished(() => bar.destroy());
  return { bar, container, target };
}

test("the container becomes a toolbar that controls the target", () => {
  const { bar, container, target } = setUp(undefined, "Tools");
  expect(bar.dom).toBe(container);
  expect(container.getAttribute("role")).toBe("toolbar");
  expect(container.getAttribute("aria-label")).toBe("Tools");
  expect(document.getElementById(container.getAttribute("aria-controls"))).toBe(target);
  expect(setUp().target.id).not.toBe(target.id);
  const named = setUp(Object.assign(document.createElement("input"), { id: "mine" }));
  expect(named.container.getAttribute("aria-controls")).toBe("mine");
  expect(named.container.hasAttribute("aria-label")).toBe(false);
});

test("destroy gives the container its own label back", () => {
  const container = document.createElement("div");
  container.setAttribute("aria-label", "Mine");
  new Toolbar(container, document.body, append, "Tools").destroy();
  expect(container.getAttribute("aria-label")).toBe("Mine");
});

test("destroy gives the host's controls their own tabindex back", () => {
  const container = document.createElement("div");
  const html = '<button tabindex="3"></button><span tabindex="0"></span><button></button>';
  container.innerHTML = html;
  const bar = new Toolbar(container, document.body, append);
  container.insertAdjacentHTML("beforeend", '<i tabindex="0"></i>');
  bar.destroy();
  expect(container.innerHTML).toBe(`${html}<i tabindex="0"></i>`);
});

test("wrong arguments are refused", () => {
  expect(() => new Toolbar(null, document.body, append)).toThrow(/takes a container/);
  expect(() => setUp().bar.element("just text")).toThrow(/needs an element/);
});

test("a button is empty, named, and runs its current command", () => {
  const { bar, target } = setUp();
  const [plain, full] = bar.buttons([["foo"], ["<b> a r", "x", "<i>Tip"]]);
  expect([plain.type, plain.dataset.command, plain.hasAttribute("title")]).toEqual([
    "button",
    "foo",
    false,
  ]);
  expect([full.name, full.className, full.title, full.innerHTML]).toEqual([
    "<b> a r",
    "<b>ar",
    "<i>Tip",
    "",
  ]);
  expect([plain.ariaLabel, full.ariaLabel, full.ariaPressed]).toEqual(["foo", "<i>Tip", null]);
  plain.click();
  full.dataset.command = "y";
  full.click();
  expect(target.value).toBe("fooy");
  expect([plain.tabIndex, full.tabIndex]).toEqual([-1, 0]);
});

test("a toggle button flips between true and false, unless disabled", () => {
  const { bar, target } = setUp();
  const button = bar.toggleButton("t");
  const press = () => (button.click(), button.ariaPressed);
  expect([button.ariaPressed, press(), press()]).toEqual(["false", "true", "false"]);
  button.ariaDisabled = "true";
  expect([press(), target.value]).toEqual(["false", "tt"]);
});

test("element takes an element or HTML", () => {
  const { bar, container } = setUp();
  const span = document.createElement("span");
  expect(bar.element(span)).toBe(span);
  expect(bar.element(" <br>")).toBe(container.lastChild);
  expect(bar.element("<span id=status >").id).toBe("status");
});

test("an observer shows an attribute at once, and then each new value", async () => {
  const { bar, target } = setUp();
  target.setAttribute("data-state", "clean");
  const button = bar.observerButton("dirty", "write", "data-state", "Save");
  const classes = [button.className];
  for (const value of ["dirty", "not yet", ""]) {
    target.setAttribute("data-state", value);
    await settled();
    classes.push(button.className);
  }
  expect(classes).toEqual(["dirty clean", "dirty", "dirty notyet", "dirty"]);
});

test.each(["style.fontFamily", "style.font-family"])("%s can be observed and set", async (name) => {
  const { bar, target } = setUp();
  const span = bar.observerElement("<span>", name);
  Toolbar.setAttribute(target, name, "serif, monospace");
  await settled();
  expect(span.className).toBe("serif,monospace");
  expect(Toolbar.getAttribute(target, name)).toBe("serif, monospace");
  target.style.fontFamily = "";
  await settled();
  expect(span.className).toBe("");
});

test.each([
  ["spellcheck", ["true", "false"], (element) => element.getAttribute("spellcheck")],
  ["style.color", ["red", "blue"], (element) => element.style.color],
  ["style.--myGap", ["1px", "2px"], (element) => element.style.getPropertyValue("--myGap")],
])("toggleAttribute alternates %s", (name, states, read) => {
  const { target } = setUp();
  const seen = [0, 1, 2].map(() => (Toolbar.toggleAttribute(target, name, states), read(target)));
  expect(seen).toEqual([...states, states[0]]);
});

test("the first toolbar of a target has the Menu key, and hands it on", () => {
  const first = setUp();
  const { target } = first;
  const second = setUp(target);
  const capturing = () =>
    [first, second].map(({ container }) => container.matches(".capturing-menu"));
  const buttons = [first.bar.button("a"), second.bar.button("b")];
  expect([Toolbar.for(target), Toolbar.for(document.body)]).toEqual([first.bar, null]);
  expect(capturing()).toEqual([true, false]);
  target.dispatchEvent(new MouseEvent("contextmenu", { cancelable: true }));
  expect(document.activeElement).toBe(buttons[0]);
  first.bar.destroy();
  expect(Toolbar.for(target)).toBe(second.bar);
  expect(capturing()).toEqual([false, true]);
  key(target, "ContextMenu");
  expect(document.activeElement).toBe(buttons[1]);
});

test.each([{ button: 2 }, { ctrlKey: true }, { shiftKey: true }, { pointerType: "touch" }])(
  "the browser keeps its menu for %j",
  (init) => {
    const { bar, target } = setUp();
    bar.button("a");
    expect(
      target.dispatchEvent(new PointerEvent("contextmenu", { cancelable: true, ...init })),
    ).toBe(true);
  },
);

test.each([
  ["b", {}, "1"],
  ["B", { shiftKey: true }, "1"],
  ["a", { code: "KeyQ" }, "0"],
  ["נ", { code: "KeyB" }, "1"],
  ["ф", { code: "KeyA" }, "0"],
  ["c", {}, ""],
  ["a", { ctrlKey: true }, ""],
  ["a", { altKey: true }, ""],
  ["a", { metaKey: true }, ""],
  ["Dead", { code: "KeyA" }, ""],
])("the key %s with %j runs %j", (name, init, expected) => {
  const { bar, target } = setUp();
  bar.button("hidden").hidden = true;
  key(bar.buttons([["0"], ["1"]])[0], name, init);
  expect(target.value).toBe(expected);
});

test("a letter highlights its button for 400 ms from the last press", () => {
  vi.useFakeTimers();
  const button = setUp().bar.button("x");
  const after = (time) => (vi.advanceTimersByTime(time), button.matches(".highlight"));
  key(button, "a");
  expect(after(300)).toBe(true);
  key(button, "a");
  expect([after(399), after(1)]).toEqual([true, false]);
});

test("arrows are mirrored in a right-to-left page", () => {
  const { bar, container } = setUp();
  container.dir = "rtl";
  const buttons = bar.buttons([["a"], ["b"], ["c"]]);
  key(buttons[0], "ArrowLeft");
  expect(document.activeElement).toBe(buttons[1]);
});

test.each([
  ["disabled", (button) => (button.disabled = true)],
  ["hidden", (button) => (button.hidden = true)],
  ["not displayed", (button) => (button.style.display = "none")],
  ["removed", (button) => button.remove()],
])("the tab stop moves off a button that is %s", async (_, change) => {
  const { bar, container } = setUp();
  const [first] = bar.buttons([["a"], ["b"], ["c"]]);
  expect(stops(container)).toEqual(["a"]);
  change(first);
  await settled();
  expect(stops(container)).toEqual(["b"]);
});

test("an editor as the target", async () => {
  const view = makeView();
  const run = vi.fn();
  const bar = new Toolbar(document.createElement("div"), view, run);
  const button = bar.observerButton("go", undefined, "data-x");
  view.dom.dataset.x = "y";
  await settled();
  button.click();
  expect([run.mock.contexts, run.mock.calls]).toEqual([[view], [["go"]]]);
  expect(button.className).toBe("go y");
  expect(bar.dom.getAttribute("aria-controls")).toBe(view.contentDOM.id);
  for (const target of [view, view.dom, view.contentDOM]) expect(Toolbar.for(target)).toBe(bar);
});

test("destroy leaves no listener, observer or timer, and the host's own children", () => {
  vi.useFakeTimers();
  const spy = ({ prototype }, name) => vi.spyOn(prototype, name).mock;
  const [added, removed] = ["add", "remove"].map((verb) =>
    spy(EventTarget, `${verb}EventListener`),
  );
  const [observed, disconnected] = ["observe", "disconnect"].map((name) =>
    spy(MutationObserver, name),
  );
  const { bar, container, target } = setUp();
  container.innerHTML = "<button>mine</button>";
  key(bar.observerButton("x", "x", "title"), "b");
  bar.destroy();
  const ours = ({ calls, contexts }) =>
    calls.filter((_, index) => [container, target].includes(contexts[index]));
  expect(ours(added)).not.toEqual([]);
  expect(ours(removed)).toEqual(ours(added));
  expect(new Set(disconnected.contexts)).toEqual(new Set(observed.contexts));
  vi.advanceTimersByTime(1);
  expect(vi.getTimerCount()).toBe(0);
  expect(container.outerHTML).toBe('<div class=""><button>mine</button></div>');
  expect(Toolbar.for(target)).toBeNull();
});
