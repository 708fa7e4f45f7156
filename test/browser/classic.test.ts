import { expect, test } from "vitest";
import { inBrowsers, press } from "../support/browser";

/** In the page: for each of `extents`, our rectangles, and rows made of each character's own. */
function measure(extents) {
  const numbers = ({ left, top, right, bottom }) => [left, top, right, bottom];
  return extents.map(([from, to]) => {
    const rows = new Map();
    for (let at = from; at < to; at++) {
      if (view.state.sliceDoc(at, at + 1) === "\n") continue;
      const native = document.createRange();
      native.setStart(...Object.values(view.domAtPos(at)));
      native.setEnd(...Object.values(view.domAtPos(at + 1)));
      for (const box of native.getClientRects()) {
        const key = Math.round((box.top + box.bottom) / 2 / 30 - 0.5);
        const [left, top, right, bottom] = rows.get(key) ?? numbers(box);
        if (!box.width) continue;
        rows.set(key, [
          Math.min(left, box.left),
          Math.min(top, box.top),
          Math.max(right, box.right),
          Math.max(bottom, box.bottom),
        ]);
      }
    }
    const { start, end } = pack.ViewRange.from(pack.range(view, [from, to]));
    const ours = pack.createRange(view);
    ours.setStart(start.parent, start.offset);
    ours.setEnd(end.parent, end.offset);
    const text = pack.createTextRange(view);
    text.move("character", from);
    text.moveEnd("character", to - from);
    const { boundingLeft: left, boundingTop: top } = text;
    return {
      native: [...rows.values()],
      ours: ours.getClientRects().map(numbers),
      bounds: [
        numbers(ours.getBoundingClientRect()),
        [left, top, left + text.boundingWidth, top + text.boundingHeight],
      ],
    };
  });
}

const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, -0.3)));

