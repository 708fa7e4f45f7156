import { javascript } from "@codemirror/lang-javascript";
import {
  batch,
  createRange,
  createTextRange,
  documentTree,
  headless,
  range,
  ViewPosition,
  ViewRange,
  ViewTreeWalker,
} from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { drawn, thrown } from "../../support/trees";

const label = ({ type, item }) =>
  type === "text" ? item.data : `<${type === "elementEnd" ? "/" : ""}${item.name}>`;

describe("the drawn examples", () => {
  test.each([
    ["<line>Foo</line><line><b>{Bar}</b></line>", "<line>Foo</line>[<line><b>Bar</b>]</line>"],
    ["<line><b>foo</b>{bar}<span></span></line>", "<line><b>foo[</b>bar<span></span>]</line>"],
    ["f<b>{oo}</b>", "f[<b>oo</b>]"],
    ["f{oo}bar", "f{oo}bar"],
    ["f<span></span>{oo}<span></span>bar", "f[<span></span>oo<span></span>]bar"],
  ])("%s is enlarged to %s, and trimmed back", (small, large) => {
    const { viewRange, show } = drawn(small);
    expect(show(viewRange.getEnlarged())).toBe(large);
    expect(show(viewRange.getEnlarged().getTrimmed())).toBe(small);
  });

  test("a range without content is trimmed to a position", () => {
    const { viewRange, show } = drawn("a[<span></span>]b");
    expect(show(viewRange.getTrimmed())).toBe("a<span></span>[]b");
  });

  test.each([
    ["f{ooIba}r", [], "fo{oIb}ar"],
    ["f{ooI]bar", ["fooI[b}ar"], "fo{oI]bar"],
    ["foo[I]bar", ["fo{o]Ibar", "fooI[b}ar"], "foo[I]bar"],
    ["fooIb{ar}", ["fo{oIb}ar"], null],
    ["foo[]Ibar", ["fo{o]Ibar", "foo[Ib}ar"], "foo[]Ibar"],
    ["fo{}oIbar", ["fo{oIb}ar"], null],
  ])("fo{oIb}ar against %s", (other, difference, intersection) => {
    const { root, viewRange, show } = drawn("fo{o<img></img>b}ar");
    const short = (shown) => shown && show(shown).replace("<img></img>", "I");
    const twin = drawn(other.replace("I", "<img></img>")).viewRange.toJSON();
    const at = ({ path, offset }) =>
      new ViewPosition(
        path.reduce((node, index) => node.childNodes[index], root),
        offset,
      );
    const otherRange = new ViewRange(at(twin.start), at(twin.end));
    expect(viewRange.getDifference(otherRange).map(short)).toEqual(difference);
    expect(short(viewRange.getIntersection(otherRange))).toBe(intersection);
    expect(viewRange.isIntersecting(otherRange)).toBe(!!intersection);
  });

  test.each([
    [(value) => value.type === "text", "<line>foo[]</line>"],
    [() => true, "<line>foo</line>[]"],
    [() => false, "<line>{}foo</line>"],
  ])("skip(%s) leads to %s", (skip, expected) => {
    const { viewRange, show } = drawn("<line>{}foo</line>");
    const walker = new ViewTreeWalker({ startPosition: viewRange.start });
    walker.skip(skip);
    expect(show(new ViewRange(walker.position))).toBe(expected);
  });
});

