// Whatever undoes or mirrors an `edit`, one file's text never goes under another's name without `!`.
import { collab, receiveUpdates, sendableUpdates } from "@codemirror/collab";
import { history, redo, undo } from "@codemirror/commands";
import { Annotation, ChangeSet, Transaction } from "@codemirror/state";
import { builtinOptions, data, ex, exHooks, exPanel, range } from "codemirror-cockpit";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { yCollab } from "y-codemirror.next";
import * as Y from "yjs";
import { makeView } from "../../support/editors";

afterEach(() => {
  vi.useRealTimers();
  localStorage.clear();
});

const { file, reader, writer } = builtinOptions;
const stored = { a: "head\nAAA\nfoot\n", b: "head\nBBB\nfoot\n", c: "CCC", empty: "" };

/** An editor of the file "a", with a reader and a writer of its own. */
function pane(disk, extensions, config = {}) {
  const files = [
    file.of("a"),
    reader.of((name) => disk[name]),
    writer.of((text, name) => (disk[name] = text)),
    exHooks.of({ shell: (_editor, _command, input) => input.toLowerCase() + "filtered" }),
  ];
  const view = makeView({ doc: disk.a, extensions: [files, extensions] });
  if (config.dispatched) {
    const dispatch = view.dispatch.bind(view);
    view.dispatch = (...specs) => {
      const transaction = specs[0] instanceof Transaction ? specs[0] : view.state.update(...specs);
      dispatch(transaction);
      if (transaction.docChanged) config.dispatched(transaction);
    };
  }
  return view;
}

/** CodeMirror's split view: the history is in the first pane alone. */
function split(disk, passesEvent, extensions = []) {
  const mirrored = Annotation.define();
  const sendTo = (index) => (transaction) => {
    if (transaction.annotation(mirrored)) return;
    const userEvent = passesEvent ? transaction.annotation(Transaction.userEvent) : undefined;
    const changes = ChangeSet.fromJSON(transaction.changes.toJSON());
    views[index].dispatch({ changes, userEvent, annotations: mirrored.of(true) });
  };
  const views = [
    pane(disk, history(), { dispatched: sendTo(1) }),
    pane(disk, extensions, { dispatched: sendTo(0) }),
  ];
  return { views, undo: () => undo(views[0]), redo: () => redo(views[0]), sync() {} };
}

function yjs(disk, captureTimeout) {
  const docs = [new Y.Doc(), new Y.Doc()];
  docs.forEach((doc, index) => (doc.clientID = index + 1));
  const sync = () => {
    Y.applyUpdate(docs[1], Y.encodeStateAsUpdate(docs[0]), "remote");
    Y.applyUpdate(docs[0], Y.encodeStateAsUpdate(docs[1]), "remote");
  };
  docs[0].getText().insert(0, disk.a);
  sync();
  const managers = docs.map((doc) => new Y.UndoManager(doc.getText(), { captureTimeout }));
  const views = docs.map((doc, index) =>
    pane(disk, yCollab(doc.getText(), null, { undoManager: managers[index] })),
  );
  return { views, undo: () => managers[0].undo(), redo: () => managers[0].redo(), sync };
}

function central(disk) {
  const views = [0, 1].map(() => pane(disk, [history(), collab()]));
  function sync() {
    for (const sender of views) {
      const updates = sendableUpdates(sender.state).map(({ changes, clientID }) => ({
        clientID,
        changes: ChangeSet.fromJSON(changes.toJSON()),
      }));
      for (const view of views) view.dispatch(receiveUpdates(view.state, updates));
    }
  }
  return { views, undo: () => undo(views[0]), redo: () => redo(views[0]), sync };
}

const setups = {
  "a split view": (disk) => split(disk, true),
  "a split view without user events": (disk) => split(disk, false),
  Yjs: (disk) => yjs(disk, 0),
  "Yjs with all in one undo step": (disk) => yjs(disk, 1e9),
  collab: central,
};

function type(view, insert, from = view.state.doc.length, to = from) {
  view.dispatch({ changes: { from, to, insert }, userEvent: "input.type" });
}

const outcome = async (view, source) => (await ex(view, source)).error?.code ?? "ok";

