// Uses the playground at random, with real clicks and keys. It fails on an error in the page, on a
// stall, and on a text that undo does not restore. `SEED=7` gives another run.
//
// A run is made of rounds. Each puts the selection in some place, does one action and perhaps a few
// more, and then undoes everything. Every action starts at least one round in each sample.
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { bundle } from "../../scripts/serve.js";
import { playgroundFiles } from "../../scripts/site.js";
import { inBrowsers, press } from "../support/browser";

const seed = Number(process.env.SEED ?? 1);

/** No step comes near this many milliseconds, even on a slow machine, unless it never ends. */
const stallTime = 60_000;

const editingKeys = ["Enter", "Backspace", "Delete", "Tab", "Escape", "ArrowDown", "Shift-End"];
const headingKeys = ["Mod-Alt-0", "Mod-Alt-1", "Mod-Alt-6"];
const typedTexts = ["a b", "`", "<i>", "* ", "(é"];
const commandLines = ["d", "m0", "t.", "j", ">", "sort", "s/e/E/gc", "g/a/p", "set list!", "what"];
const otherButtons = ["#kinds button", "#tree button", "#back", "#forward", "#download", "#dark"];

/** Seeded random choices. */
function dice() {
  const numbers = fc.sample(fc.noBias(fc.nat(999_999)), { seed, numRuns: 20_000 });
  const fraction = () => numbers.pop() / 1_000_000;
  return {
    fraction,
    pick: (list) => list[Math.floor(fraction() * list.length)],
    shuffle: (list) =>
      list
        .map((item) => ({ item, order: fraction() }))
        .sort((a, b) => a.order - b.order)
        .map(({ item }) => item),
  };
}

