import { Compartment, EditorState, Facet, StateEffect } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { createOption, data, headless, optionsField, range } from "codemirror-cockpit";
import { describe, expect, test, vi } from "vitest";
import { editorKinds, makeView } from "../support/editors";

const drawn = Facet.define();
const size = createOption("size", {
  value: 14,
  monitored: true,
  aliases: ["sz"],
  validate: (value) => value > 0 || "it must be positive",
  extension: (value) => drawn.of(value),
});
const send = (editor, effects) => editor.dispatch(editor.state.update({ effects }));

function record(editor, ...types) {
  const heard = [];
  for (const type of types) range(editor).listen(type, ({ detail }) => heard.push(detail));
  return heard;
}

describe.each(editorKinds)("%s", (_, make) => {
  test("all ranges of an editor share its data, and other editors do not", () => {
    const [editor, other] = [make({ extensions: size }), make({ extensions: size })];
    range(editor).data.hilighter = "Prism";
    data(editor).size = 20;
    expect(range(editor, 0).data).toBe(data(editor));
    expect([data(editor).hilighter, data(editor).sz]).toEqual(["Prism", 20]);
    expect([data(other).hilighter, data(other).size]).toEqual([undefined, 14]);
  });

  test("JSON has the options that were set, and `all` those with defaults too", () => {
    const hidden = createOption("hidden", { value: 0, enumerable: false });
    const extensions = [
      createOption("foo", { value: 1 }),
      createOption("bar", { value: 2 }),
      hidden,
    ];
    const store = Object.assign(data(make({ extensions })), { baz: 3, foo: 7, hidden: 1 });
    expect(JSON.stringify(store)).toBe('{"foo":7}');
    expect(JSON.stringify(store.all)).toBe('{"foo":7,"bar":2}');
    expect(JSON.stringify(Object.assign({}, store))).toBe('{"baz":3,"foo":7}');
    const keys = [];
    for (const key in store) keys.push(key);
    expect([keys, store.hidden]).toEqual([["baz", "foo", "bar"], 1]);
  });

  test("an extension takes effect in the transaction that sets the value", () => {
    const editor = make({ extensions: size.of(16) });
    expect([size.get(editor.state), editor.state.facet(drawn)]).toEqual([16, [16]]);
    expect(editor.state.update({ effects: size.set(18) }).state.facet(drawn)).toEqual([18]);
    data(editor).size = 20;
    delete data(editor).size;
    expect([data(editor).size, editor.state.facet(drawn)]).toEqual([16, [16]]);
  });

  test("of several mentions, the first default is in charge", async () => {
    const editor = make({ extensions: [size, size.of(16), size.of(17)] });
    expect([size.get(editor.state), editor.state.facet(drawn)[0]]).toEqual([16, 16]);
    await Promise.resolve();
    expect(editor.state.facet(drawn)).toEqual([16]);
  });

  test("each set fires both events, by either route; trigger fires them again", () => {
    const editor = make({ extensions: [size, createOption("quiet", { value: 0 })] });
    const [values, changes] = [record(editor, "data-size"), record(editor, "optionchange")];
    Object.assign(data(editor), { size: 15, quiet: 1 });
    send(editor, size.set(15));
    expect(changes).toEqual(Array(2).fill({ name: "size", value: 15 }));
    data(editor).trigger();
    expect(values).toEqual([15, 15, 15]);
    expect(changes).toContainEqual({ name: "tabsize", value: 4 });
  });

  test("a listener may dispatch, and the last event has the current value", () => {
    const editor = make({ extensions: size });
    range(editor).listen("data-size", ({ detail }) => detail > 50 && (data(editor).size = 50));
    const heard = record(editor, "optionchange");
    data(editor).size = 99;
    expect([heard.map(({ value }) => value), data(editor).size]).toEqual([[99, 50], 50]);
  });

  test("a value that the option does not take is refused with the reason", () => {
    const fixed = createOption("fixed", { value: 1, writable: false });
    const store = data(make({ extensions: [size, fixed.of(2)] }));
    expect(() => (store.size = "big")).toThrow('"size" takes a number, not string');
    expect(() => (store.size = NaN)).toThrow("not NaN");
    expect(() => size.of(-1)).toThrow("does not take -1: it must be positive");
    expect(() => (store.regexp = "perl")).toThrow("takes one of: js, vim");
    expect(() => (store.fixed = 3)).toThrow("is read-only");
    expect([store.size, store.fixed]).toEqual([14, 2]);
  });

  test("a set value and its extension survive reconfiguration", () => {
    const compartment = new Compartment();
    const editor = make({ extensions: size.of(16) });
    Object.assign(data(editor), { size: 18, tabsize: 3 });
    send(editor, StateEffect.reconfigure.of(compartment.of(size.of(16))));
    expect([editor.state.facet(drawn), editor.state.tabSize]).toEqual([[18], 3]);
    send(editor, compartment.reconfigure(size.of(10)));
    expect(editor.state.facet(drawn)).toEqual([18]);
  });

  test("setting an option that the editor lacks adds it", () => {
    const editor = make({});
    data(editor);
    send(editor, size.set(9));
    expect([data(editor).size, editor.state.facet(drawn)]).toEqual([9, [9]]);
  });

  test("set values round-trip through JSON", async () => {
    const fields = { options: optionsField };
    const editor = make({ extensions: size });
    Object.assign(data(editor), { size: 18, words: /[ ,]/i, wrap: true, stdout() {} });
    const json = JSON.parse(JSON.stringify(editor.state.toJSON(fields)));
    const state = EditorState.fromJSON(json, { extensions: size }, fields);
    const restored = make === headless ? headless(state) : make({ state });
    await Promise.resolve();
    expect(data(restored).toJSON()).toEqual({ size: 18, words: /[ ,]/i, wrap: true });
    expect(restored.state.facet(drawn)).toEqual([18]);
  });

  test("an extension that throws is logged, and the value is set all the same", () => {
    const sink = vi.fn();
    const extension = (on) => (on ? JSON.parse("{") : []);
    const broken = createOption("broken", { value: false, extension });
    const editor = make({ extensions: [broken, EditorView.exceptionSink.of(sink)] });
    data(editor).broken = true;
    range(editor).text("typed");
    expect([data(editor).broken, sink.mock.calls.length]).toEqual([true, 1]);
  });

  test("an extension that throws for the default is logged too", async () => {
    const sink = vi.fn();
    const broken = createOption("broken", { value: "{", extension: JSON.parse });
    const editor = make({ extensions: [broken, EditorView.exceptionSink.of(sink)] });
    await null;
    expect([sink.mock.calls.length, data(editor).broken]).toEqual([1, "{"]);
  });

  test("data has the methods of a plain object", () => {
    const store = data(make({ extensions: size }));
    store.note = 1;
    expect([`${store}`, store.propertyIsEnumerable]).toEqual([`${{}}`, {}.propertyIsEnumerable]);
    expect([store.__proto__, Object.keys(store)]).toEqual([undefined, ["note"]]);
  });

  test("names from Object.prototype do no harm", () => {
    const editor = make({ extensions: createOption("constructor", { value: 1 }) });
    data(editor).__proto__ = { polluted: true };
    data(editor).constructor = 2;
    expect([{}.polluted, data(editor).polluted]).toEqual([undefined, undefined]);
    expect(JSON.stringify(data(editor))).toBe('{"constructor":2}');
  });
});

