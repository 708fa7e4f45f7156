// Headings, quotes, code blocks, lists and rules in HTML.
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { cover, distinct, groups, rewrap, wrapped } from "./extents";
import { around, tagOf, tagPair } from "./html-nodes";
import type { Format, Run, Scope } from "./scope";
import type { ListKind, MarkupEdit, Wrapped } from "./types";

const headings = "h1 h2 h3 h4 h5 h6";

/** What a block command acts on: the selected paragraphs and headings, and lines of bare text. */
function unitsOf(scope: Scope, runs: Run[]): Wrapped[] {
  const { doc } = scope.state;
  return runs.flatMap((run) => {
    const [block] = around(scope, run, `p pre ${headings}`);
    if (block) return wrapped(block);
    const units: Extent[] = [];
    for (let position = run.from; position <= run.to;) {
      const line = doc.lineAt(position);
      units.push(...scope.runs(line).filter(({ from, to }) => from <= run.to && to >= run.from));
      position = line.to + 1;
    }
    return (units.length ? units : [run]).map(({ from, to }) => ({
      from,
      start: from,
      end: to,
      to,
    }));
  });
}

/** Gives an element another tag, with the same attributes, or gives bare text one. */
function retag(scope: Scope, unit: Wrapped, tag: string): MarkupEdit[] {
  const attributes = scope.text(unit.from, unit.start).replace(/^<\w+|>$/g, "");
  return rewrap(unit, `<${tag}${attributes}>`, `</${tag}>`);
}

/** `units`, in lists of those that only spaces and line breaks keep apart. */
function adjacent<T extends Extent>(scope: Scope, units: T[]): T[][] {
  return groups(distinct(units), (a, b) => !scope.text(a.to, b.from).trim());
}

/** Tags around an extent. They have their own lines if it has several. */
function enclose(scope: Scope, extent: Extent, tag: string): MarkupEdit[] {
  const { from, to, text } = scope.state.doc.lineAt(extent.from);
  const lineBreak =
    extent.to > to ? `\n${text.slice(0, Math.min(text.search(/\S|$/), extent.from - from))}` : "";
  return rewrap(extent, `<${tag}>${lineBreak}`, `${lineBreak}</${tag}>`);
}

/** `enclose`, but a list of the same kind on either side is continued. */
function joinLists(scope: Scope, { from, to }: Extent, tag: string): MarkupEdit[] {
  const [open, close] = enclose(scope, { from, to }, tag);
  const before = scope.text(from - 80, from).match(`</${tag}>\\s*$`);
  const after = scope.text(to, to + 80).match(`^\\s*<${tag}>`);
  return [
    before ? { from: from - before[0].length, to: from } : open,
    after ? { from: to, to: to + after[0].length } : close,
  ];
}

/** An element whose tags count the spaces just inside them as their own. */
function padded(scope: Scope, node: SyntaxNode): Wrapped {
  const { from, start, end, to } = wrapped(node);
  const text = scope.text(start, end);
  const first = start + text.search(/\S|$/);
  return { from, start: first, end: first + text.trim().length, to };
}

/** Markup that is a block element with one of `tags`. */
function block(
  tags: string,
  put: (scope: Scope, units: Wrapped[], value?: string) => MarkupEdit[],
  remove: (scope: Scope, node: SyntaxNode) => MarkupEdit[],
): Format {
  return {
    read: (scope) =>
      scope.leaves.flatMap((run) => {
        const [node] = around(scope, run, tags);
        if (node) return tagOf(scope, node).replace(/\D/g, "");
        return scope.blocked ? [] : null;
      }),
    write(scopes, on, value) {
      const [scope] = scopes;
      const leaves = scopes.flatMap((each) => each.leaves);
      if (on) {
        const lacking = leaves.filter((run) => tags === headings || !around(scope, run, tags)[0]);
        return adjacent(scope, unitsOf(scope, lacking)).flatMap((units) =>
          put(scope, units, value),
        );
      }
      const nodes = leaves.flatMap((run) => around(scope, run, tags));
      return distinct(nodes).flatMap((node) => remove(scope, node));
    },
  };
}

