// @vitest-environment node
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { html } from "@codemirror/lang-html";
import {
  createRange,
  createTextRange,
  documentTree,
  headless,
  ViewRange,
} from "codemirror-cockpit";
import { expect, test } from "vitest";

test("without a DOM, all works but parsing HTML, which says what is missing", () => {
  const editor = headless({ doc: "a<b" });
  const docRange = createRange(editor);
  docRange.selectNodeContents(documentTree(editor).firstChild);
  docRange.surroundContents({ tagName: "i" });
  docRange.insertNode(docRange.cloneContents());
  const textRange = createTextRange(editor);
  expect(textRange.htmlText).toBe("<i>a&lt;b</i><i>a&lt;b</i>");
  expect([...ViewRange.from(docRange)].length).toBe(4);
  expect(() => docRange.createContextualFragment("x")).toThrow(
    /needs an EditorView or a DOMParser/,
  );
  expect(() => textRange.pasteHTML("x")).toThrow(/needs an EditorView or a DOMParser/);
  expect(() => textRange.boundingTop).toThrow(/needs an EditorView/);

  const source = createTextRange(headless({ extensions: html() }));
  source.pasteHTML("<p>x</p>");
  expect(source.text).toBe("<p>x</p>");
});

test("a walk holds little for the nodes that it hands out, and only while the script runs", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const lines = 50_000;
  const root = documentTree(headless({ doc: "text\n".repeat(lines) }));
  const bytesPerLine = () => (collect(), process.memoryUsage().heapUsed / lines);
  const before = bytesPerLine();
  for (const item of ViewRange.in(root).getItems()) item.is("element");
  expect(bytesPerLine() - before).toBeLessThan(200);
  await new Promise((resolve) => setTimeout(resolve));
  expect(bytesPerLine() - before).toBeLessThan(30);
  expect(root.length).toBe(lines + 1);
});
