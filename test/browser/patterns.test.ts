import { expect, it } from "vitest";
import { inBrowsers } from "../support/browser";

const raw = String.raw;

/** Node's engine lacks modifiers and shared group names, so only browsers can check them. */
const patterns = [
  raw`(?i:a+)b`,
  raw`(a)(?i:\1)`,
  raw`(?i:(b)(?-i:\1))`,
  raw`(?i:[a-k]\b)`,
  raw`(?<n>a)\k<n>|(?<n>b)\k<n>`,
  raw`(?:(?<n>a)|(?<n>b))+`,
  raw`(?<=(\w+) )(\p{Lu})|😀.`,
];

inBrowsers("patterns", (tab) => {
  it("gives from our matcher what the browser's RegExp gives", async () => {
    const results = await tab.page.evaluate(async (sources) => {
      const doc = "Aab aA bb BB bB ab K 😀😀";
      const replacement = "<$&|$1|$2|$<n>>";
      const found = [];
      for (const source of sources) {
        let regexp;
        try {
          regexp = new RegExp(source, "gu");
        } catch {
          continue;
        }
        const editor = pack.headless({ doc });
        // The added branch never matches, but is too risky to be given to RegExp.
        await pack.ex(editor, `s/${source}|(?:x+)+y/${replacement}/g`);
        found.push({
          source,
          ours: `${editor.state.doc}`,
          theirs: doc.replace(regexp, replacement),
        });
      }
      return found;
    }, patterns);
    expect(results.length).toBeGreaterThan(0);
    for (const { source, ours, theirs } of results) expect(ours, source).toBe(theirs);
  });

  it("ends a runaway pattern with the right answer", async () => {
    const ending = await tab.page.evaluate(async () => {
      const editor = pack.headless({ doc: `${"word ".repeat(20_000)}!\nall words` });
      await pack.ex(editor, String.raw`%s/^(\w+\s?)*$/x/`);
      return editor.state.sliceDoc(100_000);
    });
    expect(ending).toBe("!\nx");
  });
});
