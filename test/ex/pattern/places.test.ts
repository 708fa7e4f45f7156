// @vitest-environment node
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compilePattern } from "../../../src/ex/pattern";
import { allMatches, hasVim, inVim, stateWith } from "./support";

const raw = String.raw;
const state = stateWith({ regexp: "vim" });

function placesWith(changes) {
  const cursor = { line: 1, column: 0 };
  return {
    line: 1,
    lineStart: 0,
    tabSize: 8,
    cursor,
    selection: null,
    mark: () => null,
    ...changes,
  };
}

const found = (source, text, changes = {}) =>
  allMatches(compilePattern(state, source), text, { places: placesWith(changes) })
    .map((match) => match[0])
    .join();

const at = (line, column) => ({ line, column });

it.each([
  [raw`\%3c.`, "éab", {}, "a"],
  [raw`\%2c.`, "éab", {}, ""],
  [raw`\%>4v.`, "a\tbc", { tabSize: 4 }, "b,c"],
  [raw`\%<4v.`, "日本語", {}, "日,本"],
  [raw`\%7l.`, "ab", { line: 7 }, "a,b"],
  [raw`\%<.l.`, "ab", { line: 7, cursor: at(7, 0) }, ""],
  [raw`\%6l.\n`, "a\nb\nc\n", { line: 7, lineStart: 4 }, "b\n"],
  [raw`\w*\%#\w*`, "one two", { cursor: at(1, 5) }, "two"],
  [raw`\%.c.`, "abcd", { cursor: at(9, 1), cursorLineText: "éa" }, "c"],
  [raw`\%V.`, "abcd", { selection: { from: at(1, 1), to: at(1, 3) } }, "b,c"],
  [raw`\%V.`, "abcd", {}, ""],
  [raw`\%>'m.`, "abcd", { mark: (name) => (name === "m" ? at(1, 1) : null) }, "c,d"],
  [raw`\%<'m.`, "abcd", {}, ""],
  [raw`.\%'>`, "abcd", { mark: () => at(1, Infinity) }, "d"],
  [raw`\%(ab\)\@1<=c`, "abc", {}, ""],
  [raw`\%(ab\)\@2<=c`, "abc", {}, "c"],
  [raw`\%#=1a`, "a", {}, "a"],
])("%s in %j with %j", (source, text, changes, expected) => {
  expect(found(source, text, changes)).toBe(expected);
});

it("forgets its failures when the places change", () => {
  const pattern = compilePattern(state, raw`\(a\|a\)*\%#b`);
  const from = (column) =>
    pattern.exec("aab", 0, { places: placesWith({ cursor: at(1, column) }) });
  expect(from(0)).toBeNull();
  expect(from(2)[0]).toBe("aab");
});

it("says that it needs places, and is refused by name without them", () => {
  const pattern = compilePattern(state, raw`a\%>3l`);
  expect(pattern).toMatchObject({ usesPlaces: true, spansLines: false });
  expect(pattern.regexpFor(1)).toBeNull();
  expect(() => pattern.exec("a", 0)).toThrow(raw`\%>3l`);
  expect(compilePattern(state, "a").usesPlaces).toBe(false);
});

it("does not take the V of a place for a capital", () => {
  const smart = stateWith({ ignorecase: true, smartcase: true });
  const places = placesWith({ selection: { from: at(1, 0), to: at(1, 1) } });
  expect(compilePattern(smart, raw`\v%Va`).exec("A", 0, { places })[0]).toBe("A");
});

it("counts the columns of a long line once", () => {
  expect(found(raw`\%>99998v\%<299999c.`, "é\t".repeat(12_500))).toBe("");
  expect(found(raw`\%200000c.`, `${"a".repeat(199_999)}bc`)).toBe("b");
});

describe.skipIf(!hasVim)("against Vim", () => {
  const oneOf = (list) => fc.constantFrom(...list.split(" "));
  const inRow = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
  const relation = fc.constantFrom("\\%", "\\%<", "\\%>");
  const test = fc.oneof(
    oneOf(raw`\%V \%#`),
    inRow(relation, oneOf("'m 1l 2l 3l .l 1c 2c 4c 5c .c 1v 3v 4v 5v 6v .v")),
    inRow(
      oneOf(raw`a \%(a.\) \%(.b\) \%(a.*\) \%(é.\) \%(^.*\) \%(.\n.*\)`),
      oneOf(raw`\@1 \@2 \@3 \@4`),
      oneOf("<= <!"),
    ),
  );
  const piece = oneOf(raw`. . .* .\{-} \w\+ \_. \%(\)`);
  const line = fc.array(fc.constantFrom(..."aab\té日😀"), { minLength: 1, maxLength: 5 });
  const place = fc.record({ line: fc.integer({ min: 1, max: 3 }), index: fc.nat(4) });

  /** A place in a character of `lines`, as we and as Vim count it. */
  function resolved(lines, { line, index }) {
    const characters = lines[line - 1];
    const count = index % characters.length;
    const before = characters.slice(0, count).join("");
    const end = before.length + characters[count].length;
    return { line, column: before.length, end, vim: [0, line, Buffer.byteLength(before) + 1, 0] };
  }

  const cases = fc
    .record({
      characters: fc.tuple(line, line, line),
      pattern: inRow(piece, test, piece, fc.oneof(fc.constant(""), test)),
      places: fc.tuple(place, place, place, place),
    })
    .map(({ characters, pattern, places }) => {
      const [cursor, mark, ...ends] = places.map((each) => resolved(characters, each));
      const [from, to] = ends.sort((a, b) => a.line - b.line || a.column - b.column);
      const lines = [...characters.map((each) => each.join("")), "~", "~", "~"];
      return { lines, pattern, cursor, mark, from, to };
    });

  // `:s` would move the cursor before it tries a later line, so each case is about line 2 alone.
  const script = raw`
    set tabstop=4
    call setline(1, item.lines)
    call setpos(".", item.from.vim)
    normal! v
    call setpos(".", item.to.vim)
    execute "normal! \<Esc>"
    call setpos("'m", item.mark.vim)
    call setpos(".", item.cursor.vim)
    execute "2s/" . item.pattern . "/<&>/e"`;

  function ours({ lines, pattern, cursor, mark, from, to }) {
    const compiled = compilePattern(state, pattern);
    const text = lines.join("\n");
    const start = lines[0].length + 1;
    const lineStart = compiled.spansLines ? start : 0;
    const places = placesWith({
      line: 2,
      lineStart,
      tabSize: 4,
      cursor,
      cursorLineText: lines[cursor.line - 1],
      selection: { from, to: at(to.line, to.end) },
      mark: () => mark,
    });
    const match = compiled.exec(compiled.spansLines ? `${text}\n` : lines[1], lineStart, {
      places,
    });
    if (!match || match.index - lineStart > lines[1].length) return text;
    const index = start + match.index - lineStart;
    return `${text.slice(0, index)}<${match[0]}>${text.slice(index + match[0].length)}`;
  }

  it("agrees with one of its engines on random places and limited lookbehinds", () => {
    const samples = fc.sample(cases, {
      numRuns: Number(process.env.PATTERN_RUNS ?? 1000),
      seed: 1,
    });
    const answers = [inVim(script, samples, 1), inVim(script, samples, 2)];
    const disagreements = samples
      .map((item, index) => ({ ...item, vim: answers.map((all) => all[index]), ours: ours(item) }))
      .filter((item) => !item.vim.includes(item.ours));
    expect(disagreements).toEqual([]);
  });
});
