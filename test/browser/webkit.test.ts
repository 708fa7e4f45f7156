// The main journeys through the playground in Safari's engine, with real keys and clicks.
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { webkit } from "../../scripts/browsers.js";
import { serve } from "../../scripts/serve.js";
import { playgroundFiles } from "../../scripts/site.js";
import { launchWebKit } from "../support/webkit";

/** Plain WebDriver does not report a page's errors, so the page collects them. */
const collectErrors = `<script>
  window.errors = [];
  addEventListener("error", ({ message }) => errors.push(message));
  addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));
  console.error = (...parts) => errors.push(parts.join(" "));
</script>`;

describe.skipIf(!webkit.path)("the playground in WebKit", { tags: "extended" }, () => {
  let server;
  let page;

  const textsOf = (selector) =>
    page.evaluate(
      (selector) => [...document.querySelectorAll(selector)].map((part) => part.textContent),
      selector,
    );
  const text = async () => (await textsOf(".cm-line")).join("\n");
  const shows = (expected) => expect.poll(text).toBe(expected);
  const count = (selector) => expect.poll(async () => (await textsOf(selector)).length);
  const focusIsOn = (selector) => count(`${selector}:focus`).toBe(1);
  const item = (name) => `.cm-editor .cm-toolbar > [name=${name}]`;
  const entry = (name) => `[role=menu] [name=${name}]`;

  async function choose(name) {
    await count(entry(name)).toBe(1);
    await page.click(entry(name));
  }

  async function resize(width) {
    await page.resize(width, 900);
    await expect.poll(() => page.evaluate(() => innerWidth)).toBe(width);
    // The toolbar makes room in the frame after its size has changed.
    await page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  }

  async function command(line) {
    await page.press("Mod-;");
    await page.type(`${line}\n`);
  }

  beforeAll(async () => {
    const files = await playgroundFiles("src/index.ts");
    server = await serve({ ...files, "/": files["/"].replace("</title>", `$&${collectErrors}`) });
    page = await launchWebKit();
  });

  beforeEach(async () => {
    await page.goto(server.url);
    await resize(1400);
    await page.click(".cm-line");
    await page.press("Mod-a", "Backspace");
    await shows("");
  });

  afterEach(async () => {
    const errors = await page.evaluate(() => window.errors);
    // The playground keeps a copy of unsaved text as it closes, so leave it before clearing up.
    await page.goto(new URL("icon.svg", server.url).href);
    await page.evaluate(() => (localStorage.clear(), caches.delete("playground-files-1")));
    expect(errors).toEqual([]);
  });

  afterAll(async () => {
    server?.close();
    await page?.close();
  });

  test("a toolbar button toggles the selection, and leaves the focus in the text", async () => {
    await page.type("one two");
    await page.press("Mod-Shift-ArrowLeft");
    await page.click(item("bold"));
    await shows("one **two**");
    await count(`${item("bold")}[aria-pressed=true]`).toBe(1);
    await focusIsOn(".cm-content");
    await page.click(item("bold"));
    await shows("one two");
    await page.click(item("undo"));
    await shows("one **two**");
  });

  test("the toolbar works by arrows and by letters", async () => {
    await page.type("one");
    await page.press("Alt-F10", "Home");
    await focusIsOn(item("Save"));
    await page.press("ArrowRight");
    await focusIsOn(item("undo"));
    const letter = await page.evaluate(
      (selector) => document.querySelector(selector).dataset.letter,
      item("bold"),
    );
    await page.press(letter.toLowerCase(), "Escape");
    await shows("**one**");
    await focusIsOn(".cm-content");
  });

  test("the heading menu works by mouse and by keys", async () => {
    await page.type("one");
    await page.click(item("heading"));
    await choose("heading-2");
    await shows("## one");
    await focusIsOn(".cm-content");
    await page.evaluate((selector) => document.querySelector(selector).focus(), item("heading"));
    await page.press("Enter", "ArrowDown");
    await focusIsOn(entry("heading-3"));
    await page.press("Enter");
    await shows("### one");
    await count("[role=menu]").toBe(0);
  });

  test("a narrow toolbar is one row, and More has the rest", async () => {
    await page.type("one");
    await resize(500);
    const rows = await page.evaluate(() => {
      const boxes = [...document.querySelectorAll(".cm-editor .cm-toolbar > [name]")]
        .filter((control) => control.checkVisibility())
        .map((control) => control.getBoundingClientRect());
      return new Set(boxes.map(({ top, bottom }) => Math.round((top + bottom) / 2))).size;
    });
    expect(rows).toBe(1);
    await page.click(item("more"));
    await choose("codeBlock");
    await shows("```\none\n```\n");
    await page.click(item("more"));
    await count("[role=menu]").toBe(1);
    await page.click("h1");
    await count("[role=menu]").toBe(0);
  });

  test("Bold goes on and off while typing", async () => {
    await page.type("a ");
    await page.press("Mod-b");
    await page.type("bold");
    await page.click(item("bold"));
    await page.type(" word");
    await shows("a **bold** word");
  });

  test("Tab nests a list item, and Shift-Tab lifts it", async () => {
    await page.type("- a\n\tb");
    await shows("- a\n  - b");
    await page.press("Shift-Tab");
    await shows("- a\n- b");
  });

  test("Tab moves between the cells of a table, and lines them up", async () => {
    await page.type("| a | b |\n|-|-|\n| c");
    await page.type("\tlong\t");
    await expect.poll(text).toContain("| a   | b    |\n| --- | ---- |\n| c   | long |");
    await page.press("Shift-Tab");
    await page.type("d");
    await expect.poll(text).toContain("| c   | d |");
  });

  test("the palette finds a command by its words, and its report can undo it", async () => {
    await page.type("b\nc\na");
    await command("sort lines");
    await shows("a\nb\nc");
    await page.click(".cm-ex-report button");
    await shows("b\nc\na");
    await page.press("Mod-;");
    await page.click("[role=option]");
    await shows("a\nb\nc");
    await focusIsOn(".cm-content");
  });

  test("a substitution is previewed, cancelled, run, undone and redone", async () => {
    await page.type("foo 1\nfoo 2");
    const line = "%s/\\<f\\(o*\\)/b\\1t/";
    await page.press("Mod-;");
    await page.type(line);
    await shows("boot 1\nboot 2");
    await page.press("Escape");
    await shows("foo 1\nfoo 2");
    await command(line);
    await focusIsOn(".cm-content");
    await shows("boot 1\nboot 2");
    await page.press("Mod-z");
    await shows("foo 1\nfoo 2");
    await page.press("Mod-y");
    await shows("boot 1\nboot 2");
  });

  test("a substitution asks about each match", async () => {
    await page.type("a a a");
    await command("s/a/b/gc");
    await focusIsOn(".cm-ex-prompt");
    await page.press("y", "n");
    await page.click(".cm-ex-prompt button");
    await focusIsOn(".cm-content");
    await shows("b a b");
  });

  test(":normal edits each line, as one undo step", async () => {
    await page.type("one two\nthree four");
    await command("%normal dwA;");
    await focusIsOn(".cm-content");
    await shows("two;\nfour;");
    await page.press("Mod-z");
    await shows("one two\nthree four");
  });

  test("saved text is there after a reload, and so is unsaved text", async () => {
    await page.type("saved");
    await page.press("Mod-s");
    await count(".Save.clean").toBe(1);
    await page.reload();
    await shows("saved");
    await page.click(".cm-line");
    await page.type(" and not");
    await count(".Save.dirty").toBe(1);
    await page.reload();
    await shows("saved and not");
    await count(".Save.dirty").toBe(1);
  });
});
