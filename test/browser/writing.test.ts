// A writer in the playground, with real keys. markdown-it judges the result.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { playgroundFiles } from "../../scripts/site.js";
import { inBrowsers, press, violations } from "../support/browser";

const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

const meant = `
  <h1>Kite</h1>
  <p>A <strong>small</strong> tool. See <a href="https://example.com/docs">the docs</a>.</p>
  <ol>
    <li>Install<ol><li>Fetch</li><li>Build</li></ol></li>
    <li>Run</li>
  </ol>
  <table>
    <thead><tr><th>Name</th><th style="text-align:right">Size</th></tr></thead>
    <tbody>
      <tr><td>凧</td><td style="text-align:right">1</td></tr>
      <tr><td><code>kite</code></td><td style="text-align:right">20</td></tr>
    </tbody>
  </table>
  <p><img src="blob:" alt="logo"></p>
  <pre><code>npm i kite</code></pre>
  <ul><li>[x] Ship</li></ul>`;

const compact = (html) => html.replace(/\n\s*/g, "").replace(/blob:[^"]+/g, "blob:");

function writer(tab) {
  const keys = (...chords) => press(tab.page, ...chords);
  const eventually = (read) => expect.poll(read, { timeout: 30_000 });
  const source = () =>
    tab.page.$$eval(".cm-line", (lines) => lines.map((line) => line.textContent).join("\n"));
  const isInText = () => tab.page.evaluate(() => document.activeElement.matches(".cm-content"));

  // The playground keeps a copy of unsaved text as it closes, so leave it before clearing up.
  afterEach(async () => {
    await tab.page.goto(new URL("icon.svg", tab.server.url).href);
    await tab.page.evaluate(() => localStorage.clear());
  });

  /** The driver would insert a tab as text. */
  async function type(text) {
    for (const part of text.split(/(\t)/))
      await (part === "\t" ? keys("Tab") : tab.page.keyboard.type(part));
  }

  async function startEmpty() {
    await tab.page.focus(".cm-content");
    await keys("Mod-a", "Backspace");
  }

  /** Clicks a toolbar item, which may be in the More menu, and then entries of its menu. */
  async function use(name, ...entries) {
    const button = await tab.page.$(`.cm-toolbar > [name=${name}]`);
    const fits = await button.isVisible();
    await (fits ? button.click() : tab.page.click(".cm-toolbar [name=more]"));
    for (const entry of fits ? entries : [name, ...entries]) {
      await (
        await tab.page.waitForSelector(`[role=menu] [name=${entry}]`, { visible: true })
      ).click();
    }
  }

  /** No driver can put a file on the clipboard, and Firefox empties the data of a made-up event. */
  function deliver(kind, { file, text = {} }, point = {}) {
    const send = (kind, file, text, point) => {
      const data = new DataTransfer();
      if (file) data.items.add(new File([file.content], file.name, { type: "image/svg+xml" }));
      for (const [format, value] of Object.entries(text)) data.setData(format, value);
      const event = new MouseEvent(kind, { bubbles: true, cancelable: true, ...point });
      Object.assign(event, { [kind === "paste" ? "clipboardData" : "dataTransfer"]: data });
      document.querySelector(".cm-content").dispatchEvent(event);
    };
    return tab.page.evaluate(send, kind, file, text, point);
  }

  test.each([1280, 360])("writes a README by toolbar and keys at %i px", async (width) => {
    await tab.page.setViewport({ width, height: 900 });
    await startEmpty();
    await keys("Mod-Alt-1");
    await type("Kite\n\nA ");
    await use("bold");
    await type("small");
    await use("bold");
    await type(" tool. See ");
    await keys("Mod-k");
    await type("the docs\thttps://example.com/docs\t.\n\n");

    await use("orderedList");
    await type("Install\n\tFetch\nBuild\n");
    await use("liftItem");
    await type("Run\n\n");

    await use("table", "insertTable");
    await type("Name\tSize\t");
    await use("table", "deleteColumn");
    await use("table", "alignRight");
    await type("\t凧\t1\tkite");
    await use("code");
    await type("\t20\n");

    await deliver("paste", { file: { name: "logo.svg", content: picture } });
    await eventually(source).toContain("](blob:");
    await type("\n\n");
    await use("codeBlock");
    await type("npm i kite");
    await keys("Mod-End");
    await use("taskList");
    await type("Ship");
    await keys("Mod-Enter");

    expect(compact(new MarkdownIt().render(await source()))).toBe(compact(meant));
    expect(await source()).toContain("| Name   | Size |\n| ------ | ---: |\n| 凧     |    1 |");
  });

  test("Tab stays in a list and a table, and leaves after Escape", async () => {
    // Escape frees Tab for two seconds, which a busy machine can take between two keys.
    await tab.page.evaluate(() => (Date.now = () => 1));
    await startEmpty();
    await type("- a\t");
    expect(await isInText()).toBe(true);
    await keys("Escape", "Tab");
    expect(await isInText()).toBe(false);

    await startEmpty();
    await use("table", "insertTable");
    await keys("Tab");
    expect(await isInText()).toBe(true);
    // This Escape is used up, by deselecting the title.
    await keys("Escape", "Tab");
    expect(await isInText()).toBe(false);
  });

  test("a dropped image goes to the pointer, and a failure is shown accessibly", async () => {
    await startEmpty();
    await type("a\nb");
    const { x, y } = await (await tab.page.$(".cm-line")).boundingBox();
    const point = { clientX: x + 200, clientY: y + 5 };
    await deliver("drop", { file: { name: "c.svg", content: picture } }, point);
    await eventually(source).toMatch(/^a!\[c\]\(blob:.*\)\nb$/);
    await keys("Mod-z");

    await deliver("paste", { file: { name: "d.svg", content: "broken" } });
    const alert = await tab.page.waitForSelector(".cm-upload-error [role=alert]");
    expect(await alert.evaluate((node) => node.textContent)).toMatch(
      /^d.svg could not be uploaded: /,
    );
    expect(await source()).toBe("a\nb");
    await use("table");
    expect(await violations(tab.page, ".cm-editor")).toEqual([]);
  });

  test("pasted HTML becomes Markdown, and loads nothing", async () => {
    await startEmpty();
    const html = '<h2>a</h2><img src="b.png" onerror="window.ran = true"><table><th>c<th>d</table>';
    await deliver("paste", { text: { "text/html": html, "text/plain": "a" } });
    expect(await source()).toBe("## a\n\n![](b.png)\n\n| c   | d   |\n| --- | --- |");
    const traces = () => [
      "ran" in window,
      performance.getEntriesByName(new URL("b.png", location).href),
    ];
    expect(await tab.page.evaluate(traces)).toEqual([false, []]);
  });

  // Firefox's driver cannot answer the file dialog.
  test.runIf(tab.name === "Chromium")("the Image button asks for files", async () => {
    const folder = mkdtempSync(join(tmpdir(), "cockpit-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "e.svg"), picture);
    await startEmpty();
    for (const pattern of [/^!\[e\]\(blob:[^)]*\)$/, /^(!\[e\]\(blob:[^)]*\)){2}$/]) {
      const [dialog] = await Promise.all([tab.page.waitForFileChooser(), use("image")]);
      await dialog.accept([join(folder, "e.svg")]);
      await eventually(source).toMatch(pattern);
    }
    expect(await isInText()).toBe(true);
  });
}

inBrowsers("a writer", writer, { files: () => playgroundFiles("src/index.ts"), mainJourney: true });
