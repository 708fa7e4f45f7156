import { expect, it } from "vitest";
import { inBrowsers, press, violations } from "../support/browser";

const sample = "one foo\ntwo foo foo\nthree\nfour foo\n";

function helpers(tab) {
  const mount = (doc = sample, config = {}) =>
    tab.page.evaluate(
      (doc, config) => mount(doc, [cm.basicSetup, pack.exPanel(config)]).focus(),
      doc,
      config,
    );
  const type = (text) => tab.page.keyboard.type(text);
  const keys = (...chords) => press(tab.page, ...chords);
  return {
    mount,
    type,
    keys,
    async run(line) {
      await keys("Mod-;");
      await type(line);
      await keys("Enter");
    },
    seen: () =>
      tab.page.evaluate(() => {
        const all = (selector) => [...view.dom.querySelectorAll(selector)];
        const texts = (selector) => all(selector).map((node) => node.textContent);
        const { activeElement } = view.root;
        return {
          text: view.state.doc.toString(),
          open: all(".cm-ex-panel").length > 0,
          line: all(".cm-ex-panel input")[0]?.value ?? null,
          focus: view.hasFocus ? "editor" : activeElement?.className || activeElement?.localName,
          output: texts(".cm-ex-output").join(),
          spoken: texts(".cm-announced").join(),
          drawn: texts(".cm-line").join("\n"),
          addressed: texts(".cm-ex-addressed"),
          matches: texts(".cm-ex-match"),
          options: texts("[role=option] :first-child"),
        };
      }),
  };
}

