// @vitest-environment node
// Ex in an editor whose host protects parts of the text.
import { history, undo, undoDepth } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { batch, data, ex, exHooks, headless } from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { run } from "../../src/ex/ex";

/** The text less its brackets, and the ranges that those enclose. */
function parse(source) {
  const ranges = [];
  const doc = source.replace(/[[\]]/g, (_, index) => {
    ranges.push(index - ranges.length);
    return "";
  });
  return { doc, ranges };
}

const overlaps = (ranges, from, to) =>
  ranges.some((start, index) => index % 2 === 0 && from < ranges[index + 1] && to > start);

function touches(ranges, { changes }) {
  let found = false;
  changes.iterChangedRanges((from, to) => (found ||= overlaps(ranges, from, to)), true);
  return found;
}

/** The ways in which hosts protect ranges. The last two refuse a transaction whole. */
const filters = {
  ranges: (ranges) => EditorState.changeFilter.of(() => ranges),
  "ranges for edits": (ranges) => EditorState.changeFilter.of((tr) => !tr.docChanged || ranges),
  "yes or no": (ranges) => EditorState.changeFilter.of((tr) => !touches(ranges, tr)),
  transactions: (ranges) =>
    EditorState.transactionFilter.of((tr) => (touches(ranges, tr) ? [] : tr)),
};

function open(source, filter = filters.ranges) {
  const { doc, ranges } = parse(source);
  const shell = (_editor, _command, input) => input.toUpperCase();
  return headless({ doc, extensions: [history(), filter(ranges), exHooks.of({ shell })] });
}

const linesOf = (editor) => editor.state.doc.toJSON().join(" ");
const typed = (editor, line) => run(editor, line, { interactive: true });

const head = "[head1\nhead2]\nzebra\napple\nmango";
const foot = "HEAD\nzebra\nmango\napple[\nFOOT]";

describe.each(Object.entries(filters))("with a filter of %s", (_, filter) => {
  it.each([
    [foot, "2m4", "HEAD mango apple zebra FOOT"],
    [foot, "4m1", "HEAD apple zebra mango FOOT"],
    [foot, "4a x", "HEAD zebra mango apple x FOOT"],
    [foot, "2,4sort", "HEAD apple mango zebra FOOT"],
    [foot, "4d", "HEAD zebra mango FOOT"],
    [foot, "2t4", "HEAD zebra mango apple zebra FOOT"],
    [foot, "2d|3pu", "HEAD mango apple zebra FOOT"],
    [foot, "3,4c x", "HEAD zebra x FOOT"],
    [foot, "3,4j", "HEAD zebra mango apple FOOT"],
    [foot, "3,4!up", "HEAD zebra MANGO APPLE FOOT"],
    [foot, "2,4g/^/m1", "HEAD apple mango zebra FOOT"],
    [head, "3,$sort", "head1 head2 apple mango zebra"],
    [head, "$m2", "head1 head2 mango zebra apple"],
    [head, "3,$d", "head1 head2"],
  ])("in %j, %s works on the free lines", async (source, line, expected) => {
    const editor = open(source, filter);
    expect(await ex(editor, line)).toEqual({ ok: true, output: [] });
    expect(linesOf(editor)).toBe(expected);
    expect(undoDepth(editor.state)).toBe(1);
  });

  it.each([
    ...["4m1", "1m$", "sort!", "g/^/m0", "4d|1pu", "1,3j", "1t1", "1a x", "%!up", "2,3c x"],
    ...["1d", "1s/h/x/", "2>", "1sendkeys x", "2s/2\\nz//", "4m1|w f"],
  ])("%s is refused whole", async (line) => {
    const editor = open(head, filter);
    const written = [];
    data(editor).writer = (text) => written.push(text);
    await ex(editor, "3y|4ka");
    const { doc, selection } = editor.state;
    expect((await ex(editor, line)).error?.code).toBe("read-only");
    expect([editor.state.doc, editor.state.selection, written]).toEqual([doc, selection, []]);
    expect((await ex(editor, "'ap|$pu|p")).output).toEqual(["apple", "zebra"]);
  });
});