describe("ViewRange", () => {
  test("its factories", () => {
    const { root, show } = drawn("ab<b>c</b>");
    const [text, mark] = root.firstChild.childNodes;
    const [proxy] = ViewRange.fromParentsAndOffsets(text, 1, mark, 0).getItems();
    const position = new ViewPosition(text, 1);
    const made = [
      ViewRange.in(mark),
      ViewRange.on(mark),
      ViewRange.on(text),
      ViewRange.on(proxy),
      ViewRange.fromPositionAndShift(position, 1),
      ViewRange.fromPositionAndShift(position, -1),
      new ViewRange(position, null),
    ];
    expect(made.map(show)).toEqual([
      "ab<b>[c]</b>",
      "ab[<b>c</b>]",
      "[ab]<b>c</b>",
      "a{b}<b>c</b>",
      "a{b}<b>c</b>",
      "{a}b<b>c</b>",
      "a{}b<b>c</b>",
    ]);
    expect([
      proxy.textNode === text,
      proxy.parent.name,
      proxy.offsetInText,
      proxy.isPartial,
      proxy.from,
    ]).toEqual([true, "line", 1, true, 1]);
  });

  test("containment is strict, unless loose and not collapsed", () => {
    const text = drawn("abcd").root.firstChild.firstChild;
    const span = (from, to) => ViewRange.fromParentsAndOffsets(text, from, text, to);
    const outer = span(1, 3);
    expect([0, 1, 2, 3].map((at) => outer.containsPosition(new ViewPosition(text, at)))).toEqual([
      false,
      false,
      true,
      false,
    ]);
    const others = [span(1, 3), span(1, 2), span(2, 2), span(1, 1), span(2, 4)];
    expect(others.map((other) => outer.containsRange(other))).toEqual([
      false,
      false,
      true,
      false,
      false,
    ]);
    expect(others.map((other) => outer.containsRange(other, true))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
    expect([
      span(2, 2).containsRange(span(2, 2), true),
      outer.isEqual(outer.clone()),
      outer.isEqual(span(1, 2)),
    ]).toEqual([false, true, false]);
  });

  test.each([
    ["a[<b>b</b>]c", "b", "line", true],
    ["a{<b>b</b>}c", "b", "line", false],
    ["{a<b>b</b>]c", null, "line", false],
    ["[a]<b>b</b>", null, "line", true],
    ["[<b>a</b><i>b</i>]", null, "line", true],
    ["<b>[]a</b>", null, "b", true],
    ["{a}", null, "#text", true],
  ])("%s holds %s, in %s", (source, name, ancestor, flat) => {
    const { viewRange, root } = drawn(source);
    expect([
      viewRange.getContainedElement()?.name ?? null,
      viewRange.getCommonAncestor().name,
      viewRange.isFlat,
    ]).toEqual([name, ancestor, flat]);
    expect(viewRange.root).toBe(root);
  });

  test("iterates steps, items and positions", () => {
    const { viewRange, show } = drawn("a{b<b>c</b>d}e");
    expect([...viewRange].map(label)).toEqual(["b", "<b>", "c", "d"]);
    expect(
      [...viewRange.getItems({ direction: "backward" })].map((item) => item.data ?? item.name),
    ).toEqual(["d", "c", "b", "b"]);
    expect([...viewRange.getPositions()].map((at) => show(new ViewRange(at)))).toEqual([
      "a{}b<b>c</b>de",
      "ab[]<b>c</b>de",
      "ab<b>[]c</b>de",
      "ab<b>c[]</b>de",
      "ab<b>c</b>[]de",
      "ab<b>c</b>d{}e",
    ]);
    expect(JSON.parse(JSON.stringify(viewRange))).toEqual({
      start: { path: [0, 0], offset: 1 },
      end: { path: [0, 2], offset: 1 },
    });
  });

  test("converts from and to the other APIs", () => {
    const { editor, docRange, viewRange, show } = drawn("a[<b>bc</b>]d");
    const textRange = createTextRange(editor);
    textRange.findText("bc");
    expect(
      [docRange, viewRange, textRange, range(editor, [1, 3]), range(editor, 1)].map((any) =>
        show(ViewRange.from(any)),
      ),
    ).toEqual([
      "a[<b>bc</b>]d",
      "a[<b>bc</b>]d",
      "a<b>{bc}</b>d",
      "a<b>{bc}</b>d",
      "a{}<b>bc</b>d",
    ]);
    expect(
      [docRange, viewRange, textRange, viewRange.getContainedElement()].map((any) =>
        range(editor, any).text(),
      ),
    ).toEqual(["bc", "bc", "bc", "bc"]);
  });

  test("converts to the syntax tree", () => {
    const editor = headless({ doc: "f(a + b)", extensions: javascript() });
    expect(ViewRange.from(range(editor, [2, 7]), "syntax").getCommonAncestor().name).toBe(
      "BinaryExpression",
    );
    expect(ViewRange.from(createRange(editor, "syntax")).root).toBe(documentTree(editor, "syntax"));
    expect(ViewRange.from(createTextRange(editor, "syntax")).root).toBe(
      documentTree(editor, "syntax"),
    );
  });

  test("keeps to its version while the text changes", () => {
    const editor = headless({ doc: "a\nb" });
    const whole = ViewRange.in(documentTree(editor));
    const steps = [];
    for (const step of whole) {
      range(editor, "start").text("x\n");
      steps.push(label(step));
    }
    expect([steps, whole.end.offset]).toEqual([["<line>", "a", "<line>", "b"], 2]);
    const present = ViewRange.in(documentTree(editor));
    expect([whole.isEqual(present), whole.start.compareWith(present.start)]).toEqual([
      false,
      "different",
    ]);
    expect(thrown(() => whole.isIntersecting(present))).toBe("WrongDocumentError");
  });
});

test("ViewPosition", () => {
  const { root } = drawn("a<b>b</b>");
  const line = root.firstChild;
  const [between, inText] = [new ViewPosition(line, 1), new ViewPosition(line.firstChild, 1)];
  expect([between.nodeBefore.data, between.nodeAfter.name, inText.nodeBefore]).toEqual([
    "a",
    "b",
    null,
  ]);
  expect([
    between.isAtStart,
    between.isAtEnd,
    inText.isAtEnd,
    between.getShiftedBy(5).offset,
  ]).toEqual([false, false, true, 2]);
  expect([
    inText.compareWith(between),
    between.compareWith(inText),
    between.compareWith(between),
  ]).toEqual(["before", "after", "same"]);
  expect([3, -1, 0.5, NaN].map((offset) => thrown(() => new ViewPosition(line, offset)))).toEqual(
    Array(4).fill("IndexSizeError"),
  );
  expect(thrown(() => new ViewRange(between, inText))).toBe("RangeError");
});

describe("ViewTreeWalker", () => {
  test.each([
    [{}, "b <b> cd <img> </img> </b> e"],
    [{ direction: "backward" }, "e </b> </img> <img> cd <b> b"],
    [{ singleCharacters: true }, "b <b> c d <img> </img> </b> e"],
    [{ ignoreElementEnd: true }, "b <b> cd <img> e"],
    [{ ignoreElementEnd: true, direction: "backward" }, "e <img> cd <b> b"],
    [{ shallow: true }, "b <b> e"],
    [{ shallow: true, direction: "backward" }, "e <b> b"],
  ])("with %j", (options, expected) => {
    const walker = drawn("a{b<b>cd<img></img></b>e}f").viewRange.getWalker(options);
    expect(walker).toMatchObject({
      direction: "forward",
      shallow: false,
      singleCharacters: false,
      ignoreElementEnd: false,
      ...options,
    });
    expect([...walker].map(label).join(" ")).toBe(expected);
    expect(walker.next()).toEqual({ done: true, value: undefined });
  });

  test("a step has its length, and gives a text's edges in the parent", () => {
    const { root } = drawn("ab");
    const steps = [...new ViewTreeWalker({ startPosition: new ViewPosition(root, 0) })];
    expect(Object.keys(steps[0])).toEqual([
      "type",
      "item",
      "previousPosition",
      "nextPosition",
      "length",
    ]);
    expect(
      steps.map((step) => [
        step.length,
        step.previousPosition.parent.name,
        step.nextPosition.parent.name,
      ]),
    ).toEqual([
      [1, "document", "line"],
      [2, "line", "line"],
      [undefined, "line", "document"],
    ]);
    expect(steps[0].item).toBe(root.firstChild);
  });

  test("single characters are graphemes", () => {
    const { viewRange } = drawn("[👩‍👩‍👧e\u0301א]");
    expect(
      [...viewRange.getWalker({ singleCharacters: true, direction: "backward" })].map(label),
    ).toEqual(["א", "e\u0301", "👩‍👩‍👧"]);
  });

  test("jumpTo and startPosition stay within the boundaries", () => {
    const { root, viewRange } = drawn("a{bcd}e");
    const at = (offset) => new ViewPosition(root.firstChild.firstChild, offset);
    const walker = viewRange.getWalker({ startPosition: at(0) });
    expect([walker.position.offset, walker.boundaries === viewRange]).toEqual([1, true]);
    expect([5, 0, 2].map((offset) => (walker.jumpTo(at(offset)), walker.position.offset))).toEqual([
      4, 1, 2,
    ]);
    expect(label(walker.next().value)).toBe("cd");
  });

  test("refuses to start nowhere, or in no direction", () => {
    expect(() => new ViewTreeWalker()).toThrow(/boundaries or a startPosition/);
    expect(() => drawn("[a]").viewRange.getWalker({ direction: "up" })).toThrow(/"up"/);
  });
});

describe("after an edit, what dates from before it", () => {
  test("converts to the text that it covered", () => {
    const editor = headless({ doc: "a(bb);", extensions: javascript() });
    const old = ViewRange.from(range(editor, [2, 4]));
    range(editor, "start").text("first;\n");
    const inSyntax = ViewRange.from(old, "syntax");
    expect([range(editor, old).text(), range(editor, inSyntax).text()]).toEqual(["bb", "bb"]);
    expect([old.start.from, old.start.offset]).toEqual([9, 2]);
  });

  test("can be edited in the loop of a walk", () => {
    const editor = headless({ doc: "a\nbb\nc" });
    for (const item of ViewRange.in(documentTree(editor)).getItems()) {
      if (item.is("$textProxy")) range(editor, item).text(`<${item.data}>`);
    }
    expect(`${editor.state.doc}`).toBe("<a>\n<bb>\n<c>");
  });

  test("has no offsets if a batch took its version back", () => {
    const editor = headless({ doc: "a" });
    let pending;
    const edit = () => {
      pending = ViewRange.from(range(editor).text("long"));
      throw new Error();
    };
    thrown(() => batch(editor, edit));
    expect(thrown(() => pending.to)).toBe("NotFoundError");
  });
});

test("ViewRange.from refuses bare offsets", () => {
  expect(() => ViewRange.from({ from: 0, to: 0 })).toThrow(/knows its editor/);
});
