import {
  collab,
  getSyncedVersion,
  rebaseUpdates,
  receiveUpdates,
  sendableUpdates,
} from "@codemirror/collab";
import { batch, cockpit, documentTree, ex, range, ViewRange } from "codemirror-cockpit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { yCollab } from "y-codemirror.next";
import * as Y from "yjs";
import { makeView } from "../support/editors";

const doc = "foo 3\nbar 1\nfoo 2\n\nthe KEPT line\nfoo end\n";

/** Two editors, and the function that exchanges what each did since it was last called. */
function throughCollab() {
  const views = [0, 1].map(() => makeView({ doc, extensions: [cockpit(), collab()] }));
  const log = [];
  const sync = () => {
    for (const view of views) {
      log.push(
        ...rebaseUpdates(sendableUpdates(view.state), log.slice(getSyncedVersion(view.state))),
      );
    }
    for (const view of views)
      view.dispatch(receiveUpdates(view.state, log.slice(getSyncedVersion(view.state))));
  };
  return { views, sync };
}

function throughYjs() {
  const docs = [new Y.Doc(), new Y.Doc()];
  const sync = () =>
    docs.forEach((each, index) => Y.applyUpdate(each, Y.encodeStateAsUpdate(docs[1 - index])));
  docs.forEach((each, index) => (each.clientID = index + 1));
  docs[0].getText().insert(0, doc);
  sync();
  const views = docs.map((each) =>
    makeView({ doc, extensions: [cockpit(), yCollab(each.getText(), null)] }),
  );
  return { views, sync };
}

const typeAt = (from, insert) => (view) =>
  view.dispatch({ changes: { from: from(view), insert }, userEvent: "input.type" });
const command = (line) => (view) => ex(view, line);
// None of these moves or removes the line that holds the range and the marks.
const actions = [
  typeAt(() => 0, "typed foo\n"),
  typeAt((view) => view.state.doc.length, "foo last\n"),
  command("%s/foo/quux/ge"),
  command("g/bar/d"),
  command("g/foo/t."),
  command("%s/line/row/e"),
  command("%>"),
  command("0a added"),
  command("0a first\n1;/KEPT/-sort"),
  (view) => batch(view, () => [...range(view).matches(/\d/)].forEach((digit) => digit.text("##"))),
];

const joins = [
  ["@codemirror/collab", throughCollab],
  ["Yjs", throughYjs],
];

test.each(joins)("by %s, a mark keeps its line when both insert at its start", async (_, join) => {
  for (const prefix of ["%>", "%s/^/#/"]) {
    for (const first of [0, 1]) {
      const { views, sync } = join();
      for (const view of views) await ex(view, "/KEPT/mark k");
      await ex(views[first], prefix);
      await ex(views[1 - first], "'ki new");
      sync();
      for (const view of views) expect((await ex(view, "'kp")).output[0]).toContain("KEPT");
    }
  }
});

test.each(joins)(
  "joined by %s, editors converge, and ranges and marks hold their text",
  { tags: "extended" },
  async (_, join) => {
    const step = fc.tuple(fc.nat(1), fc.nat(actions.length - 1), fc.boolean());
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 4, maxLength: 12 }),
      async (steps) => {
        const { views, sync } = join();
        const held = views.map((view) =>
          [...range(view).matches("KEPT")][0].wrap({ tagName: "mark" }),
        );
        for (const view of views) await ex(view, "/KEPT/mark k");
        for (const [who, what, thenSync] of steps) {
          await actions[what](views[who]);
          if (thenSync) sync();
        }
        sync();
        expect(held[0].all()).toBe(held[1].all());
        for (const [index, view] of views.entries()) {
          expect(held[index].text()).toBe("KEPT");
          expect(documentMarks(view)).toEqual(["KEPT"]);
          expect((await ex(view, "'kp")).output).toEqual([expect.stringContaining("KEPT")]);
          view.destroy();
        }
      },
    );
    await fc.assert(property, { numRuns: 25 });
  },
);

function documentMarks(view) {
  return [...ViewRange.in(documentTree(view)).getItems()]
    .filter((item) => item.is("attributeElement"))
    .map((item) => item.textContent);
}
