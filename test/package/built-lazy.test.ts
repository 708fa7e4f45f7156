// The lazy entry in a production Vite build.
import { readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test } from "vitest";
import { blankPage, fromRoot } from "../../scripts/serve.js";
import { firstLoad, firstLoadLimit, gzipSize, viteChunks } from "../../scripts/sizes.js";
import { inBrowsers, press, violations } from "../support/browser";

const using = (names, entry) => `import { ${names} } from "${entry}"; console.log(${names});`;
const lazyCockpit = using("cockpit", "codemirror-cockpit/lazy");

test("the first load is within its limit, and each fetched part is one file", async () => {
  const chunks = await viteChunks(lazyCockpit);
  const first = firstLoad(chunks);
  const size = first.reduce((sum, { code }) => sum + gzipSize(code), 0);
  expect(size).toBeLessThan(firstLoadLimit);
  // A third chunk has what both parts import. Add an export of each of its modules to `shared` in
  // src/lazy/part.ts.
  const later = chunks.filter((chunk) => !first.includes(chunk));
  expect(later.filter((chunk) => !chunk.isDynamicEntry).flatMap((c) => c.moduleIds)).toEqual([]);
  expect(later.map(({ name }) => name).sort()).toEqual(["cockpit-ex", "cockpit-writing"]);
});

test.each([
  ["codemirror-cockpit/lazy", "createOption, data, range, toolbar, markdownItems, ex, exPanel"],
  ["codemirror-cockpit", "createOption, data, range, toolbar, markdownItems, defineExCommand"],
])("other imports from %s leave ex out of the first load", async (entry, names) => {
  const first = firstLoad(await viteChunks(lazyCockpit + using(names, entry)));
  const modules = first.flatMap(({ moduleIds }) => moduleIds);
  expect(modules.some((id) => id.endsWith("range/range.js"))).toBe(true);
  expect(modules.filter((id) => /ex\/(run|pattern|syntax)\/|regexpp/.test(id))).toEqual([]);
});

/** What the server has, which a test changes to make a fetch slow or fail. */
const site = {};
let built;
const pathOf = (part) => Object.keys(built).find((path) => path.includes(`cockpit-${part}`));

async function files() {
  if (built) return site;
  const app = readFileSync(fromRoot("test/package/lazy-app.js"), "utf8");
  const chunks = await viteChunks(app, { withPeers: true });
  built = blankPage(`import "/${firstLoad(chunks)[0].fileName}";`);
  for (const { fileName, code } of chunks) built[`/${fileName}`] = code;
  return Object.assign(site, built);
}

/** Keeps a part back until the returned function is called. */
function delay(part) {
  let send;
  site[pathOf(part)] = new Promise((resolve) => (send = () => resolve(built[pathOf(part)])));
  return send;
}

/** Refuses a part until the returned function is called. */
function refuse(part) {
  delete site[pathOf(part)];
  return () => Object.assign(site, built);
}

