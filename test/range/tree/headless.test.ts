// @vitest-environment node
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
