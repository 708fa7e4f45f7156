// @vitest-environment node
import { ex, headless } from "codemirror-cockpit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { table } from "../table";

table([
  ["a\nb\nc\n", "reverse", "c\nb\na\n"],
  ["a\nb\nc\nd", "2,$rev", "a\nd\nc\nb"],
  ["b\na\nb\nB\na", "dedupe", "b\na\nB"],
  ["é\nÉ\nx\n", "dedupe i", "é\nx\n"],
  ["a\nb\na\nb\na", "2,4dedupe", "a\nb\na\na"],
  ["a\n\nb\n", "enumerate", "1. a\n2. \n3. b\n"],
  ["a\nb\nc", "2,3enumerate 9", "a\n9. b\n10. c"],
  ["\ta\tbcd\t\te", "expand", "    a   bcd     e"],
  ["漢\tx", "set noexpandtab tabsize=8 | expand", "漢      x"],
  ["      a    b\n  \tc", "set expandtab | unexpand", "\t  a    b\n\tc"],
]);

it("reverses and dedupes as arrays do", async () => {
  const lines = fc.array(fc.constantFrom("a", "b", "c", ""), { minLength: 1 });
  const asText = (texts) => `${texts.join("\n")}\n`;
  const after = async (texts, line) => {
    const editor = headless({ doc: asText(texts) });
    await ex(editor, line);
    return editor.state.doc.toString();
  };
  await fc.assert(
    fc.asyncProperty(lines, async (texts) => {
      expect(await after(texts, "reverse")).toBe(asText(texts.toReversed()));
      expect(await after(texts, "dedupe")).toBe(asText([...new Set(texts)]));
    }),
  );
});
