// @vitest-environment node
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inEnglish, message, translate } from "../../src/core/phrase";

test("without translations, a message reads as its template does, dollar signs and all", () => {
  const state = EditorState.create();
  const text = fc.string({ unit: fc.constantFrom("$", "$1", "$$", "$&", "a", " ") });
  fc.assert(
    fc.property(text, text, text, text, (start, first, second, end) => {
      const made = message([start, " ", end], first, message([second]));
      const plain = `${start}${first} ${second}${end}`;
      expect([inEnglish(made), translate(state, made)]).toEqual([plain, plain]);
    }),
  );
});

test("a nested message is translated, and a string is not", () => {
  const phrases = { "$1 and $2": "$2 und $1", cat: "Katze" };
  const state = EditorState.create({ extensions: EditorState.phrases.of(phrases) });
  expect(translate(state, message`${message`cat`} and ${"cat"}`)).toBe("cat und Katze");
});
