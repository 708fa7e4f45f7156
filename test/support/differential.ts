// Copies our tree into a real DOM, and makes the same random calls on our range and the platform's.
import { undo } from "@codemirror/commands";
import { createRange, documentTree } from "codemirror-cockpit";
import { descendants, draw, randomEditor, randomSource } from "./trees";

const isMark = (node) => node.is("attributeElement");
const isWidget = (node) => node.is("uiElement") || node.is("rawElement");

function copy(node) {
  if (node.nodeType === 3) return document.createTextNode(node.data);
  const element = document.createElement("div");
  Object.assign(element.dataset, { name: node.nodeName, id: node.getAttribute("id") ?? "" });
  if (isMark(node)) element.className = "mark";
  if (isWidget(node)) element.className = "widget";
  element.append(...node.childNodes.map(copy));
  return element;
}

function nativeDescendants(node) {
  return [node, ...[...node.childNodes].flatMap(nativeDescendants)];
}

function outline(node) {
  const inner = [...node.childNodes].map(outline).join();
  return node.nodeType === 3 ? JSON.stringify(node.data) : `${node.dataset?.name}(${inner})`;
}

/** Each character and widget, with the marks that hold it. This survives merging lines and texts. */
function atoms(node, marks = []) {
  const label = (name) => `${name}:${[...new Set(marks)].sort()}`;
  if (node.nodeType === 3) return node.data.split("").map(label);
  const own = node.className === "widget" ? [label(`#${node.dataset.id}`)] : [];
  const inner = node.className === "mark" ? [...marks, node.dataset.id] : marks;
  return [...own, ...[...node.childNodes].flatMap((child) => atoms(child, inner))];
}

function attempt(action) {
  try {
    return action() ?? "done";
  } catch (error) {
    return error.name;
  }
}

/** Our tree and range, and their twins in the DOM. */
function mirror(root, ours) {
  const nodes = descendants(root);
  const twins = nativeDescendants(copy(root));
  const native = ours.map((range) => {
    const twin = document.createRange();
    twin.setStart(twins[nodes.indexOf(range.startContainer)], range.startOffset);
    twin.setEnd(twins[nodes.indexOf(range.endContainer)], range.endOffset);
    return twin;
  });
  return { nodes, twins, native };
}

function describe(range, nodes) {
  const containers = [range.startContainer, range.endContainer, range.commonAncestorContainer];
  const indexes = containers.map((node) => nodes.indexOf(node));
  return [...indexes, range.startOffset, range.endOffset, range.collapsed];
}

/** The text before a point of the DOM, where each line's end tag but the last stands for a break. */
function textBefore(root, container, offset, kind) {
  const before = document.createRange();
  before.setStart(root, 0);
  before.setEnd(container, offset);
  if (kind === "syntax") return `${before}`;
  const lines = [...before.cloneContents().childNodes].map((line) => line.textContent);
  const closed = container === root && offset > 0 && offset < root.childNodes.length;
  return lines.join("\n") + (closed ? "\n" : "");
}

/** What lies before each of a range's two points. */
function prefixes(root, range) {
  return ["start", "end"].map((side) => {
    const before = document.createRange();
    before.setStart(root, 0);
    before.setEnd(range[`${side}Container`], range[`${side}Offset`]);
    return before.cloneContents();
  });
}

const atomsBefore = (root, range) => prefixes(root, range).map((part) => atoms(part).length);
const offsetsIn = (root, range) => prefixes(root, range).map((part) => part.textContent.length);

const pointCalls = ["setStart", "setEnd", "comparePoint", "isPointInRange"];
const nodeCalls = ["setStartBefore", "setStartAfter", "setEndBefore", "setEndAfter"].concat(
  "selectNode",
  "selectNodeContents",
  "intersectsNode",
);

/** A call that edits, as its name and the argument for each side. */
function randomEdit(random, id) {
  const element = (className, ...children) => {
    const made = Object.assign(document.createElement("u"), { className, id: `${id}${className}` });
    Object.assign(made.dataset, { name: "u", id: made.id });
    made.append(...children);
    return made;
  };
  const [name, make] = random.pick([
    ["deleteContents"],
    ["extractContents"],
    ["surroundContents", () => element("mark")],
    ["surroundContents", () => element("mark")],
    ["surroundContents", () => document.createDocumentFragment()],
    ["insertNode", () => document.createTextNode("new")],
    ["insertNode", () => element("widget")],
    ["insertNode", () => element("mark", "in")],
    [
      "insertNode",
      () => element("mark", ...(id % 2 ? [element("widget"), "a"] : ["a", element("widget")])),
    ],
    ["insertNode", () => document],
  ]);
  return [name, make?.(), make?.()];
}

