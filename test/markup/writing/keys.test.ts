import {
  autocompletion,
  acceptCompletion,
  completionStatus,
  startCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, indentWithTab } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { markdown } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { keymap, runScopeHandlers } from "@codemirror/view";
import { cockpit, markdownItems, toolbar, writing } from "codemirror-cockpit";
import { expect, test, vi } from "vitest";
import { makeView, marked, show } from "../../support/editors";

/** Presses a key such as "Shift-Tab", and says whether the editor used it. */
function press(view, chord) {
  const names = chord.split("-");
  const key = names.at(-1);
  const held = { shiftKey: names.includes("Shift"), ctrlKey: names.includes("Mod") };
  return runScopeHandlers(view, new KeyboardEvent("keydown", { key, ...held }), "editor");
}

/** The text after some keys, of which those in quotes are typed. "!" stands for an unused key. */
function after(source, keys, extensions = [markdown(), cockpit()]) {
  const view = makeView(marked(source, extensions));
  let unused = "";
  for (const key of keys.split(" ")) {
    if (key.startsWith("'")) view.dispatch(view.state.replaceSelection(key.slice(1, -1)));
    else if (!press(view, key)) unused += "!";
  }
  return show(view.state) + unused;
}

test.each([
  ["a‸", "Tab Shift-Tab", "a‸!!"],
  ["- a‸", "Tab Shift-Tab", "- a‸"],
  ["- a\n- b‸", "Tab", "- a\n  - b‸"],
  ["- a\n  ```\n  b‸\n  ```", "Tab", "- a\n  ```\n  b‸\n  ```!"],
  ["- a\n- |b‸|c|\n  |-|-|", "Tab", "- a\n- | b   | «c»   |\n  | --- | --- |"],
  ["> |a‸|\n> |-|\n> |b|", "Enter", "> | a   |\n> | --- |\n> | «b»   |"],
  ["1. a\n   - ‸", "Enter", "1. a\n2. ‸"],
  ["- a\n  1. ‸", "Enter", "- a\n- ‸"],
  ["- [ ] a‸", "Mod-Enter", "- [x] a‸"],
  ["- a‸", "Mod-Enter", "- a‸!"],
  ["|‸|b|\n|-|-|", "Mod-b 'a' Tab", "| **a** | «b»   |\n| ----- | --- |"],
  ["|‸|\n|-|\n|b|", "Mod-b 'a' Enter", "| **a** |\n| ----- |\n| «b»     |"],
  // A new link.
  ["‸", "Mod-k 'a' Tab 'u' Tab Tab", "[a](u)‸!"],
  ["«a»", "Mod-k 'u' Shift-Tab 'b' Tab Tab", "[b](u)‸"],
  ["- x\n- ‸", "Mod-k 'a' Tab", "- x\n- [a](‸)"],
  ["![a‸]()", "Tab", "![a](‸)"],
  ["«a»", "Mod-k Mod-k", "a‸"],
  // A link that is there.
  ["[a‸](u)", "Tab", "[a‸](u)!"],
  ["[a‸](u) b", "Mod-k 'v' Tab", "[a](v)‸ b"],
  ["[a](u)‸", "Mod-k Mod-k", "[a](«u»)"],
  ["[a](u‸v)", "Mod-k", "[a](«uv»)"],
  ['«[a](<u v> "t")»', "Mod-k", '[a](<«u v»> "t")'],
  ["[a‸]()", "Mod-k", "[a](‸)"],
  ["[![a‸](i)](u)", "Mod-k", "[![a](i)](«u»)"],
  ["<http://a‸.b>", "Mod-k", "<«http://a.b»>"],
  ["[a‸][R]\n\n> [r]: /u", "Mod-k", "[a][R]\n\n> [r]: «/u»"],
  ["[a‸]\n\n[A]: /u", "Mod-k", "[a]\n\n[A]: «/u»"],
  ["«[a]»\n\n[a]: /u", "Mod-k", "[a]\n\n[a]: «/u»"],
  ["[a‸][]\n\n[a]: /u", "Mod-k", "[a][]\n\n[a]: «/u»"],
])("in %j, %s gives %j", (source, keys, expected) => {
  expect(after(source, keys)).toBe(expected);
});

test("Mod-k edits a link in HTML, and with the toolbar alone", () => {
  expect(after('<a href="u">a‸</a>', "Mod-k", [html(), cockpit()])).toBe('<a href="«u»">a</a>');
  const alone = [markdown(), toolbar({ items: markdownItems })];
  expect(after("[a‸](u)", "Mod-k", alone)).toBe("[a](«u»)");
});

test("Tab is the host's in a read-only editor, and when the keys are off", () => {
  const setups = [
    [writing(), EditorState.readOnly.of(true)],
    writing({ keys: false }),
    cockpit({ writingKeys: false }),
  ];
  for (const setup of setups)
    expect(after("- a\n- b‸", "Tab", [markdown(), setup])).toBe("- a\n- b‸!");
});

test("lists come before indentWithTab, which keeps the rest", () => {
  const extensions = [keymap.of([indentWithTab]), markdown(), writing()];
  expect(after("1. a\n2. b‸", "Tab", extensions)).toBe("1. a\n   1. b‸");
  expect(after("a‸", "Tab", extensions)).toBe("  a‸");
});

test("a host's Mod-Enter is kept, and CodeMirror's gives way in a task", () => {
  const submit = vi.fn(() => true);
  const withKeys = (keys) => [markdown(), cockpit(), keymap.of(keys)];
  expect(after("- [ ] a‸", "Mod-Enter", withKeys(defaultKeymap))).toBe("- [x] a‸");
  expect(after("- [ ] a‸", "Mod-Enter", withKeys([{ key: "Mod-Enter", run: submit }]))).toBe(
    "- [ ] a‸",
  );
  expect(submit).toHaveBeenCalledOnce();
});

test("a host's Tab accepts an open completion in a list", async () => {
  const source = () => ({ from: 6, options: [{ label: "bird" }] });
  const completion = autocompletion({ override: [source], interactionDelay: 0 });
  const keys = keymap.of([{ key: "Tab", run: acceptCompletion }, indentWithTab]);
  const view = makeView(marked("- a\n- b‸", [markdown(), writing(), completion, keys]));
  startCompletion(view);
  await vi.waitUntil(() => completionStatus(view.state) === "active", 30_000);
  press(view, "Tab");
  expect(show(view.state)).toBe("- a\n- bird‸");
  press(view, "Tab");
  expect(show(view.state)).toBe("- a\n  - bird‸");
});
