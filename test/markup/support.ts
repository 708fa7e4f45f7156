import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { toggleMarkup } from "codemirror-cockpit";
import { expect, test } from "vitest";
import { marked, show } from "../support/editors";

export const gfm = markdown({ base: markdownLanguage });

/** For `describe.each`. */
export const flavours = [
  ["CommonMark", markdown()],
  ["GFM", gfm],
];

export const stateOf = (source, extensions) => EditorState.create(marked(source, extensions));

/** The state after `command`, which is the same one if that does not apply. */
export function run(state, command) {
  let next = state;
  const done = command({ state, dispatch: (transaction) => (next = transaction.state) });
  expect(done).toBe(next !== state);
  return next;
}

/** A test for each `[before, after]`. With "↔" between the two, a second toggle leads back. */
export function toggles(language, name, cases, value) {
  for (const [before, ...rest] of cases) {
    const after = rest.at(-1);
    test(`${name}: ${JSON.stringify(before)}`, () => {
      const state = run(stateOf(before, language), toggleMarkup(name, value));
      expect(show(state)).toBe(after);
      if (rest.length > 1) expect(show(run(state, toggleMarkup(name, value)))).toBe(before);
    });
  }
}