function runCase(seed, kind, counts) {
  const random = randomSource(seed);
  const editor = randomEditor(random);
  const root = documentTree(editor, kind);
  const ours = [createRange(editor, kind), createRange(editor, kind)];
  let { nodes, twins, native } = mirror(root, ours);
  let call;
  const check = (what, actual, expected) => {
    counts[what] = (counts[what] ?? 0) + 1;
    if (JSON.stringify(actual) === JSON.stringify(expected)) return;
    const now = draw(root, ours[0]);
    const detail = Object.entries({ seed, kind, call, now, actual, expected }).map(
      ([key, value]) => `\n${key}: ${JSON.stringify(value)}`,
    );
    throw new Error(`${what} differs: ${detail}`);
  };

  const edit = (range, twin, id) => {
    const [name, argument, twinArgument] = randomEdit(random, id);
    call = `${name}(${argument?.outerHTML ?? argument ?? ""}) on ${draw(root, range)}`;
    const { from, to, collapsed } = range;
    const text = `${editor.state.doc}`;
    const marksBefore = atoms(copy(documentTree(editor)));
    const fromRoot = range.startContainer === root;
    const inWidget = [range.startContainer, range.endContainer].some(isWidget);
    const state = editor.state;
    const result = attempt(() => range[name](argument));
    const expected = attempt(() => twin[name](twinArgument));
    if (name === "extractContents")
      check(
        "fragment",
        outline(copy(result)).replace(/^[^(]*/, ""),
        outline(expected).replace(/^[^(]*/, ""),
      );
    else check("outcome", result, expected);
    if (/Error/.test(result)) return check("refusal", editor.state === state, true);

    const removed = /delete|extract/.test(name) ? to : from;
    const inserted = name === "insertNode" ? twinArgument.textContent : "";
    check(
      "edited text",
      `${editor.state.doc}`,
      text.slice(0, from) + inserted + text.slice(removed),
    );
    const after = mirror(root, [range, ...ours.filter((other) => other !== range)]);
    check("edited DOM text", after.twins[0].textContent, twins[0].textContent);
    // When jsdom inserts, it moves a range's end even if that lies in another node. Browsers do not.
    const pointsAreRight =
      name !== "insertNode" || collapsed || !navigator.userAgent.includes("jsdom");
    // Text offsets compare even where the two trees now differ, as after a parse or a join of lines.
    if (pointsAreRight) {
      check(
        "edited offsets",
        offsetsIn(after.twins[0], after.native[0]),
        offsetsIn(twins[0], twin),
      );
    }
    if (name !== "surroundContents" && name !== "insertNode") {
      const other = 1 - ours.indexOf(range);
      check(
        "other range",
        offsetsIn(after.twins[0], after.native[1]),
        offsetsIn(twins[0], native[other]),
      );
    }
    if (kind === "lines") {
      const characters = (top) => atoms(top).filter((atom) => !/^#\d/.test(atom));
      check("marked characters", characters(after.twins[0]), characters(twins[0]));
    }
    // Nothing goes inside a widget or between two lines, and no mark is without text.
    const textless = name === "surroundContents" && !twinArgument.textContent;
    if (kind === "lines" && !inWidget && !textless && !(fromRoot && name === "insertNode")) {
      const [actual, wanted] = [after.twins[0], twins[0]].map((top) => atoms(top));
      const bare = (list) => list.map((atom) => atom.replace(/^(#.*):.*/, "$1"));
      check("marks and widgets", bare(actual), bare(wanted));
      if (pointsAreRight) {
        check(
          "range's content",
          atomsBefore(after.twins[0], after.native[0]),
          atomsBefore(twins[0], twin),
        );
      }
      if (pointsAreRight && outline(after.twins[0]) === outline(twins[0])) {
        check(
          "edited points",
          describe(range, after.nodes),
          describe(twin, nativeDescendants(twins[0])),
        );
      }
    }
    if (editor.state !== state && random(3) === 0) {
      undo(editor);
      check(
        "undo",
        [`${editor.state.doc}`, atoms(copy(documentTree(editor)))],
        [text, marksBefore],
      );
    }
  };

  for (let step = 0; step < 40; step++) {
    const which = random(4) ? 0 : 1;
    const [range, twin] = [ours[which], native[which]];
    if (random(6) === 0) {
      edit(range, twin, 100 + step);
      ({ nodes, twins, native } = mirror(root, ours));
      continue;
    }
    const index = random(nodes.length);
    const offset = random(12) ? random(nodes[index].length + 1) : random.pick([-1, 99, 0.5]);
    const how = random(5);
    const [name, ourArguments, twinArguments] = random.pick([
      [random.pick(pointCalls), [nodes[index], offset], [twins[index], offset]],
      [random.pick(pointCalls), [nodes[index], offset], [twins[index], offset]],
      [random.pick(nodeCalls), [nodes[index]], [twins[index]]],
      [random.pick(nodeCalls), [nodes[index]], [twins[index]]],
      random.pick([
        ["compareBoundaryPoints", [how, ours[1 - which]], [how, native[1 - which]]],
        ["collapse", [how > 2], [how > 2]],
      ]),
    ]);
    call = `${name}(node ${index}, ${offset}, how ${how}) on ${draw(root, range)}`;
    check(
      "result",
      attempt(() => range[name](...ourArguments)),
      attempt(() => twin[name](...twinArguments)),
    );
    check("points", describe(range.cloneRange(), nodes), describe(twin, twins));
    const start = textBefore(twins[0], twin.startContainer, twin.startOffset, kind);
    const end = textBefore(twins[0], twin.endContainer, twin.endOffset, kind);
    check("text", [range.from, `${range}`], [start.length, end.slice(start.length)]);
    check(
      "clone",
      [...copy(range.cloneContents()).childNodes].map(outline),
      [...twin.cloneContents().childNodes].map(outline),
    );
  }
}

/** Runs `cases` seeded cases and throws at the first difference. Gives how often each check ran. */
export function differential(kind, cases, seed = 1) {
  const counts = {};
  for (let index = 0; index < cases; index++) runCase(seed * 100_000 + index, kind, counts);
  return counts;
}
