// Random documents, and a notation for trees and ranges, for the tests of the classic APIs.
import { history } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { markdown } from "@codemirror/lang-markdown";
import {
  createRange,
  documentTree,
  headless,
  range,
  ViewPosition,
  ViewRange,
} from "codemirror-cockpit";

/** A seeded source of whole numbers below a limit, with `pick` for an item of a list. */
export function randomSource(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
  return Object.assign(below, { pick: (list) => list[below(list.length)] });
}

const samples = [
  [() => [], ["one", " ", "two", "\n", "\n", "é", "x"]],
  [javascript, ["f(a, b)", ";", "\n", "let x = ", "{", "}", " ", "1 + 2", "`a${b}`", "if ("]],
  [markdown, ["**b**", "*", "\n", "\n\n", "> ", "- ", "[a](b)", "word ", "# ", "`c`"]],
];

/** A small editor with random text, marks that may overlap or span lines, and widgets. */
export function randomEditor(random) {
  const [language, words] = random.pick(samples);
  const doc = Array.from({ length: random(12) }, () => random.pick(words)).join("");
  const editor = headless({ doc, extensions: [language(), history()] });
  for (let id = random(7); id > 0; id--) {
    const from = random(doc.length + 1);
    const to = random(3) ? from + random(9) : from;
    range(editor, [from, to]).wrap({
      tagName: random.pick(["b", "i"]),
      attributes: { id: `${id}` },
    });
  }
  return editor;
}

/** `node` and all below it, in tree order. */
export function descendants(node) {
  return [node, ...[...node.childNodes].flatMap(descendants)];
}

/** Every position of a tree, in order. */
export function positionsIn(node) {
  const children = node.is("$text") ? [] : [...node.childNodes];
  return Array.from({ length: node.length + 1 }, (_, offset) => [
    new ViewPosition(node, offset),
    ...(children[offset] ? positionsIn(children[offset]) : []),
  ]).flat();
}

/**
 * The children of a node as tags and text. A range's ends show as `[` and `]` between nodes, and as
 * `{` and `}` inside a text.
 */
export function draw(node, shown?) {
  const { start, end } = shown ? ViewRange.from(shown) : {};
  const signs = (parent, offset, [open, close]) =>
    (start?.parent === parent && start.offset === offset ? open : "") +
    (end?.parent === parent && end.offset === offset ? close : "");
  const contents = (parent) => {
    const isText = parent.is("$text");
    const parts = isText ? parent.data.split("") : parent.childNodes.map(outer);
    return [...parts, ""]
      .map((part, at) => signs(parent, at, isText ? "{}" : "[]") + part)
      .join("");
  };
  const outer = (child) =>
    child.is("$text") ? contents(child) : `<${child.name}>${contents(child)}</${child.name}>`;
  return contents(node);
}

/** The reverse of `draw`, for lines: an editor with that tree, and the ranges drawn in it. */
export function drawn(source, make = headless) {
  const lines = source.includes("<line>") ? source : `<line>${source}</line>`;
  const template = document.createElement("template");
  template.innerHTML = lines.replace(/[[\]{}]/g, "");
  const { children } = template.content;
  const editor = make({ doc: "\n".repeat(children.length - 1), extensions: history() });
  const root = documentTree(editor);
  const writer = createRange(editor);
  for (const [index, line] of [...children].entries()) {
    const fragment = document.createDocumentFragment();
    fragment.append(...line.childNodes);
    writer.selectNodeContents(root.childNodes[index]);
    writer.insertNode(fragment);
  }
  const positions = positionsIn(root);
  const withOnly = (signs) =>
    lines.replace(/[[\]{}]/g, (sign) => (signs.includes(sign) ? sign : ""));
  const find = (signs, others) =>
    positions.find(
      (position) =>
        [...draw(root, new ViewRange(position))]
          .filter((sign) => !others.includes(sign))
          .join("") === withOnly(signs),
    );
  const start = find("[{", "]}");
  const viewRange = start && new ViewRange(start, find("]}", "[{"));
  const docRange = createRange(editor);
  if (viewRange) {
    docRange.setStart(start.parent, start.offset);
    docRange.setEnd(viewRange.end.parent, viewRange.end.offset);
  }
  /** The editor's tree as it is now, in the form that `source` had. */
  const show = (shown?) => {
    const picture = draw(root, shown);
    return lines === source ? picture : picture.replace(/^<line>(.*)<\/line>$/, "$1");
  };
  return { editor, root, viewRange, docRange, show };
}

/** The name of what `action` throws. */
export function thrown(action) {
  try {
    action();
  } catch (error) {
    return error.name;
  }
  return "nothing";
}
