import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { playgroundFiles } from "../../scripts/site.js";
import { inBrowsers, press, violations } from "../support/browser";

function playground(tab) {
  const eventually = (read) => expect.poll(read, { timeout: 30_000 });
  const textOf = (selector) => tab.page.$eval(selector, (found) => found.textContent);
  const click = (label) => tab.page.click(`button::-p-text(${JSON.stringify(label)})`);
  const attribute = (name) => tab.page.$eval(".cm-editor", (dom, key) => dom.dataset[key], name);
  const lines = () => tab.page.$$eval(".cm-line", (all) => all.map((line) => line.textContent));
  const start = async (count) => (await lines()).slice(0, count);

  // The playground keeps a copy of unsaved text as it closes, so leave it before clearing up.
  afterEach(async () => {
    await tab.page.goto(new URL("icon.svg", tab.server.url).href);
    await tab.page.evaluate(() => (localStorage.clear(), caches.delete("playground-files-1")));
  });

  async function type(text) {
    await tab.page.focus(".cm-content");
    await press(tab.page, "Mod-Home");
    await tab.page.keyboard.type(text);
  }

  async function save() {
    await press(tab.page, "Mod-s");
    await tab.page.waitForSelector(".Save.clean");
  }

  async function answer(label) {
    await (await tab.page.waitForSelector(`dialog[open] button::-p-text(${label})`)).click();
  }

  const shows = (line) => eventually(() => start(1)).toEqual([line]);
  const title = "# Pre-flight checklist";

  async function open(name, content) {
    const folder = mkdtempSync(join(tmpdir(), "cockpit-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, name), content);
    await (await tab.page.$("#open")).uploadFile(join(folder, name));
  }

  async function command(line) {
    await press(tab.page, "Mod-;");
    await tab.page.keyboard.type(line);
    await press(tab.page, "Enter");
  }

  async function downloaded() {
    await tab.page.evaluate(() => {
      HTMLAnchorElement.prototype.click = async function () {
        window.bytes = [...new Uint8Array(await (await fetch(this.href)).arrayBuffer())];
      };
    });
    await click("Download");
    return Buffer.from(await (await tab.page.waitForFunction("window.bytes")).jsonValue());
  }

  test("a newcomer opens a file, uses the toolbar and the command line, and saves", async () => {
    await open("my notes.md", "foo and foo\n\nmore text\n".repeat(1500));
    await eventually(() => textOf("#status")).toContain("my notes.md");
    // Firefox's driver cannot press the Menu key.
    await press(tab.page, tab.name === "Chromium" ? "ContextMenu" : "Alt-F10");
    const letter = await tab.page.$eval('[name="bold"]', (button) => button.dataset.letter);
    await press(tab.page, letter.toLowerCase(), "Escape");
    expect(await start(2)).toEqual(["**foo** and foo", ""]);
    await command("%s/foo/bar/g");
    await command("g/^$/d");
    await command("set nowrap | 1");
    await eventually(() => start(2)).toEqual(["**bar** and bar", "more text"]);
    expect(await attribute("wrap")).toBe("false");
    await press(tab.page, "Mod-z", "Mod-Home");
    await eventually(() => start(2)).toEqual(["**bar** and bar", ""]);
    await press(tab.page, "Mod-z", "Mod-Home");
    await eventually(() => start(2)).toEqual(["**foo** and foo", ""]);
    await tab.page.waitForSelector(".Save.dirty");
    await command("w");
    await tab.page.waitForSelector(".Save.clean");
    await tab.page.reload();
    await shows("**foo** and foo");
  });

  test("the visitor's options outlast a reload, and those of the file do not", async () => {
    await tab.page.focus(".cm-content");
    await command("set nowrap dark fontsize=20 readonly filetype=js");
    await eventually(() => attribute("filetype")).toBe("js");
    await tab.page.reload();
    await shows(title);
    const names = ["wrap", "dark", "fontsize", "readonly", "filetype"];
    expect(await Promise.all(names.map(attribute))).toEqual(["false", "true", "20", "false", "md"]);
    expect(await tab.page.$eval("#dark", (control) => control.checked)).toBe(true);
    const fontSize = (scroller) => getComputedStyle(scroller).fontSize;
    expect(await tab.page.$eval(".cm-scroller", fontSize)).toBe("20px");
  });

  test("a saved sample outlasts a reload, its button, and a look at the original", async () => {
    await type("mine ");
    await save();
    await tab.page.reload();
    await shows(`mine ${title}`);
    await click("Code");
    await eventually(() => textOf("#file-name")).toBe("route.js");
    await click("Markdown");
    await shows(`mine ${title}`);
    await (await tab.page.waitForSelector("#original", { visible: true })).click();
    await shows(title);
    await tab.page.focus(".cm-content");
    await command("e!");
    await shows(`mine ${title}`);
  });

  test("files in the cache are listed, and a file from disk does not hide its namesake", async () => {
    await tab.page.evaluate(async () => {
      const cache = await caches.open("playground-files-1");
      await cache.put("saved/my%20notes%2F1.txt", new Response("\ufeffolder\r\n"));
      await cache.put("saved/a.txt", new Response("saved"));
    });
    await tab.page.reload();
    await (await tab.page.waitForSelector('#saved button::-p-text("my notes/1.txt")')).click();
    await shows("older");
    expect((await downloaded()).toString()).toBe("\ufeffolder\r\n");
    await open("a.txt", "from disk");
    await eventually(() => textOf("#status")).toContain("replaces your saved file");
    await click("a.txt");
    await shows("saved");
  });

  test("unsaved work is not replaced without a question", async () => {
    await type("one ");
    await click("Code");
    await tab.page.waitForSelector("dialog[open]");
    expect(await violations(tab.page)).toEqual([]);
    await answer("Save");
    await eventually(() => textOf("#file-name")).toBe("route.js");
    await click("Markdown");
    await shows(`one ${title}`);
    await type("two ");
    await open("a.txt", "from disk");
    await tab.page.waitForSelector("dialog[open]");
    await press(tab.page, "Escape");
    await click("Markdown");
    await tab.page.waitForSelector("dialog[open]");
    expect(await start(1)).toEqual([`two one ${title}`]);
    await answer("Discard");
    await shows(`one ${title}`);
  });

  test("a save that fails keeps the text in the editor", async () => {
    await tab.page.evaluate(() => {
      Cache.prototype.put = () => Promise.reject(new DOMException("", "QuotaExceededError"));
    });
    await type("one ");
    await click("Code");
    await answer("Save");
    await eventually(() => textOf("#status")).toContain("QuotaExceededError");
    expect(await start(1)).toEqual([`one ${title}`]);
  });

  test("unsaved work comes back after a reload, also once it was downloaded", async () => {
    await open("a.txt", "from disk");
    await shows("from disk");
    await type("one ");
    await downloaded();
    await tab.page.reload();
    await shows("one from disk");
    expect([await textOf("#file-name"), await attribute("savestatus")]).toEqual(["a.txt", "dirty"]);
  });

  test("the status names an encoding that is not UTF-8", async () => {
    await open("a.txt", Buffer.from("café", "latin1"));
    await eventually(() => textOf("#status")).toContain("a.txt as windows-1252");
  });

  test.each([
    ["UTF-8 with a BOM and CRLF", Buffer.from("\ufeffcafé\r\nb"), "\ufeffcafé\r\nb"],
    ["UTF-16", Buffer.from("\ufeffcafé\nb", "utf16le"), "\ufeffcafé\nb"],
    ["Windows-1252 with CR", Buffer.from("café\rb", "latin1"), "café\rb"],
  ])("a file in %s opens, and downloads with its line ends and BOM", async (_, bytes, written) => {
    await open("a.txt", bytes);
    await eventually(lines).toEqual(["café", "b"]);
    expect((await downloaded()).toString()).toBe(written);
  });

  test("a binary file is refused and the text stays", async () => {
    const before = await lines();
    await open("a.png", Buffer.from([137, 80, 78, 71, 0, 0, 0, 13]));
    await eventually(() => textOf("#status")).toContain("binary");
    expect(await lines()).toEqual(before);
  });

  test("a dropped file opens, and its name stays text", async () => {
    const name = '<img src="x"> | "a".js';
    await tab.page.$eval(
      ".cm-content",
      (content, file) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(["let a"], file));
        const event = new Event("drop", { bubbles: true, cancelable: true });
        content.dispatchEvent(Object.assign(event, { dataTransfer }));
      },
      name,
    );
    await eventually(lines).toEqual(["let a"]);
    expect([await textOf("#file-name"), await attribute("filetype")]).toEqual([name, "js"]);
  });

  test.each(["Markdown", "Code", "100,000 lines"])("each recipe for %s works", async (sample) => {
    await click(sample);
    await tab.page.waitForSelector(`#samples [aria-pressed="true"]::-p-text("${sample}")`);
    for (const recipe of await tab.page.$$(".recipe")) {
      const line = await recipe.$eval("code", (code) => code.textContent);
      await tab.page.$eval("#status", (status) => (status.textContent = ""));
      await recipe.click();
      if (line.endsWith("/gc")) await press(tab.page, "a");
      await eventually(() => textOf("#status")).toMatch(/ took |matches/);
      if (line.endsWith("/gn")) continue;
      expect(await attribute("savestatus"), line).toBe("dirty");
      await press(tab.page, "Mod-z");
      expect(await attribute("savestatus"), line).toBe("clean");
    }
  });

  test("the table follows an option however it is set", async () => {
    await tab.page.click('#options [aria-label="list"]');
    await tab.page.focus(".cm-content");
    await command("set fontsize=20");
    await eventually(() => textOf("#options")).toMatch(/data-fontsize="20".*data-list="true"/);
  });

  test("the inspector shows both trees, and the walker steps both ways", async () => {
    expect(await textOf('#tree [aria-current="true"]')).toBe('StrongEmphasis "**bold**"');
    await click("StrongEmphasis");
    await eventually(() => textOf("#facts")).toContain('"**bold**"');
    const steps = [];
    for (const direction of ["#forward", "#forward", "#back"]) {
      await tab.page.click(direction);
      steps.push(await textOf("#step"));
    }
    expect(steps).toEqual(['text "**"', "elementEnd EmphasisMark", "elementEnd EmphasisMark"]);
    await tab.page.click("#kinds button");
    expect(await textOf('#tree [aria-current="true"]')).toMatch(/^line "Put the cursor/);
  });

  test("between blocks, the inspector shows the blocks next to the cursor", async () => {
    await tab.page.focus(".cm-content");
    await command("21");
    await eventually(() => textOf("#tree")).toMatch(/^document.*BulletList "- spare.*"Loaded on/);
  });

  test("the Hebrew keyboard types into its textarea", async () => {
    await tab.page.focus("#hebrew");
    await press(tab.page, "Mod-a");
    for (const key of ["כ", "ן", "ם", "Backspace"])
      await tab.page.click(`#keyboard [name="${key}"]`);
    expect(await tab.page.$eval("#hebrew", (area) => area.value)).toBe("כן");
  });

  test("axe-core finds nothing, light or dark, and nothing else is loaded", async () => {
    await tab.page.focus(".cm-content");
    await press(tab.page, "Mod-;");
    expect(await violations(tab.page)).toEqual([]);
    await tab.page.click("#dark");
    expect(await violations(tab.page)).toEqual([]);
    const loaded = await tab.page.evaluate(() =>
      performance.getEntriesByType("resource").map(({ name }) => name),
    );
    expect(loaded.filter((name) => !name.startsWith(tab.server.url))).toEqual([]);
  });

  test("at 320 px nothing runs off the page", async () => {
    await tab.page.setViewport({ width: 320, height: 640 });
    const overflow = () =>
      document.documentElement.scrollWidth - document.documentElement.clientWidth;
    expect(await tab.page.evaluate(overflow)).toBe(0);
  });
}

inBrowsers("the playground", playground, {
  files: () => playgroundFiles("src/index.ts"),
  mainJourney: true,
});