describe.each(Object.keys(setups))("in %s", (name) => {
  function start() {
    const disk = { ...stored };
    return { disk, ...setups[name](disk) };
  }

  it.each(["w", "wq", "x", "w %", "w a", "w >>", "preserve"])(
    "%s refuses a file that the other editor opened",
    async (source) => {
      const { disk, views, sync } = start();
      await ex(views[1], "set nowrap");
      await ex(views[0], "e b");
      sync();
      type(views[1], "more");
      expect([await outcome(views[1], source), disk]).toEqual(["wrong-file", stored]);
    },
  );

  it.each([
    ["w!", { a: stored.b }],
    ["file d | w", { d: stored.b }],
    ["w d", { d: stored.b }],
    ["e! | w", {}],
  ])("%s is a way out", async (source, written) => {
    const { disk, views, sync } = start();
    await ex(views[0], "e b");
    sync();
    expect([await outcome(views[1], source), disk]).toEqual(["ok", { ...stored, ...written }]);
    expect(await outcome(views[1], "w")).toBe(source === "w d" ? "wrong-file" : "ok");
  });

  it.each(["1d | e! b", "e b | 1d", "g/AAA/e! b"])("sees the edit in %s", async (source) => {
    const { views, sync } = start();
    expect(await outcome(views[0], source)).toBe("ok");
    sync();
    expect([await outcome(views[0], "w"), await outcome(views[1], "w")]).toEqual([
      "ok",
      "wrong-file",
    ]);
  });

  it("follows an undo and a redo", async () => {
    const { disk, views, sync, undo, redo } = start();
    await ex(views[0], "e b");
    sync();
    undo();
    sync();
    await ex(views[0], "w");
    expect([await outcome(views[1], "w"), disk]).toEqual(["ok", stored]);
    redo();
    sync();
    expect([await outcome(views[0], "w"), await outcome(views[1], "w")]).toEqual([
      "ok",
      "wrong-file",
    ]);
  });

  it("is not misled by typing while the other's change is on its way", async () => {
    const { views, sync } = start();
    type(views[1], "more");
    await ex(views[0], "e! b");
    sync();
    expect(await outcome(views[1], "w")).toBe("wrong-file");
  });

  it.each([0, 1, 3])("is not misled by typing at %i that arrives with the file", async (at) => {
    const { views, sync } = start();
    type(views[0], "before", at);
    await ex(views[0], "e! c");
    type(views[0], "after", at);
    sync();
    expect(await outcome(views[1], "w")).toBe("wrong-file");
  });

  const all = (view) => [0, view.state.doc.length];
  it.each([
    ["typing", (view) => type(view, "x", 3)],
    ["typing over everything", (view) => type(view, "x", ...all(view))],
    [":%d", (view) => ex(view, "%d")],
    [":%!filter", (view) => ex(view, "%!filter")],
    [":sort", (view) => ex(view, "sort")],
    [":m", (view) => ex(view, "2,$m0")],
    [":e! of the same file", (view, disk) => ((disk.a = "head\nnew\n"), ex(view, "e!"))],
  ])("both save after %s, and after its undo", async (_, change) => {
    const { disk, views, sync, undo } = start();
    for (const step of [() => change(views[0], disk), undo]) {
      await step();
      sync();
      for (const view of views) expect(await outcome(view, "w")).toBe("ok");
    }
  });

  it.each([
    ["pasting over everything", (view) => type(view, "pasted", ...all(view))],
    ["a new value", (view) => view.dispatch({ changes: { from: 0, to: 14, insert: "value" } })],
    ["range.all", (view) => range(view).all("value")],
  ])("saves after %s, and after its undo", async (_, change) => {
    const { views, sync, undo } = start();
    // Yjs passes such a change on exactly as it does an `edit`.
    const sure = name.startsWith("Yjs") ? [views[0]] : views;
    for (const step of [() => change(views[0]), undo]) {
      step();
      sync();
      for (const view of sure) expect(await outcome(view, "w")).toBe("ok");
    }
  });

  it(
    "never mixes up files, whatever is done in whichever editor",
    { tags: "extended" },
    async () => {
      const actions = ["e! a", "e! b", "e! c", "e!", "w", "w", "x", "type", "undo", "undo", "redo"];
      const step = fc.tuple(fc.constantFrom(0, 1), fc.constantFrom(...actions));
      const property = fc.asyncProperty(fc.array(step, { minLength: 12 }), async (steps) => {
        const { disk, views, sync, ...history } = start();
        for (const [index, action] of steps) {
          if (action === "type") type(views[index], "x");
          else if (action in history) history[action]();
          else await ex(views[index], action);
          sync();
          for (const [other, mark] of Object.entries({ a: "AAA", b: "BBB", c: "CCC" })) {
            const holders = Object.keys(disk).filter((each) => disk[each].includes(mark));
            expect(holders.filter((each) => each !== other)).toEqual([]);
          }
        }
        for (const view of views) view.destroy();
      });
      await fc.assert(property, { seed: 1, numRuns: 30 });
    },
  );
});