inBrowsers("the ex panel", (tab) => {
  const { mount, type, keys, run, seen } = helpers(tab);

  it("opens, runs and returns to the editor, as one undo step", async () => {
    await mount();
    await keys("Mod-;");
    expect(await seen()).toMatchObject({ line: "", focus: "input" });
    await type("g/foo/s/o/0/g");
    await keys("Enter");
    const output = "11 substitutions on 3 lines";
    expect(await seen()).toMatchObject({ line: null, focus: "editor", output, spoken: output });
    expect((await seen()).text).toBe(sample.replaceAll("o", "0"));
    await keys("Mod-z", "Mod-;", "d", "Escape");
    expect(await seen()).toMatchObject({ text: sample, open: false, focus: "editor" });
  });

  it("does not hide the selection in an editor of fixed height", async () => {
    await mount("line\n".repeat(100));
    await tab.page.evaluate(() => {
      view.dom.style.height = "400px";
      view.dispatch({ selection: { anchor: 85, head: 94 } });
    });
    await keys("Mod-;");
    await tab.page.waitForFunction(
      () => view.coordsAtPos(94).bottom <= view.scrollDOM.getBoundingClientRect().bottom,
    );
    expect(await tab.page.evaluate(() => view.scrollDOM.scrollTop)).toBeGreaterThan(0);
  });

  it("keeps a failed line to be corrected, and announces the error", async () => {
    await mount();
    await run("9d");
    const failed = await seen();
    expect(failed).toMatchObject({ line: "9d", focus: "input", spoken: failed.output });
    expect(failed.output).toContain("9");
    await keys("Home", "Delete", "3", "Enter");
    expect(await seen()).toMatchObject({ text: sample.replace("three\n", ""), open: false });
  });

  it("shows a short answer until typing goes on, and scrolls a long one", async () => {
    await mount("<b>line</b>\n".repeat(300));
    await run("set wrap?");
    expect(await seen()).toMatchObject({ output: "nowrap", spoken: "nowrap", focus: "editor" });
    await type("x");
    expect((await seen()).open).toBe(false);
    await run("%p");
    await keys("PageDown");
    const box = await tab.page.$eval(".cm-ex-output", (node) => [
      node.scrollTop > 100,
      node.children.length,
    ]);
    expect(box).toEqual([true, 0]);
    expect(await seen()).toMatchObject({ line: "", focus: "input" });
    await keys("Shift-Tab");
    expect((await seen()).focus).toBe("cm-ex-output");
    await keys("Escape");
    expect(await seen()).toMatchObject({ open: false, focus: "editor" });
  });

  it("fills in the selection's range, and keeps its text on blur", async () => {
    await mount();
    await keys("ArrowDown", "Shift-ArrowDown", "Shift-End", "Mod-;", "d");
    await tab.page.evaluate(() => view.focus());
    await keys("Mod-;");
    expect(await seen()).toMatchObject({ line: "'<,'>d", focus: "input" });
    await keys("Enter");
    expect((await seen()).text).toBe("one foo\nfour foo\n");
  });

  it("walks the history, filtered by what is typed", async () => {
    await mount();
    for (const line of ["set wrap", "2", "set list", "set wrap"]) await run(line);
    await keys("Mod-;", "s");
    const lines = [];
    for (const key of ["Up", "Up", "Up", "Down", "Down"]) {
      await keys(`Arrow${key}`);
      lines.push((await seen()).line);
    }
    expect(lines).toEqual(["set wrap", "set list", "set list", "set wrap", "s"]);
  });

  it("completes from a list, by key and by mouse", async () => {
    await mount();
    await keys("Mod-;");
    await type("se");
    await keys("Tab");
    expect(await seen()).toMatchObject({ line: "sendkeys", options: ["sendkeys", "set"] });
    await keys("Tab");
    await type(" filef");
    await keys("Tab", "=", "Tab", "Shift-Tab");
    expect(await seen()).toMatchObject({ line: "set fileformat=unix", focus: "input" });
    await tab.page.click("[role=option]");
    expect(await seen()).toMatchObject({ line: "set fileformat=dos", options: [], focus: "input" });
    await keys(" ", "Tab", "Escape");
    expect(await seen()).toMatchObject({ open: true, options: [] });
  });

  it("previews lines, matches and replacements without touching the text", async () => {
    await mount();
    await keys("Mod-;");
    await type("2,3");
    expect((await seen()).addressed).toEqual(["two foo foo", "three"]);
    await type("s/fo+");
    expect((await seen()).matches).toEqual(["foo"]);
    await type("/<$&>/g");
    expect(await seen()).toMatchObject({
      text: sample,
      drawn: "one foo\ntwo <foo> <foo>\nthree\nfour foo\n",
    });
    await keys("Escape");
    expect(await seen()).toMatchObject({ drawn: sample, addressed: [], matches: [] });
    expect(await tab.page.evaluate(() => cm.undoDepth(view.state))).toBe(0);
  });

  it("previews what scrolls into view of a long text, and survives a runaway pattern", async () => {
    await tab.page.addStyleTag({ content: ".cm-editor { height: 400px }" });
    await mount(`${"a".repeat(50)}!\n`.repeat(50_000));
    await keys("Mod-;");
    await type("/(a+)+$/,$s/(a+)+$/x/");
    expect((await seen()).matches).toEqual([]);
    await keys("Mod-a");
    await type("%s/!/?/");
    await tab.page.evaluate(() => (view.scrollDOM.scrollTop = 300_000));
    await expect.poll(() => tab.page.evaluate(() => view.viewport.from)).toBeGreaterThan(1e5);
    // The cursor's line is always drawn, in view or not.
    const [, ...inView] = (await seen()).drawn.split("\n");
    expect(new Set(inView)).toEqual(new Set([`${"a".repeat(50)}?`]));
  });

  it("asks y, n, a, q and l with the focus on the prompt, and is one undo step", async () => {
    await mount();
    await run("%s/foo/X/gc");
    await keys("y", "z");
    expect(await seen()).toMatchObject({ focus: "cm-ex-prompt", text: sample, matches: ["foo"] });
    expect((await seen()).drawn).toContain("one X");
    await keys("n", "l");
    const text = "one X\ntwo foo X\nthree\nfour foo\n";
    expect(await seen()).toMatchObject({ text, focus: "editor", line: null });
    await keys("Mod-z");
    expect((await seen()).text).toBe(sample);
    await run("%s/foo/X/gc");
    await keys("n", "a");
    expect((await seen()).text).toBe("one foo\ntwo X X\nthree\nfour X\n");
    await run("%s/X/Y/gc");
    await tab.page.click(".cm-ex-prompt button");
    await keys("Escape");
    expect(await seen()).toMatchObject({
      text: "one foo\ntwo Y X\nthree\nfour X\n",
      focus: "editor",
    });
  });

  it("shows what a mapped key or a button has to say, and leaves the focus alone", async () => {
    await mount(sample, { exrc: "map F2 s/none//\nmap! Count %s/foo//gn" });
    await keys("F2");
    expect(await seen()).toMatchObject({ output: "Pattern not found: none", focus: "editor" });
    await tab.page.click("button[name=Count]");
    expect(await seen()).toMatchObject({ output: expect.stringContaining("4"), focus: "editor" });
    await keys("Escape");
    expect(await seen()).toMatchObject({ open: false, matches: [] });
  });

  it("lives beside the search panel and autocompletion", async () => {
    await tab.page.evaluate(() =>
      mount("let value\n", [cm.basicSetup, cm.javascript(), pack.exPanel()]).focus(),
    );
    await keys("Mod-f");
    await tab.page.evaluate(() => view.focus());
    await keys("Mod-End");
    await type("va");
    await tab.page.waitForSelector(".cm-tooltip-autocomplete");
    await run("t.");
    expect(await seen()).toMatchObject({ text: "let value\nva\nva", focus: "editor" });
    await keys("Mod-;", "Escape");
    expect(await tab.page.$(".cm-search")).not.toBe(null);
  });

  it("survives a full reconfiguration in the middle of a line", async () => {
    await tab.page.evaluate(() => {
      window.setup = () => [cm.basicSetup, pack.exPanel({ exrc: "$t." })];
      mount("a", setup()).focus();
    });
    await run("map F2 s/a/b/");
    await keys("Mod-;", "m");
    await tab.page.evaluate(() =>
      view.dispatch({ effects: cm.StateEffect.reconfigure.of(setup()) }),
    );
    await keys("ArrowUp");
    expect(await seen()).toMatchObject({ line: "map F2 s/a/b/", focus: "input" });
    await keys("Escape", "F2");
    expect((await seen()).text).toBe("a\nb");
  });

  it.each(["shadow root", "iframe", "form"])("works in a %s", async (host) => {
    await tab.page.evaluate(async (host) => {
      const outer = document.createElement(host === "shadow root" ? "div" : host);
      outer.onsubmit = () => !(window.submitted = true);
      const loaded = new Promise((resolve) => (outer.onload = resolve));
      if (host === "iframe") outer.srcdoc = "<p>";
      document.querySelector("main").append(outer);
      if (host === "iframe") await loaded;
      const inner = outer.contentDocument?.body ?? outer;
      const parent = host === "shadow root" ? outer.attachShadow({ mode: "open" }) : inner;
      mount("a a", pack.exPanel(), { parent }).focus();
    }, host);
    await run("s/a/b/gc");
    const style = await tab.page.evaluate(
      () => getComputedStyle(view.dom.querySelector(".cm-ex-panel")).position,
    );
    await keys("n", "y");
    expect(await seen()).toMatchObject({ text: "a b", focus: "editor" });
    expect([style, await tab.page.evaluate(() => !!window.submitted)]).toEqual(["relative", false]);
  });

  it.runIf(tab.name === "Chromium")(
    "runs nothing on the Enter that ends a composition",
    async () => {
      await mount();
      await keys("Mod-;");
      const session = await tab.page.createCDPSession();
      await session.send("Input.imeSetComposition", {
        text: "d",
        selectionStart: 1,
        selectionEnd: 1,
      });
      await keys("Enter");
      expect(await seen()).toMatchObject({ text: sample, focus: "input" });
    },
  );

  it.each(["light", "dark"])("gives axe-core nothing to find, %s", async (theme) => {
    await tab.page.evaluate((dark) => {
      mount("foo\n".repeat(40), [pack.exPanel(), dark ? cm.oneDark : []]).focus();
    }, theme === "dark");
    await run("%p | 99p");
    await keys("Mod-a", "s", "Tab");
    expect(await violations(tab.page, ".cm-ex-panel")).toEqual([]);
    await keys("Mod-a");
    await type("%s/foo/x/c");
    await keys("Enter");
    expect(await violations(tab.page, ".cm-ex-panel")).toEqual([]);
  });

  it("recovers unsaved work after the page is closed, if the host turns that on", async () => {
    await mount("draft");
    await type("x");
    await tab.page.reload();
    expect(await tab.page.evaluate(() => localStorage.length)).toBe(0);
    await mount("draft", { recovery: true });
    await type("my ");
    await tab.page.reload();
    await mount("draft", { recovery: true });
    await expect.poll(async () => (await seen()).output).toContain("recover");
    await run("recover");
    expect((await seen()).text).toBe("my draft");
  });
});

inBrowsers(
  "the ex panel under a strict CSP",
  (tab) => {
    const { type, keys, seen } = helpers(tab);

    it("breaks no rule", async () => {
      await tab.page.evaluate(() => {
        window.broken = [];
        const view = mount("a", [cm.EditorView.cspNonce.of("test"), pack.exPanel()]);
        view.dom.addEventListener("securitypolicyviolation", (event) => {
          if (event.target.closest("[class*=cm-ex-]")) broken.push(event.violatedDirective);
        });
        view.focus();
      });
      await keys("Mod-;", "s", "Tab", "Mod-a");
      await type("s/a/b/c");
      await keys("Enter");
      const look = await tab.page.$eval(".cm-ex-panel", (node) => getComputedStyle(node).position);
      await keys("y");
      expect([look, (await seen()).text]).toEqual(["relative", "b"]);
      expect(await tab.page.evaluate(() => broken)).toEqual([]);
    });
  },
  {
    headers: {
      "Content-Security-Policy":
        "default-src 'self'; style-src 'nonce-test'; require-trusted-types-for 'script'",
    },
  },
);