describe("the stored format", () => {
  const open = (options) =>
    EditorState.fromJSON(
      { doc: "", selection: { ranges: [{ anchor: 0, head: 0 }], main: 0 }, options },
      { extensions: size },
      { options: optionsField },
    );

  test("version 1 opens, and keeps the values of options that the editor lacks", () => {
    const stored = { version: 1, values: { size: 20, other: [1] }, patterns: { p: ["a+", "i"] } };
    expect(size.get(open(stored))).toBe(20);
    expect(open(stored).toJSON({ options: optionsField }).options).toEqual(stored);
  });

  test("a value of the wrong type reads as the default, and a later version is refused", () => {
    expect(size.get(open({ version: 1, values: { size: "x" }, patterns: {} }))).toBe(14);
    expect(() => open({ version: 2 })).toThrow("saved options of version 2");
  });
});

test("attributes are there from the start, and current when the events fire", () => {
  const view = makeView({ extensions: size });
  expect(view.dom.dataset.size).toBe("14");
  const seen = [];
  const listener = () => seen.push(view.dom.dataset.size);
  document.addEventListener("optionchange", listener, { once: true });
  view.dispatch({ effects: size.set(18) });
  expect(seen).toEqual(["18"]);
});

test("trigger writes the attributes again, for mutation observers", () => {
  const view = makeView({ extensions: size });
  const store = data(view);
  const observer = new MutationObserver(() => {});
  observer.observe(view.dom, { attributeFilter: ["data-size"] });
  store.trigger();
  expect(observer.takeRecords()).toHaveLength(1);
});

