// Someone who knows no Vim, at the command line with real keys, a mouse and a finger.
import { describe, expect, it } from "vitest";
import { inBrowsers, press, violations } from "../support/browser";

const eventually = (read) => expect.poll(read, { timeout: 30_000 });

function palette(tab) {
  const keys = (...chords) => press(tab.page, ...chords);
  const type = (text) => tab.page.keyboard.type(text);
  const mount = (doc, { dark = false, ex = {} } = {}) =>
    tab.page.evaluate(
      (doc, dark, ex) => {
        const theme = dark ? cm.oneDark : [];
        mount(doc, [cm.basicSetup, cm.markdown(), pack.cockpit({ ex }), theme]).focus();
      },
      doc,
      dark,
      ex,
    );
  async function ask(...answers) {
    await keys("Mod-;");
    for (const answer of answers) {
      await type(answer);
      await keys("Enter");
      // On a busy machine even a short line goes on in slices.
      await eventually(() => tab.page.$(".cm-ex-panel progress")).toBe(null);
    }
  }
  const seen = () =>
    tab.page.evaluate(() => {
      const panel = view.dom.querySelector(".cm-ex-panel");
      const input = panel?.querySelector("input");
      const marked = document.getElementById(input?.getAttribute("aria-activedescendant"));
      const { activeElement } = document;
      return {
        text: view.state.doc.toString(),
        line: input?.value ?? null,
        isExpanded: input?.getAttribute("aria-expanded") === "true",
        marked: marked?.firstChild.textContent ?? null,
        focus: view.hasFocus ? "editor" : activeElement.className || activeElement.localName,
        fits: !panel || panel.getBoundingClientRect().right <= innerWidth,
        scrollsSideways: [...(panel?.querySelectorAll("div") ?? [])].some(
          (part) => part.scrollWidth > part.clientWidth,
        ),
      };
    });

  describe.each([1000, 360])("%i pixels wide", (width) => {
    it("sorts, removes duplicates, trims, changes case and replaces with confirmation", async () => {
      await tab.page.setViewport({ width, height: 700 });
      await mount("pear 1/2  \nfig 1/2\nApple\nfig 1/2\n");
      for (const words of ["sort lines", "remove duplicates", "trim"]) await ask(words);
      expect((await seen()).text).toBe("Apple\nfig 1/2\npear 1/2\n");
      await keys("Mod-Home", "Shift-ArrowRight", "Shift-ArrowRight");
      await ask("change case");
      await keys("Mod-Home");
      await ask("replace confirm", "1/2", "R&D");
      await keys("n", "y");
      expect(await seen()).toMatchObject({
        text: "APple\nfig 1/2\npear R&D\n",
        focus: "editor",
        fits: true,
        scrollsSideways: false,
      });
    });

    it("gives axe-core nothing to find", async () => {
      await tab.page.setViewport({ width, height: 700 });
      await mount("b\na\nc\n", { dark: width < 500 });
      const steps = [
        () => keys("Mod-;"),
        () => type("show"),
        () => keys("Control-u").then(() => ask("replace")),
        () => keys("Control-u").then(() => ask("flip")),
      ];
      for (const step of steps) {
        await step();
        expect(await violations(tab.page, ".cm-ex-panel")).toEqual([]);
        expect(await seen()).toMatchObject({ fits: true, scrollsSideways: false });
      }
    });
  });

  it("takes taps on a row, on Run and on Undo", async () => {
    await tab.page.setViewport({ width: 360, height: 700 });
    const tap = (selector) =>
      tab.name === "Chromium" ? tab.page.tap(selector) : tab.page.click(selector);
    await mount("b\na");
    await keys("Mod-;");
    await tap("[role=option]");
    await eventually(seen).toMatchObject({ text: "a\nb", line: null });
    await tap(".cm-ex-report button");
    await eventually(seen).toMatchObject({ text: "b\na", focus: "editor" });
    await keys("Mod-;");
    await type("upper");
    await tap(".cm-ex-run");
    await eventually(seen).toMatchObject({ text: "B\nA", focus: "editor" });
  });

  it("keeps the line and a row inside a low editor", async () => {
    await tab.page.addStyleTag({ content: ".cm-editor { height: 160px }" });
    await mount("a\n".repeat(50));
    await keys("Mod-;");
    const [editor, list, line] = await tab.page.$$eval(
      ".cm-editor, .cm-ex-list, .cm-ex-line",
      (parts) => parts.map((part) => part.getBoundingClientRect().toJSON()),
    );
    expect(line.bottom).toBeLessThanOrEqual(editor.bottom + 1);
    expect(list.height).toBeGreaterThan(25);
    await type("help");
    await keys("Enter");
    const bottomOf = (selector) =>
      tab.page.$eval(selector, (part) => part.getBoundingClientRect().bottom);
    expect(await bottomOf(".cm-ex-line")).toBeLessThanOrEqual(editor.bottom + 1);
    expect(await bottomOf(".cm-ex-output")).toBeLessThanOrEqual(line.top + 1);
  });

  it("previews the marked row, and not the words as ex", async () => {
    await mount("ab");
    await keys("Mod-a", "Mod-;");
    await type("change case");
    const drawn = () => tab.page.$eval(".cm-content", (node) => node.textContent);
    await eventually(drawn).toBe("AB");
    await keys("ArrowDown", "ArrowDown");
    await eventually(drawn).toBe("Ab");
  });

  it("runs a toolbar item on the selection", async () => {
    await mount("word");
    await keys("Mod-a");
    await ask("bold");
    expect(await seen()).toMatchObject({ text: "**word**", line: null, focus: "editor" });
  });

  it("follows the combobox pattern, and Vim's control keys", async () => {
    await mount("word");
    await tab.page.evaluate(() => (window.isSameVisit = true));
    await keys("Mod-;");
    expect(await seen()).toMatchObject({ isExpanded: true, marked: null });
    await keys("ArrowDown");
    expect(await seen()).toMatchObject({ line: "", marked: "Sort lines", focus: "input" });
    await keys("Escape");
    expect(await seen()).toMatchObject({ line: "", isExpanded: false, marked: null });
    await keys("Alt-ArrowDown");
    expect(await seen()).toMatchObject({ isExpanded: true, marked: null });
    await keys("Tab");
    expect(await seen()).toMatchObject({ isExpanded: false, focus: "cm-ex-run" });
    await keys("Shift-Tab", "/", "Control-r", "Enter");
    expect(await seen()).toMatchObject({ line: "/word", focus: "input" });
    await keys("Control-u");
    expect((await seen()).line).toBe("");
    await keys("ArrowDown", "Control-[");
    expect(await seen()).toMatchObject({ line: null, focus: "editor" });
    expect(await tab.page.evaluate(() => window.isSameVisit)).toBe(true);
  });

  it.runIf(tab.name === "Chromium")("escapes what an input method composes", async () => {
    await mount("é/");
    await ask("replace");
    const session = await tab.page.createCDPSession();
    await session.send("Input.imeSetComposition", {
      text: "e/",
      selectionStart: 2,
      selectionEnd: 2,
    });
    await session.send("Input.insertText", { text: "é/" });
    expect((await seen()).line).toBe("%s/\\Vé\\///g");
  });

  it("keeps its history across visits, if the host turns that on", async () => {
    await mount("a", { ex: { history: true } });
    await ask("set wrap");
    await tab.page.reload();
    await mount("a", { ex: { history: true } });
    await keys("Mod-;", "ArrowUp");
    expect((await seen()).line).toBe("set wrap");
  });
}

inBrowsers("the palette", palette, { mainJourney: true });
