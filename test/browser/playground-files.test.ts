import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { playgroundFiles } from "../../scripts/site.js";
import { inBrowsers, violations } from "../support/browser";

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cockpit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function open(page, name, content) {
  const path = join(newFolder(), name);
  writeFileSync(path, content);
  await (await page.$("#open")).uploadFile(path);
}

const shown = (page, selector) =>
  expect.poll(() => page.$eval(selector, (found) => found.textContent), { timeout: 30_000 });

function files(tab) {
  // The playground remembers its file as it closes, so leave it before clearing up.
  afterEach(async () => {
    await tab.page.goto(new URL("icon.svg", tab.server.url).href);
    await tab.page.evaluate(() => localStorage.clear());
  });

  const russian = Buffer.from("cff0e8e2e5f22c20ece8f021", "hex");

  test("an encoding is asked for, with a preview, until one fits", async () => {
    const { page } = tab;
    await open(page, "a.txt", russian);
    await page.waitForSelector("#encoding[open]");
    expect(await violations(page, "#encoding")).toEqual([]);
    await page.click('#encoding [value="open"]');
    await shown(page, "#encoding-problem").toContain("not shift_jis");
    await page.select("#encoding-choice", "windows-1251");
    await shown(page, "#encoding-preview").toBe("Привет, мир!");
    await page.click('#encoding [value="open"]');
    await shown(page, "#status").toContain("a.txt as windows-1251");
    await shown(page, ".cm-content").toBe("Привет, мир!");
  });

  test("cancelling the choice keeps the open file", async () => {
    const { page } = tab;
    await open(page, "a.txt", russian);
    await page.waitForSelector("#encoding[open]");
    await page.click("#encoding button::-p-text(Cancel)");
    await shown(page, "#status").toContain("neither UTF-8 nor Western");
    await shown(page, ".cm-line").toBe("# Pre-flight checklist");
  });

  test.each(["Makefile", "notes.md"])("%s is downloaded under its name", async (name) => {
    const downloadPath = newFolder();
    const downloadBehavior = { policy: "allow", downloadPath };
    const context = await tab.page.browser().createBrowserContext({ downloadBehavior });
    const page = await context.newPage();
    await page.goto(tab.server.url);
    await open(page, name, "all:\n\techo\n");
    await shown(page, "#file-name").toBe(name);
    await page.click("#download");
    const path = join(downloadPath, name);
    const saved = () => existsSync(path) && readFileSync(path, "utf8");
    await expect.poll(saved, { timeout: 20_000 }).toBe("all:\n\techo\n");
    await context.close();
  });
}

inBrowsers("the playground's files", files, { files: () => playgroundFiles("src/index.ts") });