test("a name that is no legal attribute gets the events alone", () => {
  const view = makeView({ extensions: createOption("a b", { value: 1, monitored: true }) });
  const heard = record(view, "data-a b");
  data(view)["a b"] = 2;
  data(view).trigger();
  expect([heard, view.dom.outerHTML.includes("data-a b")]).toEqual([[2, 2], false]);
});

test("a monitored option without a default drives a style through its event", () => {
  const view = makeView({ extensions: createOption("tabSize", { monitored: true }) });
  const whole = range(view).listen("optionchange", ({ detail }) => {
    if (detail.name === "tabSize") whole.element.style.tabSize = detail.value;
  });
  whole.data.tabSize = 4;
  expect(view.dom.style.tabSize).toBe("4");
});

test("a checkbox sets a host's autoindent option, which sendkeys honours", () => {
  const view = makeView({ doc: "  a", extensions: createOption("autoindent", { value: false }) });
  const checkbox = Object.assign(document.createElement("input"), { type: "checkbox" });
  checkbox.addEventListener("change", () => (data(view).autoindent = checkbox.checked));
  view.dom.append(checkbox);
  checkbox.click();
  expect(range(view, "end").sendkeys("{Enter}b").all()).toBe("  a\n  b");
});

test("data keeps working after setState", () => {
  const view = makeView({});
  const store = Object.assign(data(view), { note: "kept", tabsize: 3 });
  view.setState(EditorState.create());
  store.wrap = true;
  expect([store.note, store.tabsize, view.dom.dataset.wrap]).toEqual(["kept", 4, "true"]);
});

test("the members of data cannot be option names", () => {
  expect(() => createOption("all")).toThrow("needs a name");
});

test("a plugin reads a built-in option while the view is being made", () => {
  let seen;
  const plugin = ViewPlugin.define((view) => (seen = { tabsize: data(view).tabsize }));
  makeView({ extensions: [plugin, EditorState.tabSize.of(3)] });
  expect(seen).toEqual({ tabsize: 3 });
});

test.each([
  ["is not writable", { writable: false }],
  ["throws at it", { validate: JSON.parse }],
])("a stored value reads as unset if its option %s", (_, spec) => {
  const options = { version: 1, values: { limit: "{" }, patterns: {} };
  const json = { ...EditorState.create().toJSON(), options };
  const extensions = createOption("limit", { value: "1", ...spec });
  const state = EditorState.fromJSON(json, { extensions }, { options: optionsField });
  expect(data(headless(state)).limit).toBe("1");
});

test("a save that was under way when the state was stored reads as dirty", () => {
  const options = { version: 1, values: { savestatus: "pending" }, patterns: {} };
  const json = { ...EditorState.create().toJSON(), options };
  const editor = headless(EditorState.fromJSON(json, {}, { options: optionsField }));
  expect(data(editor).savestatus).toBe("dirty");
});

test("a monitored value that has no text gets no attribute, and leaves the view working", () => {
  const view = makeView({ extensions: createOption("shape", { value: {}, monitored: true }) });
  data(view).shape = Object.create(null);
  view.dispatch({ changes: { from: 0, insert: "a" } });
  expect([view.dom.dataset.shape, view.contentDOM.textContent]).toEqual([undefined, "a"]);
});
