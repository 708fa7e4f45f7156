// Vue wraps what is put in a `ref` in a Proxy, through which private fields cannot be read.
import {
  cockpit,
  createRange,
  createTextRange,
  data,
  documentTree,
  ex,
  getToolbar,
  headless,
  range,
  ViewRange,
  ViewTreeWalker,
} from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { reactive, readonly, ref, watch } from "vue";
import { makeView } from "../support/editors";

const whole = (view) => ViewRange.in(documentTree(view));
const walker = (view) => new ViewTreeWalker({ boundaries: whole(view) });

describe.each([
  ["ref", (value) => ref(value).value],
  ["reactive", (value) => reactive({ list: [value] }).list[0]],
  ["readonly", (value) => readonly({ value }).value],
])("in %s", (_, keep) => {
  test.each([
    ["a range", (view) => range(view, [0, 3]), (kept) => kept.text("1").all(), "1\ntwo"],
    ["its matches", (view) => range(view).matches(/t./), (kept) => [...kept].join(), "tw"],
    ["a DocRange", createRange, (kept) => kept.cloneRange().collapsed, true],
    ["a TextRange", createTextRange, (kept) => kept.duplicate().text, "one\ntwo"],
    ["a node", documentTree, (kept) => kept.lastChild.textContent, "two"],
    ["childNodes", (view) => documentTree(view).childNodes, (kept) => [...kept][1].from, 4],
    ["a ViewRange", whole, (kept) => kept.isEqual(kept.clone()), true],
    ["a ViewPosition", (view) => whole(view).end, (kept) => kept.nodeBefore.to, 7],
    ["a walker", walker, (kept) => kept.next().value.type, "elementStart"],
    ["a step", (view) => [...walker(view)][1], (kept) => kept.item.data, "one"],
    ["a toolbar", getToolbar, (kept) => kept.button("New").name, "New"],
    ["the options", data, (kept) => [kept.tabsize, kept.all.wrap], [4, false]],
  ])("%s works", (_, make, use, expected) => {
    const view = makeView({ doc: "one\ntwo", extensions: cockpit() });
    expect(use(keep(make(view)))).toEqual(expected);
  });

  test("a headless editor works", async () => {
    const editor = keep(headless({ doc: "b\na" }));
    await ex(editor, "sort");
    expect(range(editor).text()).toBe("a\nb");
  });
});

test("options can be set and watched through a ref, which may hold a range", () => {
  const view = makeView({ doc: "one", extensions: cockpit() });
  const options = ref(data(view));
  let changes = 0;
  watch(options, () => changes++, { deep: true, flush: "sync" });
  options.value.tabsize = 2;
  options.value.words = /-/;
  options.value.kept = range(view);
  expect([view.state.tabSize, options.value.kept.text(), changes]).toEqual([2, "one", 3]);
  expect(options.value.toJSON()).toEqual({ tabsize: 2, words: /-/ });
  delete options.value.tabsize;
  expect(view.state.tabSize).toBe(4);
});