inBrowsers("the classic ranges", (tab) => {
  const mountNarrow = (doc, direction = "ltr") =>
    tab.page.evaluate(
      async (text, dir) => {
        document.body.style.margin = "0";
        const theme = cm.EditorView.theme({
          "&": { width: "240px", height: "600px", direction: dir },
          ".cm-content": { padding: 0, lineHeight: "30px" },
        });
        mount(text, [theme, cm.EditorView.lineWrapping]);
        await new Promise(requestAnimationFrame);
      },
      doc,
      direction,
    );

  test("top() counts visual lines from the first, wherever the editor is scrolled", async () => {
    await mountNarrow(`one\n${"word ".repeat(12)}\n${"x\n".repeat(30)}`);
    const tops = await tab.page.evaluate(() => {
      view.scrollDOM.scrollTop = 100;
      const rowOf = (at) => view.coordsAtPos(at).top - view.coordsAtPos(0).top;
      return [0, 2, 4, 62, 65, 90].map((at) => [pack.range(view, at).top(), rowOf(at)]);
    });
    const ours = tops.map(([top]) => top);
    expect([ours]).toEqual(near([tops.map(([, native]) => native)]));
    expect([ours.slice(0, 3)]).toEqual(near([[0, 0, 30]]));
    expect(ours[3]).toBeGreaterThan(45);
  });

  test.each([
    ["wrapped", "ltr", `${"several words that wrap ".repeat(4)}end\nsecond line`],
    ["right-to-left", "rtl", `${"שלום עולם abc def מה נשמע ".repeat(4)}סוף\nשורה שנייה`],
    ["mixed", "ltr", `${"one שלום עולם two three ".repeat(4)}end\nsecond line`],
  ])("rectangles of %s text are the native ones, one a visual line", async (_, direction, doc) => {
    await mountNarrow(doc, direction);
    await tab.page.evaluate(() => void pack.range(view, [6, 40]).wrap({ tagName: "u" }));
    const results = await tab.page.evaluate(measure, [
      [1, 4],
      [2, 12],
      [7, 70],
      [50, doc.length - 2],
    ]);
    for (const { native, ours, bounds } of results) {
      expect(ours).toEqual(near(native));
      const union = [Math.min, Math.min, Math.max, Math.max].map((most, side) =>
        most(...native.map((row) => row[side])),
      );
      expect(bounds).toEqual(near([union, union]));
    }
    expect(results.map(({ ours }) => ours.length > 2)).toEqual([false, false, true, true]);
  });

  test("undrawn text has no rectangles until it is scrolled into view", async () => {
    await mountNarrow(Array.from({ length: 5000 }, (_, index) => `line ${index}`).join("\n"));
    const before = await tab.page.evaluate(() => {
      const root = pack.documentTree(view);
      const whole = pack.createRange(view);
      whole.selectNodeContents(root);
      window.far = pack.createTextRange(view);
      far.moveToElementText(root.childNodes[3000]);
      const drawn = view.contentDOM.querySelectorAll(".cm-line").length;
      const result = [whole.getClientRects().length - drawn, far.boundingHeight, far.offsetTop];
      far.scrollIntoView();
      return result;
    });
    expect(before).toEqual([0, 0, 0]);
    await tab.page.waitForFunction(() => far.boundingHeight > 0 && far.boundingTop < 30);
    const after = await tab.page.evaluate(() => {
      const pointer = pack.createTextRange(view);
      pointer.moveToPoint(far.boundingLeft + far.boundingWidth - 10, far.boundingTop + 5);
      pointer.expand("word");
      return [
        pointer.text,
        far.offsetTop - far.boundingTop - view.scrollDOM.scrollTop,
        far.offsetLeft,
      ];
    });
    expect(after).toEqual(["3000\n", expect.closeTo(0), expect.closeTo(6)]);
  });

  test("a caret, an empty line and a widget have rectangles", async () => {
    await mountNarrow("ab\n\ncd");
    const widths = await tab.page.evaluate(() => {
      const docRange = pack.createRange(view);
      const read = () => docRange.getClientRects().map(({ width, height }) => height > 0 && width);
      const caret = read();
      docRange.selectNodeContents(pack.documentTree(view).childNodes[1]);
      const empty = read();
      const box = document.createElement("span");
      box.style.cssText = "display: inline-block; width: 40px; height: 10px";
      docRange.insertNode(box);
      return [caret, empty, read()];
    });
    expect(widths).toEqual([[0], [0], [40]]);
  });

  test("marks and widgets follow real typing and undo", async () => {
    await tab.page.evaluate(() => {
      mount("one two", cm.basicSetup).focus();
      const docRange = pack.createRange(view);
      const text = pack.documentTree(view).firstChild.firstChild;
      docRange.setStart(text, 4);
      docRange.setEnd(text, 7);
      docRange.surroundContents(document.createElement("mark"));
      docRange.insertNode(document.createElement("progress"));
      view.dispatch({ selection: { anchor: 5 } });
    });
    const drawn = () =>
      tab.page.$$eval("mark, progress", (all) => all.map((each) => each.textContent));
    await tab.page.keyboard.type("__");
    expect(await drawn()).toEqual(["", "t__wo"]);
    await press(tab.page, "Mod-a", "Backspace");
    expect(await drawn()).toEqual([]);
    await press(tab.page, "Mod-z");
    expect(await drawn()).toEqual(["", "t__wo"]);
    await press(tab.page, "Mod-z", "Mod-z", "Mod-z");
    expect(await drawn()).toEqual([]);
  });

  test("hostile HTML runs nothing and requests nothing", async () => {
    const hostile = [
      "<script>ran.push(1)</script><script src=/bait></script>",
      "<img src=/bait onerror=ran.push(2) srcset='/bait 2x'><input type=image src=/bait>",
      "<svg onload=ran.push(3)><image href=/bait /><script>ran.push(4)</script></svg>",
      "<iframe src=/bait></iframe><iframe srcdoc='<script>parent.ran.push(5)</script>'></iframe>",
      "<video src=/bait poster=/bait autoplay><source src=/bait></video><audio src=/bait></audio>",
      "<link rel=stylesheet href=/bait><link rel=preload as=image href=/bait><style>@import '/bait'</style>",
      "<object data=/bait></object><embed src=/bait><meta http-equiv=refresh content='0;/bait'>",
      "<b style='background: url(/bait)' onclick=ran.push(6)>bold</b><table background=/bait><td>x</table>",
      "<a href='javascript:ran.push(7)' ping=/bait>link</a><a href=/bait>other</a>",
      "<details open ontoggle=ran.push(8)>y</details><input autofocus onfocus=ran.push(9)>",
      "<noscript><p title='</noscript><img src=/bait onerror=ran.push(10)>'></noscript>",
      "<form><input name=childNodes><input name=localName><button name=closest>z</form><x-bait>w</x-bait>",
    ].join("");
    tab.server.requests.length = 0;
    const outcome = await tab.page.evaluate(async (source) => {
      window.ran = [];
      customElements.define(
        "x-bait",
        class extends HTMLElement {
          made = ran.push(11);
        },
      );
      const texts = [cm.markdown(), cm.html(), []].map((language) => {
        const editor = mount("", language);
        const docRange = pack.createRange(editor);
        docRange.insertNode(docRange.createContextualFragment(source));
        const textRange = pack.createTextRange(editor);
        textRange.collapse(false);
        textRange.pasteHTML(source);
        textRange.expand("textedit");
        const holder = document.body.appendChild(document.createElement("div"));
        holder.innerHTML = textRange.htmlText;
        return holder.textContent === textRange.text && textRange.text.includes("bold");
      });
      for (const element of document.querySelectorAll("a, b")) element.click();
      // This request shows that the server's log works, and gives the others time to arrive.
      await new Promise((resolve) => setTimeout(resolve, 300));
      await fetch("/control");
      return { texts, ran };
    }, hostile);
    expect(outcome).toEqual({ texts: [true, true, true], ran: [] });
    expect(tab.server.requests.filter((path) => path !== "/icon.svg")).toEqual(["/control"]);
  });
});

inBrowsers(
  "DocRange",
  (tab) => {
    test.each(["lines", "syntax"])("on the %s tree answers as the browser's", async (kind) => {
      const seed = Number(process.env.SEED ?? 1);
      const counts = await tab.page.evaluate((...args) => differential(...args), kind, 200, seed);
      expect(counts["edited text"]).toBeGreaterThan(500);
    });
  },
  { script: "test/support/differential-page.ts" },
);
