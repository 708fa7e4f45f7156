import { describe, expect, onTestFinished, test } from "vitest";
import { inBrowsers, violations } from "../support/browser";
import { helpers, script } from "./toolbar-support";

inBrowsers(
  "the toolbar of cockpit()",
  (tab) => {
    const { ask, open, keys, click, walk } = helpers(tab);

    async function resize(width, more) {
      await tab.page.setViewport({ width, height: 640, ...more });
      await ask("drawn()");
    }

    async function openAt(width, config) {
      await open({ whole: true, ...config });
      await resize(width);
    }

    const names = (elements) => ask(`[...${elements}].map(({ name }) => name)`);
    const menuRows = `bar.dom.querySelectorAll("[role=menu] > button")`;
    const openMenus = () => ask(`bar.dom.querySelectorAll(":popover-open").length`);

    /** Checks that it is one row, in which every control can be clicked and no other would fit. */
    async function expectOneFullRow() {
      const { rows, covered, spare } = await ask(`{
        const boxes = row().map((control) => control.getBoundingClientRect());
        const [last, more] = boxes.slice(-2);
        const next = bar.dom.querySelector("[data-overflowed][name]");
        next.removeAttribute("data-overflowed");
        const needed = next.getBoundingClientRect().width;
        next.setAttribute("data-overflowed", "");
        ({
          rows: new Set(boxes.map(({ top, bottom }) => Math.round((top + bottom) / 2))).size,
          covered: row().filter((control) => !isInReach(control)).length,
          spare: (Math.max(more.left - last.right, last.left - more.right) - needed) / more.width,
        })
      }`);
      expect({ rows, covered }).toEqual({ rows: 1, covered: 0 });
      // The next item may also need room for a separator.
      expect(spare).toBeLessThan(1);
    }

    describe("the heading menu", () => {
      test("runs nothing until Enter, and opens on the current level", async () => {
        await openAt(1000);
        await ask(`find("heading").focus()`);
        expect(await walk("ArrowDown", "ArrowDown", "ArrowDown", "Escape")).toBe(
          "heading-0 heading-1 heading-2 heading",
        );
        expect(await ask("text()")).toBe("one two");
        expect(await walk(" ", "h", "h", "Enter")).toBe("heading-0 heading-1 heading-2 cm-content");
        expect(await ask("[text(), find('heading').value]")).toEqual(["## one two", "2"]);
        await ask(`find("heading").focus()`);
        expect(await walk("Enter", "Tab")).toBe("heading-2 cm-content");
        expect([await openMenus(), await ask("text()")]).toEqual([0, "## one two"]);
      });

      test("opens and closes by the mouse, and keeps the selection", async () => {
        await openAt(1000);
        await click("heading");
        await click("heading-1");
        await keys("x");
        expect(await ask("text()")).toBe("# x two");
        for (const close of [() => click("heading"), () => tab.page.mouse.click(900, 500)]) {
          await click("heading");
          expect([await openMenus(), await ask("find('heading').matches(':open')")]).toEqual([
            1,
            false,
          ]);
          await close();
          expect([await openMenus(), await ask("find('heading').ariaExpanded")]).toEqual([
            0,
            "false",
          ]);
        }
      });

      test("goes above a toolbar at the bottom of the screen", async () => {
        await ask(`document.querySelector("main").style.marginTop = "540px"`);
        await openAt(1000, { top: false });
        await click("heading");
        expect(await ask(`[...${menuRows}, find("heading")].every(isInReach)`)).toBe(true);
      });
    });

    test.each(["page", "shadow", "scroller", "zoomed", "scaled", "grid", "rtl"])(
      "is one row in a %s, and the More menu has the rest",
      async (place) => {
        if (place === "rtl") await ask("document.dir = 'rtl'");
        await openAt(2000, place === "rtl" ? {} : { place });
        const all = await names("row()");
        expect(all).not.toContain("more");
        for (const width of [700, 360]) {
          await resize(width);
          await expectOneFullRow();
        }
        await click("more");
        const shown = await names("row()");
        expect(shown.slice(-2)).toEqual(["command", "more"]);
        expect([...shown.slice(0, -2), ...(await names(menuRows)), "command"]).toEqual(all);
        await keys("End");
        expect(await ask(`[find("more"), [...${menuRows}].at(-1)].every(isInReach)`)).toBe(true);
        await resize(2000);
        expect([await names("row()"), await openMenus()]).toEqual([all, 0]);
      },
    );

    test("a hidden item keeps its button and its key, and the arrows pass it by", async () => {
      await openAt(1200);
      await ask(`find("quote").focus()`);
      await resize(200);
      expect(await ask("focused()")).toBe("command");
      expect(await walk("ArrowRight", "ArrowRight", "ArrowLeft", "Escape", "Mod-b")).toBe(
        "more undo more cm-content cm-content",
      );
      await ask(`find("quote").click()`);
      expect(await ask("[text(), find('bold').checkVisibility()]")).toEqual([
        "> **one** two",
        false,
      ]);
    });

    test("a hidden select is a submenu", async () => {
      await openAt(150);
      await keys("Alt-F10", "End");
      expect(await walk("Enter", "ArrowRight", "End", "ArrowLeft")).toBe(
        "heading heading-0 heading-6 heading",
      );
      await click("heading");
      await click("heading-3");
      expect([await ask("text()"), await openMenus()]).toEqual(["### one two", 0]);
      await ask(`find("heading").click()`);
      expect(await walk("ArrowDown", "Escape")).toBe("heading-4 more");
    });

    test("makes room for the host's elements, and wraps when they leave none", async () => {
      await openAt(500);
      await ask(`bar.element("<input name=own style='width: 150px'>"); drawn()`);
      await expectOneFullRow();
      expect(await names("row()")).toContain("own");
      await ask(`bar.element("<input name=wide style='width: 400px'>"); drawn()`);
      expect(await ask("row().every(isInReach)")).toBe(true);
    });

    test("can keep wrapping", async () => {
      await openAt(360, { overflow: "wrap" });
      expect(await ask(`[Boolean(find("more")), isInReach(find("command"))]`)).toEqual([
        false,
        true,
      ]);
    });

    test("writes nothing once it fits", async () => {
      await openAt(360);
      await keys("End", "x");
      await ask(
        `drawn().then(() => { window.writes = 0; new MutationObserver(() => writes++).observe(bar.dom, { subtree: true, attributes: true, childList: true }) })`,
      );
      await tab.page.keyboard.type(" more");
      expect(await ask("drawn().then(() => writes)")).toBe(0);
    });

    test.each([false, true])("axe finds nothing in its menus, with dark %s", async (dark) => {
      await openAt(150, { dark });
      await keys("Mod-b", "Alt-F10", "End", "Enter", "Enter");
      expect(await openMenus()).toBe(2);
      expect(await violations(tab.page, "[role=toolbar]")).toEqual([]);
    });

    describe.runIf(tab.name === "Chromium")("with an emulated device", () => {
      test("targets are 40 px under a finger, and taps work", async () => {
        await tab.page.setViewport({ width: 360, height: 640, hasTouch: true, isMobile: true });
        await open({ whole: true });
        await ask("drawn()");
        const tap = async (name) => tab.page.touchscreen.tap(...(await ask(`centreOf("${name}")`)));
        await expectOneFullRow();
        await tap("more");
        await tab.page.waitForSelector("[role=menu]");
        const sides = await ask(
          `[...row(), ...${menuRows}].flatMap((each) => [each.offsetWidth, each.offsetHeight])`,
        );
        expect(Math.min(...sides)).toBe(40);
        await tap("quote");
        await tab.page.waitForFunction(`text() === "> one two"`);
      });

      test("Control-Shift-7 of a German keyboard makes a list, and in code a comment", async () => {
        const session = await tab.page.createCDPSession();
        onTestFinished(() => session.detach());
        const controlShift = process.platform === "darwin" ? 12 : 10;
        const stroke = {
          key: "/",
          code: "Digit7",
          windowsVirtualKeyCode: 55,
          modifiers: controlShift,
        };
        const results = [];
        for (const code of [false, true]) {
          await open({ whole: true, code });
          await session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", ...stroke });
          results.push(await ask("text()"));
        }
        expect(results).toEqual(["1. one two", "// one two"]);
      });
    });
  },
  { script },
);
