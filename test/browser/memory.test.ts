import { expect, test } from "vitest";
import { inBrowsers } from "../support/browser";

function memory(tab) {
  /** How many bytes and DOM nodes stay after running `work` again, once a first run has warmed up. */
  async function growth(work, warmUp, count) {
    const measure = async (times) => {
      await tab.page.evaluate(work, times);
      await tab.page.evaluate(async () => {
        for (let round = 0; round < 3; round++) {
          await new Promise((resolve) => setTimeout(resolve, 200));
          window.gc();
        }
      });
      return tab.page.metrics();
    };
    const [before, after] = [await measure(warmUp), await measure(count)];
    return {
      bytes: after.JSHeapUsedSize - before.JSHeapUsedSize,
      nodes: after.Nodes - before.Nodes,
      listeners: after.JSEventListeners - before.JSEventListeners,
    };
  }

  test("making and destroying 300 editors leaves the heap flat", async () => {
    const churn = async (times) => {
      const { cm, mount, pack } = window;
      for (let made = 0; made < times; made++) {
        const view = mount("foo **bar**\n".repeat(20), [
          cm.history(),
          cm.markdown(),
          pack.cockpit(),
        ]);
        pack
          .range(view, [0, 3])
          .wrap({ tagName: "b" })
          .listen("optionchange", () => {});
        pack.createRange(view, "syntax").selectNodeContents(pack.documentTree(view, "syntax"));
        await pack.ex(view, "%s/foo/x/ | set list nonumber | ka");
        pack.openExPanel(view);
        view.destroy();
      }
    };
    const { bytes, nodes, listeners } = await growth(churn, 50, 300);
    // The browser holds on to the last editor or two. Anything that each left would show 300 times.
    expect(bytes).toBeLessThan(300_000);
    expect(listeners).toBeLessThan(300);
    expect(nodes).toBeLessThan(1500);
  }, 240_000);

  test("dropping 30,000 ranges, and editing on, leaves the heap flat", async () => {
    await tab.page.evaluate(() => void window.mount("word ".repeat(200), window.pack.cockpit()));
    const churn = (times) => {
      const { pack, view } = window;
      for (let made = 0; made < times; made++) {
        const dropped = pack.range(view, [made % 900, (made % 900) + 1]);
        if (made % 20 === 0) dropped.text(dropped.text() === "x" ? "y" : "x");
      }
    };
    expect((await growth(churn, 12_000, 30_000)).bytes).toBeLessThan(150_000);
  });
}

// Compiled code is on the heap too, and the engine goes on adding a megabyte of it at its own pace.
const withoutCompilers = "--no-opt --no-maglev --no-sparkplug --no-flush-bytecode";

inBrowsers("memory", memory, {
  only: "Chromium",
  flags: [`--js-flags=--expose-gc ${withoutCompilers}`],
});
