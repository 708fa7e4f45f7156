import { describe, expect, test } from "vitest";
import { inBrowsers, violations } from "../support/browser";
import { helpers, script } from "./toolbar-support";

const choices = [{ value: "s" }, { value: "l" }];

inBrowsers(
  "a toolbar",
  (tab) => {
    const { ask, open, keys, click, style, walk } = helpers(tab);
    /** Firefox's driver cannot press the Menu key, so there the event that it causes stands in. */
    const menu = () =>
      tab.name === "Chromium"
        ? keys("ContextMenu")
        : ask(
            `document.activeElement.dispatchEvent(new PointerEvent("contextmenu", { bubbles: true, cancelable: true }))`,
          );

    describe("on a textarea", () => {
      test("is one tab stop, which the arrows, Home and End move", async () => {
        await ask("textarea()");
        expect(
          await walk("Shift-Tab", "ArrowLeft", "ArrowRight", "End", "Home", "ArrowRight"),
        ).toBe("x z x z x y");
        expect(await walk("ArrowDown", "Tab", "Shift-Tab", "Escape")).toBe("y target y target");
      });

      const rule = (css) =>
        `document.head.append(Object.assign(document.createElement("style"), { textContent: "${css}" }))`;
      const wrapIn = (tag) =>
        `const parent = document.createElement("${tag}"); x.replaceWith(parent); parent.append(x);`;

      test.each([
        ["invisible", `x.style.visibility = "hidden"`],
        ["collapsed", `x.style.visibility = "collapse"`],
        ["not displayed", `x.style.display = "none"`],
        ["hidden", `x.hidden = true`],
        ["inert", `x.inert = true`],
        ["disabled", `x.disabled = true`],
        ["in an invisible parent", `${wrapIn("span")} parent.style.visibility = "hidden"`],
        ["in an inert parent", `${wrapIn("span")} parent.inert = true`],
        ["in a disabled fieldset", `${wrapIn("fieldset")} parent.disabled = true`],
        [
          "in a parent that skips its content",
          `${wrapIn("div")} parent.style.contentVisibility = "hidden"`,
        ],
        ["hidden by a new style sheet", rule(".x { visibility: hidden }")],
        [
          "hidden by a class of the page",
          `${rule(".plain .x { display: none }")}; document.body.className = "plain"`,
        ],
      ])("Tab and the arrows pass over a first button that is %s", async (_, hide) => {
        await ask(
          `textarea(); bar.dom.before(Object.assign(document.createElement("input"), { name: "before" }))`,
        );
        await ask(
          "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))",
        );
        await ask(
          `{ const x = find("x"); ${hide}; document.querySelector("[name=before]").focus() }`,
        );
        expect(
          await walk("Tab", "ArrowLeft", "ArrowRight", "End", "Home", "Tab", "Shift-Tab"),
        ).toBe("y z y z y target y");
      });

      test("the tab stop moves when a media query hides it", async () => {
        await ask(
          `textarea(); ${rule("@media (max-width: 600px) { .x { visibility: hidden } } .cm-toolbar { width: 300px }")}`,
        );
        await ask(
          "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))",
        );
        await tab.page.setViewport({ width: 500, height: 700 });
        await expect.poll(() => ask(`find("y").tabIndex`), { timeout: 20_000 }).toBe(0);
      });

      test("the focus moves on from a button that turns invisible", async () => {
        await ask("textarea()");
        await keys("Shift-Tab");
        await ask(`find("x").style.visibility = "hidden"`);
        expect(await ask("focused()")).toBe("y");
      });

      test("a toolbar that is invisible takes no key, and keeps its tab stop for later", async () => {
        await ask(`textarea(); bar.dom.style.visibility = "hidden"`);
        const event = `new KeyboardEvent("keydown", { key: "ContextMenu", cancelable: true })`;
        expect(await ask(`[target.dispatchEvent(${event}), find("x").tabIndex]`)).toEqual([
          true,
          0,
        ]);
      });

      test("the Menu key and a letter run a button, with hints", async () => {
        await ask("textarea()");
        expect(await style("y", "content", "::after")).toBe("none");
        await menu();
        expect(await style("y", "content", "::after")).toMatch(/"B"|data-letter/);
        await keys("b", "q", "Enter", " ");
        expect(await ask("[text(), focused(), find('y').dataset.letter]")).toEqual([
          "yyy",
          "y",
          "B",
        ]);
        await tab.page.waitForFunction(`find("y").className === "y"`);
      });

      test("a right click is left alone", async () => {
        await ask(
          `textarea(); addEventListener("contextmenu", (event) => { window.taken = event.defaultPrevented; event.preventDefault(); })`,
        );
        await tab.page.click("textarea", { button: "right" });
        expect(await ask("[taken, focused()]")).toEqual([false, "target"]);
      });

      test("labels its buttons, breaks rows, and yields to the host's styles", async () => {
        await ask(`textarea(); bar.element("<br>"); bar.button("w"); 0`);
        expect(await style("x", "content", "::before")).toMatch(/"x"|attr\(name\)/);
        expect(await ask(`find("w").offsetTop > find("z").offsetTop`)).toBe(true);
        await tab.page.addStyleTag({
          content: `.x::before { content: "mine" } [role=toolbar] button { height: 50px }`,
        });
        expect([await style("x", "content", "::before"), await style("x", "height")]).toEqual([
          '"mine"',
          "50px",
        ]);
      });

      test("fields keep the keys that they need and trap nobody", async () => {
        await ask(
          `textarea(); bar.element("<input class=text value=a>"); bar.element("<input class=count type=number>"); bar.button("w"); 0`,
        );
        expect(await walk("Alt-F10", "ArrowLeft", "ArrowLeft", "Shift-Tab")).toBe("x w count text");
        expect(await walk("End", "b", "ArrowLeft", "Home", "ArrowLeft")).toBe(
          "text text text text z",
        );
        expect(await walk("ArrowRight", "End", "ArrowRight", "ArrowUp", "Tab")).toBe(
          "text text count count w",
        );
        expect(await ask(`[find("text").value, find("count").value, text()]`)).toEqual([
          "ab",
          "1",
          "",
        ]);
      });
    });

    describe("as a panel", () => {
      test("a click on a separator leaves the user typing", async () => {
        await open();
        await tab.page.click("[role=separator]");
        await keys("x");
        expect(await ask("text()")).toBe("x two");
      });

      test.each(["page", "shadow", "iframe", "form"])(
        "works by mouse and by keys in a %s",
        async (place) => {
          await open({ place });
          expect(await style("bold", "height")).toBe("30px");
          await click("bold");
          await keys("x");
          expect(await ask("[text(), focused()]")).toEqual(["**x** two", "cm-content"]);
          expect(await walk("Alt-F10", "d", "Enter", " ", "Escape")).toBe(
            "bold italic italic italic cm-content",
          );
          expect(await ask("text()")).toBe("***x*** two");
          expect(await ask("bar.dom.getAttribute('aria-controls') === view.contentDOM.id")).toBe(
            true,
          );
        },
      );

      test("a form around it submits nothing of it", async () => {
        await open({ place: "form" });
        expect(await ask("[...new FormData(document.forms[0])]")).toEqual([]);
      });

      test("a letter lights its button up", async () => {
        await open();
        await ask(
          `bar.dom.onclick = ({ target }) => (window.lit = getComputedStyle(target).backgroundColor)`,
        );
        await keys("Alt-F10", "g");
        await tab.page.waitForFunction(`!find("removeFormat").matches(".highlight")`);
        expect(await ask("lit")).not.toBe(await style("removeFormat", "backgroundColor"));
      });

      test("after the Menu key, no letter reaches the text", async () => {
        await open();
        await menu();
        await keys("z", "b", "c");
        expect(await ask("[text(), focused()]")).toEqual(["**one** two", "bold"]);
      });

      test.each([
        ["Mod-b", "**one** two"],
        ["Mod-i", "*one* two"],
        ["Mod-Shift-x", "~~one~~ two"],
        ["Mod-e", "`one` two"],
        ["Mod-k", "[one]() two"],
        ["Mod-Shift-Digit8", "- one two"],
        ["Mod-Shift-Digit7", "1. one two"],
        ["Mod-Shift-Digit9", "- [ ] one two"],
        ["Mod-Shift-Period", "> one two"],
        ["Mod-Alt-c", "```\none two\n```\n"],
        ["Mod-Alt-2", "## one two"],
        ["Mod-Alt-2 Mod-Alt-0", "one two"],
        ["Mod-b Mod-i Mod-\\", "one two"],
        ["Mod-b Mod-i Mod-z Mod-z Mod-Shift-KeyZ", "**one** two"],
      ])("%s gives %j", async (chords, expected) => {
        await open();
        await keys(...chords.split(" "));
        expect(await ask("text()")).toBe(expected);
      });

      test("in another language the keys fall through", async () => {
        await open({ code: true });
        await keys("End", "Mod-i");
        expect(await ask("[text(), view.state.selection.main.empty]")).toEqual(["one two", false]);
      });

      test("Search hands the focus to its panel", async () => {
        await open();
        await click("search");
        expect(await ask("document.activeElement.matches('.cm-search input')")).toBe(true);
      });

      test("a select keeps Up and Down, and the focus", async () => {
        await open({ items: ["undo", { name: "size", choices }, "bold"] });
        expect(await walk("Alt-F10", "ArrowRight", "ArrowDown", "ArrowRight", "ArrowLeft")).toBe(
          "undo size size bold size",
        );
        expect(await ask("[ran, find('size').value]")).toEqual([["l"], "l"]);
      });

      test.runIf(tab.name === "Chromium")(
        "a select opened by the mouse leaves the user typing",
        async () => {
          await open({ items: [{ name: "size", choices }] });
          await click("size");
          await tab.page.waitForFunction(`find("size").matches(":open")`);
          await keys("ArrowDown", "Enter");
          await tab.page.waitForFunction(`ran.length`);
          expect(await ask("[ran, focused()]")).toEqual([["l"], "cm-content"]);
        },
      );

      test("the arrows follow the direction and the orientation", async () => {
        await ask("document.dir = 'rtl'");
        await open();
        expect(await walk("Alt-F10", "ArrowLeft", "ArrowRight")).toBe("undo redo undo");
        await open({ vertical: true });
        expect(await walk("Alt-F10", "ArrowDown", "ArrowLeft", "ArrowUp")).toBe(
          "undo redo redo undo",
        );
      });

      test("the ways in can be changed", async () => {
        await open({ focusKeys: ["Mod-F2"] });
        expect(await walk("Alt-F10", "Mod-F2")).toBe("cm-content undo");
      });

      test("a reconfiguration keeps the focus where it is", async () => {
        await open();
        await keys("Alt-F10", "End");
        await ask("render()");
        expect(await walk("ArrowLeft")).toBe("list");
      });

      test("typing writes nothing to it", async () => {
        await open();
        await keys("End", "x");
        await ask(
          `window.writes = 0; new MutationObserver(() => writes++).observe(bar.dom, { subtree: true, attributes: true, childList: true })`,
        );
        await tab.page.keyboard.type(" more words");
        expect(await ask("[writes, text()]")).toEqual([0, "one twox more words"]);
      });

      test("at 320 px every item is in reach", async () => {
        await tab.page.setViewport({ width: 320, height: 500 });
        await open();
        const covered = await ask(`[...bar.dom.querySelectorAll("[tabindex]")].filter((item) => {
          const { right, top } = item.getBoundingClientRect();
          return !item.contains(document.elementFromPoint(right - 3, top + 15));
        }).length`);
        expect(covered).toBe(0);
      });

      test.each([false, true])("axe finds nothing, with dark %s", async (dark) => {
        await open({ dark });
        await keys("Mod-b", "Alt-F10");
        expect(await style("undo", "outlineStyle")).toBe("solid");
        expect(await violations(tab.page, "[role=toolbar]")).toEqual([]);
      });
    });
  },
  { script },
);

const policy = "default-src 'self'; style-src 'nonce-editor'; require-trusted-types-for 'script'";

inBrowsers(
  "a toolbar under a strict CSP with Trusted Types",
  (tab) => {
    const { ask, click, style } = helpers(tab);

    test.each([
      ["editor", "bold", "**one** two"],
      ["textarea", "x", "x"],
    ])("is styled and works on a %s", async (kind, name, expected) => {
      await ask(
        `window.broken = []; addEventListener("securitypolicyviolation", (event) => broken.push(event.violatedDirective)); ${kind}()`,
      );
      await click(name);
      expect([await ask("[text(), broken]"), await style(name, "height")]).toEqual([
        [expected, []],
        "30px",
      ]);
    });
  },
  { script, headers: { "content-security-policy": policy } },
);