describe("an editor on its own", () => {
  const setValue = (view, insert) =>
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });

  it.each([
    [
      "inserts the earlier file",
      (view) => view.dispatch({ changes: { from: 0, insert: stored.a } }),
    ],
    ["sets a value that holds the earlier file", (view) => setValue(view, `${stored.a}more`)],
    [
      "goes back to the earlier file, name first",
      (view) => {
        data(view).file = "a";
        setValue(view, stored.a);
      },
    ],
  ])("saves after the host %s", async (_, change) => {
    const view = pane({ ...stored }, history());
    await ex(view, "e b");
    change(view);
    expect(await outcome(view, "w")).toBe("ok");
  });

  it("saves after any commands, typing, undo and redo", async () => {
    const commands = ["e! a", "e! b", "e! empty", "%d", "r a", "sort", "u", "u", "u", "red"];
    const steps = fc.array(fc.constantFrom("type", ...commands), { minLength: 12 });
    const property = fc.asyncProperty(steps, async (actions) => {
      const view = pane({ ...stored }, history());
      for (const action of actions) {
        if (action === "type") type(view, "typed", Math.min(1, view.state.doc.length));
        else await ex(view, action);
        expect(await outcome(view, "preserve")).toBe("ok");
      }
      view.destroy();
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

it("a collaborator may replace most of a text that was typed in elsewhere", async () => {
  const { views, sync } = yjs({ ...stored }, 0);
  type(views[0], "some more words", 5);
  sync();
  type(views[1], "others", 4, 24);
  sync();
  expect(await outcome(views[0], "w")).toBe("ok");
});

describe("Yjs's undo", () => {
  it.each(["b", "c", "empty"])("of opening %s is refused by name", async (name) => {
    const disk = { ...stored };
    const { views, undo } = yjs(disk, 0);
    await ex(views[0], `e ${name}`);
    undo();
    type(views[0], "more");
    expect((await ex(views[0], "w")).error.message).toBe(
      `The text is that of "a", put in the place of "${name}" by an undo or another editor: ` +
        `name it with :file, get "${name}" back with :edit!, or add ! to write it there all the same`,
    );
    expect(disk).toEqual(stored);
  });

  it("of recovering another file is refused", async () => {
    const disk = { ...stored };
    const { views, undo } = yjs(disk, 0);
    await ex(pane(disk, []), "e b | s/$/!/ | preserve");
    await ex(views[0], "recover b");
    undo();
    expect([data(views[0]).file, await outcome(views[0], "w")]).toEqual(["b", "wrong-file"]);
  });
});

it("the recovery copy keeps a pane's own work when another file takes its place", async () => {
  vi.useFakeTimers();
  const disk = { ...stored };
  const { views } = split(disk, true, exPanel({ recovery: "second" }));
  await vi.runAllTimersAsync();
  type(views[1], "mine");
  await ex(views[0], "e! b");
  await vi.runAllTimersAsync();
  const copies = Object.values(localStorage).map((copy) => JSON.parse(copy).text);
  expect(copies).toEqual([`${stored.a}mine`]);
  await ex(views[1], "recover | w");
  expect([disk.a, await outcome(views[0], "w")]).toEqual([`${stored.a}mine`, "wrong-file"]);
});