inBrowsers(
  "the lazy entry",
  (tab) => {
    beforeEach(() => void (tab.server.requests.length = 0));
    afterEach(() => {
      Object.assign(site, built);
      // Firefox reports a refused module as an error of the page, although the page has caught it.
      tab.errors = tab.errors.filter((message) => !/^Loading module from .*cockpit-/.test(message));
    });
    const start = (doc, config) =>
      tab.page.evaluate((...args) => window.start(...args), doc, config);
    const seen = (read) => expect.poll(() => tab.page.evaluate(read), { timeout: 30_000 });
    const doc = () => seen(() => window.view.state.doc.toString());
    const line = () => seen(() => document.querySelector(".cm-ex-panel input")?.value);
    const alert = () => seen(() => document.querySelector("[role=alert]")?.textContent);
    const arrived = () => tab.page.waitForSelector(".cm-ex-panel input[role=combobox]");
    const type = (text) => tab.page.keyboard.type(text);
    const requests = (part) => tab.server.requests.filter((path) => path === pathOf(part)).length;

    test("fetches the writing part on first use, and ex only for its key", async () => {
      await start("**a**");
      await tab.page.waitForSelector("[name=bold][aria-pressed=false]");
      expect([requests("writing"), requests("ex")]).toEqual([0, 0]);
      await press(tab.page, "ArrowRight", "ArrowRight", "ArrowRight");
      await tab.page.waitForSelector("[name=bold][aria-pressed=true]");
      expect([requests("writing"), requests("ex")]).toEqual([1, 0]);
      await press(tab.page, "Mod-;");
      await arrived();
      await type("shout\n");
      await doc().toBe("**A**");
      expect(requests("ex")).toBe(1);
    });

    test("runs the lines that were entered meanwhile, and keeps the rest", async () => {
      const send = delay("ex");
      await start("b\na");
      await press(tab.page, "Mod-;");
      await type("%sort\n%s/a/x/\n2dd");
      await press(tab.page, "Backspace");
      await doc().toBe("b\na");
      expect(await violations(tab.page, ".cm-panels-bottom")).toEqual([]);
      send();
      await doc().toBe("x\nb");
      await line().toBe("2d");
      await type("\n");
      await doc().toBe("x");
      await seen(() => window.view.hasFocus).toBe(true);
    });

    test("stops at an entered line that fails", async () => {
      const send = delay("ex");
      await start("a\nb");
      await press(tab.page, "Mod-;");
      await type("%s/nope/x/\n1d\n");
      send();
      await tab.page.waitForSelector(".cm-ex-error");
      await line().toBe("%s/nope/x/");
      await doc().toBe("a\nb");
    });

    test("Escape drops what was entered, and a button's command waits", async () => {
      const send = delay("ex");
      await start("a");
      await press(tab.page, "Mod-;");
      await type("d\n");
      await press(tab.page, "Escape");
      await type("b");
      await tab.page.click("[name=Save]");
      send();
      await seen(() => window.saved).toEqual(["ba"]);
      await seen(() => document.querySelector(".cm-loading, .cm-ex-waiting")).toBe(null);
    });

    test("a range's command follows its text", async () => {
      const send = delay("ex");
      await start("a\nb");
      await tab.page.evaluate(() => void window.range(window.view, "line", 2).ex("shout"));
      await type("c\n");
      send();
      await doc().toBe("c\na\nB");
    });

    test("says that a fetch failed, and Enter tries again", async () => {
      const mend = refuse("ex");
      await start("a");
      await press(tab.page, "Mod-;");
      await alert().toBe("The command line failed to load.");
      await type("s/a/b/\n");
      await seen(() => window.logged.length).toBe(2);
      await line().toBe("s/a/b/");
      expect(await violations(tab.page, ".cm-panels-bottom")).toEqual([]);
      mend();
      await type("\n");
      await doc().toBe("b");
      await alert().toBeFalsy();
    });

    test("Retry runs the button's command that failed", async () => {
      const mend = refuse("ex");
      await start("a");
      await tab.page.click("[name=Save]");
      await alert().toBe("The command line failed to load.");
      mend();
      await tab.page.click(".cm-loading button");
      await seen(() => window.saved).toEqual(["a"]);
    });

    test("a start-up script fetches ex at once", async () => {
      await start("a", { ex: { exrc: "map Alt-u %shout\ns/a/b/" } });
      await doc().toBe("b");
      await press(tab.page, "Alt-u");
      await doc().toBe("B");
    });

    test("keys after a formatting key wait for it, in order", async () => {
      const send = delay("writing");
      await start("");
      await press(tab.page, "Mod-b");
      await type("abx");
      await press(tab.page, "Backspace", "Mod-b");
      await type(" c");
      await doc().toBe("");
      send();
      await doc().toBe("**ab** c");
    });

    test("Tab in a list and a pasted image wait too", async () => {
      const send = delay("writing");
      await start("- a\n- b ");
      await press(tab.page, "Mod-End", "Tab");
      await tab.page.evaluate(() => {
        const clipboardData = new DataTransfer();
        clipboardData.items.add(new File(["x"], "x.png", { type: "image/png" }));
        const event = Object.assign(new Event("paste", { cancelable: true }), { clipboardData });
        window.view.contentDOM.dispatchEvent(event);
      });
      send();
      await doc().toBe("- a\n  - b ![x](/x.png)");
    });

    test("without the writing part typing goes on, and a formatting key tries again", async () => {
      const mend = refuse("writing");
      await start("");
      await press(tab.page, "Mod-b");
      await type("a");
      await alert().toBe("The formatting tools failed to load.");
      await doc().toBe("a");
      mend();
      await press(tab.page, "Mod-a", "Mod-b");
      await doc().toBe("**a**");
      await alert().toBeFalsy();
    });
  },
  { files, headers: { "cache-control": "no-store" } },
);