function list(kind: ListKind): Format {
  const tag = kind === "ordered" ? "ol" : "ul";
  const box = kind === "task" ? '<input type="checkbox"> ' : "";
  const itemOf = (scope: Scope, run: Run): SyntaxNode | undefined =>
    around(scope, run, "li").find((item) => /^[uo]l$/.test(tagOf(scope, item.parent)));
  /** The checkbox that an item starts with, or the place for one. */
  const boxOf = (scope: Scope, item: SyntaxNode): Extent => {
    const { start } = wrapped(item);
    const match = /^\s*<input[^>]*checkbox[^>]*> ?/i.exec(scope.text(start, start + 200));
    return { from: start, to: start + (match?.[0].length ?? 0) };
  };
  const isKind = (scope: Scope, item?: SyntaxNode): boolean =>
    !!item &&
    (scope.source(boxOf(scope, item)) ? !!box : !box && tagOf(scope, item.parent) === tag);

  /** Makes paragraphs of neighbouring items. Their list ends before them and goes on after. */
  function lift(scope: Scope, items: SyntaxNode[]): MarkupEdit[] {
    const parent = padded(scope, items[0].parent!);
    const [open, close] = tagPair(tagOf(scope, items[0].parent));
    const { from, to } = cover(items);
    return [
      from > parent.start ? { from, insert: close } : { from: parent.from, to: from },
      ...items.flatMap((item) => {
        const unit = wrapped(item);
        const holdsBlocks = item
          .getChildren("Element")
          .some((child) => scope.role(child) === "block");
        return [...(holdsBlocks ? rewrap(unit) : retag(scope, unit, "p")), boxOf(scope, item)];
      }),
      to < parent.end ? { from: to, insert: open, closes: true } : { from: to, to: parent.to },
    ];
  }

  return {
    read: (scope) =>
      scope.leaves.flatMap((run) => {
        if (isKind(scope, itemOf(scope, run))) return "";
        return scope.blocked ? [] : null;
      }),
    write(scopes, on) {
      const [scope] = scopes;
      const leaves = scopes.flatMap((each) => each.leaves);
      const items = distinct(leaves.flatMap((run) => itemOf(scope, run) ?? []));
      const [alike, others] = [true, false].map((is) =>
        items.filter((item) => isKind(scope, item) === is),
      );
      if (!on) return adjacent(scope, alike).flatMap((group) => lift(scope, group));
      const units = unitsOf(
        scope,
        leaves.filter((run) => !itemOf(scope, run)),
      );
      const lists = box ? [] : distinct(others.map((item) => item.parent!));
      return [
        ...lists.flatMap((node) =>
          tagOf(scope, node) === tag ? [] : retag(scope, wrapped(node), tag),
        ),
        ...others.map((item) => ({ ...boxOf(scope, item), insert: box })),
        ...adjacent(scope, units).flatMap((group) => {
          const edits = group.flatMap((unit) => {
            const keepsTag = /^<(h|pre)/i.test(scope.text(unit.from, unit.start));
            const [open, close] = keepsTag
              ? rewrap(cover([unit]), ...tagPair("li"))
              : retag(scope, unit, "li");
            return [{ ...open, insert: open.insert + box }, close];
          });
          const [open, close] = joinLists(scope, cover(group), tag);
          return [open, ...edits, close];
        }),
      ];
    },
  };
}

export const blocks: Record<string, Format> = {
  heading: block(
    headings,
    (scope, units, level = "1") => units.flatMap((unit) => retag(scope, unit, `h${level}`)),
    (scope, node) => retag(scope, wrapped(node), "p"),
  ),
  quote: block(
    "blockquote",
    (scope, units) => enclose(scope, cover(units), "blockquote"),
    (scope, node) => rewrap(padded(scope, node)),
  ),
  codeBlock: block(
    "pre",
    (scope, units) => {
      const [open, close] = rewrap(cover(units), "<pre><code>", "</code></pre>");
      return [
        open,
        ...units.flatMap((unit, index) =>
          rewrap(unit, unit.from === units[index - 1]?.to ? "\n" : ""),
        ),
        close,
      ];
    },
    (scope, node) => [
      ...retag(scope, wrapped(node), "p"),
      ...node
        .getChildren("Element")
        .flatMap((child) => (tagOf(scope, child) === "code" ? rewrap(wrapped(child)) : [])),
    ],
  ),
  bulletList: list("bullet"),
  orderedList: list("ordered"),
  taskList: list("task"),
  rule: block(
    "hr",
    (_, units) => [
      { from: cover(units).to, insert: `${units[0].from < units[0].to ? "\n" : ""}<hr>\0` },
    ],
    (scope, { from, to }) => [
      { from: scope.text(from - 1, to + 1).match(/^\n.*>\n?$/) ? from - 1 : from, to },
    ],
  ),
};