describe("edits that do not depend on each other", () => {
  it.each([
    [head, "%s/a/A/g", "head1 head2 zebrA Apple mAngo", "3 substitutions on 3 lines"],
    ["a [a] a\n[a]", "%s/a/b/g", "b a b a", "2 substitutions on 1 line"],
    [head, "%s/2\\nz|p/_/g", "head1 head2 zebra a__le mango", "2 substitutions on 1 line"],
    [head, "%d", "head1 head2", "3 fewer lines"],
    [head, "g/e/d", "head1 head2 mango", "2 fewer lines"],
    [foot, "%d", " FOOT", "3 fewer lines"],
    ["a\n[b]\nc\nd\n[e\n]f\n", "%d", "b e ", "4 fewer lines"],
    ["[a\n]b\nc[\nd]", "%d", "a  d", "1 fewer line"],
    [head, "2,$>", "head1 head2   zebra   apple   mango", "3 lines indented"],
  ])("in %j, %s goes in part and counts that part", async (source, line, expected, report) => {
    const editor = open(source);
    expect(await typed(editor, line)).toEqual({ ok: true, output: [report] });
    expect(linesOf(editor)).toBe(expected);
  });

  it("leave the marks on the lines that stay", async () => {
    const editor = open(head);
    await ex(editor, "2ka|4kb");
    await ex(editor, "%d");
    expect((await ex(editor, "'ap")).output).toEqual(["head2"]);
    expect((await ex(editor, "'bp")).error.code).toBe("no-mark");
  });
});

it("keeps the options that a refused line set", async () => {
  const editor = open(head);
  expect((await ex(editor, "set wrap|4m1")).error.code).toBe("read-only");
  expect(data(editor).wrap).toBe(true);
});

it("holds inside a batch", async () => {
  const editor = open(foot);
  const results = await Promise.all(batch(editor, () => [ex(editor, "$m0"), ex(editor, "2m4")]));
  expect(results.map(({ error }) => error?.code)).toEqual(["read-only", undefined]);
  expect(linesOf(editor)).toBe("HEAD mango apple zebra FOOT");
});

it.each(Object.keys(filters))("moves the last free line to the top, with %s", async (name) => {
  const editor = open("[HEAD\n]zebra\nmango[\nFOOT]", filters[name]);
  expect([(await ex(editor, "3m1")).ok, linesOf(editor)]).toEqual([true, "HEAD mango zebra FOOT"]);
});

it("shows an edit to the filters once, and lets them reword it", async () => {
  let seen = 0;
  const shouting = EditorState.transactionFilter.of((tr) => {
    if (!tr.docChanged) return tr;
    seen++;
    const changes = [];
    tr.changes.iterChanges((from, to, _, __, text) => {
      changes.push({ from, to, insert: `${text}`.toUpperCase() });
    });
    return { changes };
  });
  const editor = headless({ doc: "a\nb\n", extensions: shouting });
  expect((await ex(editor, "1m$")).ok).toBe(true);
  expect([`${editor.state.doc}`, seen]).toEqual(["b\nA\n", 1]);
});

describe("between a protected head and foot", () => {
  const frames = fc.constantFrom(
    ["[H]\n", "\n[F]"],
    ["[H]\n", "[\nF]"],
    ["[H\n]", "\n[F]"],
    ["[H]\n", "[\nF\n]"],
  );
  const body = fc.array(fc.constantFrom("a", "b", "ab", " c", ""), { minLength: 3, maxLength: 6 });

  async function compare(frame, lines, line) {
    const source = frame[0] + lines.join("\n") + frame[1];
    const [guarded, free] = [open(source), headless({ doc: parse(source).doc })];
    const [result] = [await ex(guarded, line), await ex(free, line)];
    return { guarded, result, before: parse(source).doc, unguarded: `${free.state.doc}` };
  }

  it("a command on the lines between does what it does without them", async () => {
    const lines = fc.constantFrom(
      ...["2m$-1", "$-1m1", "2,3m$-1", "2,$-1sort", "2,$-1sort!", "2,$-1sort u", "2,$-1g/^/m1"],
      ...["$-1d", "2d", "$-1t.", "1a x", "$i x", "2,$-1j", "2,$-1c x", "2,$-1g/a/t$-1", "2,$-1>"],
    );
    const property = fc.asyncProperty(frames, body, lines, async (frame, texts, line) => {
      const { guarded, result, unguarded } = await compare(frame, texts, line);
      expect([result.error, `${guarded.state.doc}`]).toEqual([undefined, unguarded]);
    });
    await fc.assert(property, { numRuns: 500 });
  });

  it("any move, copy or sort is done whole or not at all", async () => {
    const number = fc.integer({ min: 1, max: 5 });
    const lines = fc
      .tuple(number, number, fc.constantFrom("m0", "m$", "m3", "t1", "t$", "sort", "j", "d|pu"))
      .map(([a, b, rest]) => `${Math.min(a, b)},${Math.max(a, b)}${rest}`);
    const property = fc.asyncProperty(frames, body, lines, async (frame, texts, line) => {
      const { guarded, result, before, unguarded } = await compare(frame, texts, line);
      expect(`${guarded.state.doc}`).toBe(result.error?.code === "read-only" ? before : unguarded);
      undo(guarded);
      expect(`${guarded.state.doc}`).toBe(before);
    });
    await fc.assert(property, { numRuns: 500 });
  });
});
