import { documentTree, ViewRange } from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { positionsIn, randomEditor, randomSource } from "../../support/trees";

describe.each(["lines", "syntax"])("on the %s tree", (kind) => {
  const holds = (check) =>
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), (seed, singleCharacters) => {
        const random = randomSource(seed);
        const editor = randomEditor(random);
        const positions = positionsIn(documentTree(editor, kind));
        const [one, other] = [0, 1].map(() => {
          const ends = [random(positions.length), random(positions.length)].sort((a, b) => a - b);
          return new ViewRange(...ends.map((index) => positions[index]));
        });
        check({ editor, random, positions, one, other, singleCharacters });
      }),
      { numRuns: 120 },
    );

  test("backward is forward reversed", () =>
    holds(({ one, singleCharacters }) => {
      const walk = (direction, ...ends) =>
        Array.from(one.getWalker({ direction, singleCharacters }), (step) => [
          step.type,
          step.item.data ?? step.item.name,
          step.length,
          ...ends.map((end) => JSON.stringify(step[end])),
        ]);
      expect(walk("backward", "nextPosition", "previousPosition").reverse()).toEqual(
        walk("forward", "previousPosition", "nextPosition"),
      );
    }));

  test("the text steps, and the ends of lines, join to the range's text", () =>
    holds(({ editor, one, singleCharacters }) => {
      const parts = Array.from(one.getWalker({ singleCharacters }), ({ type, item }) => {
        expect(item.data).not.toBe("");
        return (
          item.data ??
          (type === "elementEnd" && item.name === "line" && item.nextSibling ? "\n" : "")
        );
      });
      expect(parts.join("")).toBe(editor.state.doc.sliceString(one.from, one.to));
    }));

  test("a walker never leaves its boundaries", () =>
    holds(({ one, random, positions, singleCharacters }) => {
      const walker = one.getWalker({
        singleCharacters,
        direction: random.pick(["forward", "backward"]),
        shallow: !random(2),
        ignoreElementEnd: !random(2),
        startPosition: random(2) ? random.pick(positions) : undefined,
      });
      const seen = [...walker].flatMap((step) => [step.previousPosition, step.nextPosition]);
      expect(
        [...seen, walker.position].some((at) => at.isBefore(one.start) || at.isAfter(one.end)),
      ).toBe(false);
      expect([...new ViewRange(one.start).getWalker()]).toEqual([]);
    }));

  test("difference and intersection partition a range", () =>
    holds(({ one, other, positions }) => {
      const index = (position) => positions.findIndex((each) => each.isEqual(position));
      const gaps = (part) =>
        part ? [...positions.keys()].slice(index(part.start), index(part.end)) : [];
      const shared = gaps(other);
      expect(gaps(one.getIntersection(other))).toEqual(
        gaps(one).filter((gap) => shared.includes(gap)),
      );
      expect(one.getDifference(other).flatMap(gaps)).toEqual(
        gaps(one).filter((gap) => !shared.includes(gap)),
      );
    }));

  test("enlarging and trimming keep the text", () =>
    holds(({ one }) => {
      for (const same of [one.getEnlarged(), one.getTrimmed()])
        expect([same.from, same.to]).toEqual([one.from, one.to]);
      expect(one.getEnlarged().getEnlarged().isEqual(one.getEnlarged())).toBe(true);
    }));
});