function randomUse(tab) {
  const probe = (name, ...values) =>
    tab.page.evaluate((method, list) => window.probe[method](...list), name, values);

  /** All that a visitor can do, each with a `name` for the report. */
  async function listActions({ fraction, pick }) {
    const { page } = tab;
    const { toolbar, keys, recipes, options } = await probe("controls");
    const use = (selector) => ({
      name: `use ${selector}`,
      async run() {
        const point = await probe("aim", selector, fraction(), fraction());
        if (point) await page.mouse.click(...point);
      },
    });
    /** A toolbar item, in the row or in the More menu, and then any entry of a menu that it opens. */
    const useItem = (name) => ({
      name: `use ${name}`,
      async run() {
        const selector = `.cm-editor .cm-toolbar [name=${name}]`;
        if (!(await probe("isShown", selector))) await use("[name=more]").run();
        await use(selector).run();
        await use("[role=menu]:not(:has([role=menu])) > button").run();
      },
    });
    /** A button that replaces the text in its own time, perhaps after a question. */
    const open = (selector) => ({
      name: `open ${selector}`,
      async run() {
        if (!(await probe("isShown", selector))) return;
        await page.$eval("#status", (status) => status.replaceChildren());
        await use(selector).run();
        await page.waitForSelector("dialog[open], #status:not(:empty)", { timeout: 0 });
        if (!(await page.$("dialog[open]"))) return;
        await page.click("dialog[open] [value=discard]");
        await page.waitForSelector("#status:not(:empty)", { timeout: 0 });
      },
    });
    const hit = (...names) => ({ name: `press ${names}`, run: () => press(page, ...names) });
    const type = (text) => ({ name: `type ${text}`, run: () => page.keyboard.type(text) });
    const command = (line) => ({
      name: `run :${line}`,
      async run() {
        await page.focus(".cm-content");
        await press(page, "Mod-;");
        await page.keyboard.type(line);
        await press(page, "Enter");
      },
    });
    const shortcuts = keys.map((key) => key.replaceAll("+", "-").replace(/[A-Z]$/, "Key$&"));
    return {
      toolbar: toolbar.map(useItem),
      others: [
        ...recipes.map((_, index) => use(`.recipe:nth-child(${index + 1})`)),
        ...options.map((name) => use(`#options [aria-label=${name}]`)),
        ...[...otherButtons, "#keyboard button", ".cm-panel:not(.cm-toolbar) button"].map(use),
        ...[...shortcuts, ...headingKeys, ...editingKeys].map((key) => hit(key)),
        hit("Alt-F10", pick([..."abcdefghijklmnopqrstuvwxyz"])),
        hit("Alt-F10", "ArrowLeft", "ArrowLeft", "Enter"),
        ...["#samples button", "#saved-files button", "#original"].map(open),
        ...typedTexts.map(type),
        ...[...commandLines, pick(recipes)].map(command),
      ],
    };
  }

  /** Gives the function that takes one step, and fails with the round so far if that goes wrong. */
  function stepper(story) {
    const onConsole = (message) => {
      // CodeMirror's `logException` ends up here.
      if (message.type() === "error") tab.errors.push(message.text());
    };
    tab.page.on("console", onConsole);
    onTestFinished(() => tab.page.off("console", onConsole));
    return async (name, run) => {
      story.push(name);
      const report = `SEED=${seed}: ${story.join("; ")}`;
      let timer;
      const stall = new Promise((_, reject) => {
        timer = setTimeout(() => {
          reject(new Error(`The page stalled. ${report}`));
          // A frozen page cannot be left or closed.
          tab.page.browser().process().kill("SIGKILL");
        }, stallTime);
      });
      const work = run().catch((cause) => {
        throw new Error(`${cause.message}. ${report}`, { cause });
      });
      await Promise.race([work, stall]).finally(() => clearTimeout(timer));
      expect(tab.errors, report).toEqual([]);
    };
  }

  async function openSample(label) {
    // An earlier test may have saved this sample, or left a recovery copy.
    await tab.page.goto(new URL("icon.svg", tab.server.url).href);
    await tab.page.evaluate(() => (localStorage.clear(), caches.delete("playground-files-1")));
    await tab.page.goto(tab.server.url);
    await tab.page.click(`#samples button::-p-text("${label}")`);
    await tab.page.waitForSelector("#status::-p-text(Opened)", { timeout: stallTime });
    await probe("rememberOriginal");
  }

  async function undoAll() {
    const steps = await probe("prepareUndo");
    await press(tab.page, ...Array(steps).fill("Mod-z"));
    if (!(await probe("isOriginal"))) throw new Error("Undo did not restore the text");
  }

  test.each([
    // Markup depends most on the place, so here each toolbar item is tried in every kind of place.
    { sample: "Markdown", everyPlace: true, followUpChance: 0.3 },
    { sample: "Code", everyPlace: false, followUpChance: 0.4 },
    { sample: "100,000 lines", everyPlace: false, followUpChance: 0.1 },
  ])(
    "$sample survives every button, key and recipe",
    async ({ sample, everyPlace, followUpChance }) => {
      const random = dice();
      const { fraction, pick, shuffle } = random;
      const story = [];
      const step = stepper(story);
      await step(`open ${sample}`, () => openSample(sample));
      const places = await tab.page.evaluate("probe.places");
      const { toolbar, others } = await listActions(random);
      expect(toolbar.length).toBeGreaterThan(5);
      const rounds = [
        ...toolbar.flatMap((action) =>
          (everyPlace ? places : [pick(places)]).map((place) => ({ place, action })),
        ),
        ...others.map((action) => ({ place: pick(places), action })),
      ];

      for (const { place, action } of shuffle(rounds)) {
        story.length = 0;
        const where = [place, fraction(), fraction()];
        await step(`select ${where}`, () => probe("select", ...where));
        const actions = [action];
        while (fraction() < followUpChance) actions.push(pick([...toolbar, ...others]));
        for (const { name, run } of actions) {
          await step(name, () => run().then(() => probe("nextFrame")));
        }
        await step("undo", undoAll);
      }
    },
    1_200_000,
  );
}

async function files() {
  const loader = { ".md": "text", ".txt": "text" };
  // The package says that it has no side effects, which would drop the import of the playground.
  const script = await bundle("test/browser/random-use-page.ts", {
    loader,
    ignoreAnnotations: true,
  });
  return { ...(await playgroundFiles("src/index.ts")), "/main.js": script, "/favicon.ico": "" };
}

inBrowsers("the playground, used at random", randomUse, { files });
