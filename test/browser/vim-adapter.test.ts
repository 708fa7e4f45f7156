import { expect, it } from "vitest";
import { inBrowsers, press } from "../support/browser";

inBrowsers(
  "codemirror-vim with the adapter",
  (tab) => {
    const doc = "a1\nb2\na3\nb4";
    const text = () => tab.page.evaluate(() => view.state.doc.toString());

    /** Types `keys`, in which ⏎ is Enter, ⎋ Escape, ↑ Up and ⌘ Mod-;. */
    async function play(keys, start = doc, adapter = true) {
      await tab.page.evaluate((...given) => mount(...given), start, adapter);
      const named = { "⏎": "Enter", "⎋": "Escape", "↑": "ArrowUp", "⌘": "Mod-;" };
      for (const key of keys) {
        await (named[key] ? press(tab.page, named[key]) : tab.page.keyboard.type(key));
      }
    }

    it.each([
      [":$m0⏎x", "4\na1\nb2\na3"],
      [":1;+t$⏎", `${doc}\na1\nb2`],
      [":2>>⏎", "a1\n    b2\na3\nb4"],
      [":g/^/m0⏎", "b4\na3\nb2\na1"],
      [":g/a/d⏎u", doc],
      ["jVj:m0⏎x", "b2\n3\na1\nb4"],
      ["jjmagg:t'a⏎", "a1\nb2\na3\na1\nb4"],
      ["/b⏎:g//d⏎", "a1\na3"],
      [":t.⏎:↑⏎", `a1\na1\n${doc}`],
      [":d⏎p", "b2\na1\na3\nb4"],
      [":g/a/normal A!⏎", "a1!\nb2\na3!\nb4"],
      [":g/a/normal A!⏎u", doc],
      [":g/a/norm! dd⏎", "b2\nb4"],
      ["⌘2,3normal I-⏎dd", "a1\n-b2\nb4"],
      ["i⌘%normal x⏎", "1\n2\n3\n4"],
    ])("%s", async (keys, expected) => {
      await play(keys);
      expect(await text()).toBe(expected);
    });

    const five = "a1\nb2\nA3\nb4\nc5";
    const lines = async () => (await text()).replaceAll("\n", ",");

    // What Vim 9 makes of the same keys, under `set ignorecase smartcase nojoinspaces sw=2 et`.
    it.each([
      [":d⏎:j⏎@:", "b2 A3 b4,c5"],
      [":m+1⏎2@:@@", "b2,A3,b4,c5,a1"],
      [":1;+t$⏎gg@:", "a1,b2,A3,b4,c5,a1,b2,a1,b2"],
      [":g/b/normal A!⏎@:", "a1,b2!!,A3,b4!!,c5"],
      [":j⏎:d⏎@:", "b4,c5"],
      ["Vj:m'>+1⏎2@::'<,'>t0⏎", "a1,b2,A3,b4,c5,a1,b2"],
      ["jVj:m'>+1⏎:'<,'>m'>+1⏎", "a1,b4,c5,b2,A3"],
      ["jVj:sort⏎:'<,'>t$⏎", "a1,A3,b2,b4,c5,A3,b2"],
      ["jVj:m'>+1⏎gvd", "a1,b4,c5"],
      ["jVj:m'>+1⏎ugvd", "a1,b4,c5"],
      ["jVj:m'>+1⏎:'<,'>d⏎", "a1,b4,c5"],
      ["jjVk:m0⏎gvjd", "b2,a1,b4,c5"],
      ["jlvj:m$⏎gvd", "a1,b4,c5,b"],
      ["jVj:>⏎gv:j⏎gvd", "a1,b4,c5"],
      ["jVj⎋:g/b/d⏎:'<,'>t0⏎", "A3,a1,A3,c5"],
      ["jVj⎋G:t'<⏎", "a1,b2,c5,A3,b4,c5"],
      ["jVj⎋:*t0⏎:'<,'>d⏎", "b2,A3,a1,b4,c5"],
      ["jmajjmbkkddgg]'x", "a1,A3,4,c5"],
      ["jVjd:'<,'>t$⏎", "a1,b4,c5,b4"],
      ["jVj:normal A!⏎gvd", "a1,b4,c5"],
      [":normal d⏎jx", "a1,2,A3,b4,c5"],
      [":%norm jdd⏎", "a1,A3,c5"],
      ["l:normal x⏎", "a,b2,A3,b4,c5"],
      ["A;⎋:2,3normal .⏎", "a1;,b2;,A3;,b4,c5"],
      ["qqf4A!⎋q:%normal @q⏎", "a1!,b2,A3,b4!,c5"],
      [':g/b/normal "Ayl⏎"ap', "a1,b2,A3,bbb4,c5"],
      [':2d a⏎:$pu a⏎gg"aP', "b2,a1,A3,b4,c5,b2"],
      [":2ka⏎:4 | normal d'a⏎", "a1,c5"],
      [":nmap Q f2x⏎:%normal Q⏎", "a1,b,A3,b4,c5"],
      [":%normal d⏎", "a1,b2,A3,b4,c5"],
      [":%normal xdt⏎", "1,2,3,4,5"],
      [":%normal r⏎", "a1,b2,A3,b4,c5"],
      [":normal 2⏎x", "1,b2,A3,b4,c5"],
      [":%normal! x⏎", "1,2,3,4,5"],
      [":2,3normal! i-⏎", "a1,-b2,-A3,b4,c5"],
      ["jma:m$⏎gg'add", "a1,A3,b4,c5"],
      ["jlma:m$⏎gg`ax", "a1,A3,b4,c5,b"],
      ["jma:m$⏎ugg'add", "a1,A3,b4,c5"],
      ["jma:m$⏎Gkma:m0⏎G'add", "a1,A3,b4,b2"],
      ["jjma:2j⏎gg'add", "a1,b4,c5"],
      ["jma:g/2/d⏎gg'ax", "1,A3,b4,c5"],
      ["jma:t$⏎:delm a⏎:'aj⏎", "a1,b2,A3,b4,c5,b2"],
      ["jmAG:'Aj⏎", "a1,b2 A3,b4,c5"],
      [":g/4/ka⏎gg'add", "a1,b2,A3,c5"],
      ["jmaOx⎋gg'add", "a1,x,A3,b4,c5"],
      ["jmagUUgg'add", "a1,A3,b4,c5"],
      ["jmagUUugg'add", "a1,A3,b4,c5"],
      ["jmaSx⎋gg'add", "a1,A3,b4,c5"],
      ["jma>>gg'add", "a1,A3,b4,c5"],
      ["jma:s/b2/x/⏎gg'add", "a1,A3,b4,c5"],
      ["jmaddugg'add", "a1,A3,b4,c5"],
      ["jmaVjUgg'add", "a1,A3,b4,c5"],
      ["jmaVjrxgg'add", "a1,xx,b4,c5"],
      ["jmayyPgg'add", "a1,b2,A3,b4,c5"],
      [":g/b/p⏎ggnx", "a1,2,A3,b4,c5"],
      ["/c⏎:g/4/t0⏎:%s//x/⏎", "bx,a1,b2,A3,bx,c5"],
      [":g/\\<b./p⏎ggnnx", "a1,b2,A3,4,c5"],
      [":g/\\v\\d@<!b\\d>/p⏎ggnnx", "a1,b2,A3,4,c5"],
      [":g/A/p⏎/b⏎:g//d⏎", "a1,A3,c5"],
      ["/a⏎:g//d⏎", "b2,b4,c5"],
      ["/a⏎:g//s//x/⏎", "x1,b2,x3,b4,c5"],
      ["/A⏎:g//d⏎", "a1,b2,b4,c5"],
    ])("%s does as in Vim", async (keys, expected) => {
      await play(keys, five);
      expect(await lines()).toBe(expected);
    });

    it.each([
      ["the panel moves its marks", "jma⌘m$⏎gg'add", "a1,A3,b4,c5"],
      ["it sees the panel's marks", "⌘4ka⏎gg'add", "a1,b2,A3,c5"],
      ["the panel's '< is still the selection", "jVj:m$⏎uggVj⌘d⏎", "A3,b4,c5"],
      ["n is left no pattern that it cannot run", "/b⏎ma:g/\\p{Lu}/p⏎nx'ax", "a1,2,3,b4,c5"],
      ["a line is in our dialect", ":g/2/s/b/[&$&]/⏎", "a1,[&b]2,A3,b4,c5"],
      ["its search stays a RegExp", "⌘set regexp=vim⏎/a|c⏎:g//d⏎", "b2,b4"],
      ["which can be Vim's", "⌘set regexp=vim⏎:g/2/s/b/[&]/⏎", "a1,[b]2,A3,b4,c5"],
    ])("%s", async (_, keys, expected) => {
      await play(keys, five);
      expect(await lines()).toBe(expected);
    });

    it("repeats a line in another editor, which has no adapter", async () => {
      await play(":m$⏎");
      await play("@:", five, false);
      expect(await lines()).toBe("b2,A3,b4,c5,a1");
    });

    it("keeps the marks when it is switched off and on", async () => {
      await play("jmagg");
      await tab.page.evaluate("switchVim(false); switchVim(true)");
      await tab.page.keyboard.type("l'add");
      expect(await text()).toBe("a1\na3\nb4");
    });

    it("shows an error, and goes on in normal mode", async () => {
      await play(":9m0⏎");
      expect(await tab.page.$eval(".cm-ex-error", (node) => node.textContent)).toContain("9");
      await tab.page.keyboard.type("dd");
      expect(await text()).toBe("b2\na3\nb4");
    });
  },
  { script: "test/support/vim-page.ts" },
);
