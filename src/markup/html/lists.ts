// Bullet, numbered and task lists in HTML. A task is an item that starts with a checkbox.
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { cover, distinct, rewrap, wrapped } from "../extents";
import { elementsAround, tagOf } from "./nodes";
import { adjacent, enclose, padded, retag, unitsOf } from "./units";
import type { Format, Part, Run, Scope } from "../scope";
import type { ListKind, MarkupEdit, Wrapped } from "../types";

/** How a kind of list is written: the list's tag, and what each item starts with. */
interface ListStyle {
  tag: "ul" | "ol";
  box: string;
}

const styles: Record<ListKind, ListStyle> = {
  bullet: { tag: "ul", box: "" },
  ordered: { tag: "ol", box: "" },
  task: { tag: "ul", box: '<input type="checkbox"> ' },
};

/** How far a checkbox, and the tag of a neighbouring list, are looked for. */
const checkboxReach = 200;
const neighbourReach = 80;

function itemOf(scope: Scope, run: Run): SyntaxNode | undefined {
  const isInList = (item: SyntaxNode): boolean => ["ul", "ol"].includes(tagOf(scope, item.parent));
  return elementsAround(scope, run, ["li"]).find(isInList);
}

/** The checkbox that an item starts with, or the empty place for one. */
function boxOf(scope: Scope, item: SyntaxNode): Extent {
  const { start } = wrapped(item);
  const match = /^\s*<input[^>]*checkbox[^>]*> ?/i.exec(scope.text(start, start + checkboxReach));
  return { from: start, to: start + (match?.[0].length ?? 0) };
}

function kindOf(scope: Scope, item: SyntaxNode): ListKind {
  const box = boxOf(scope, item);
  if (box.from < box.to) return "task";
  return tagOf(scope, item.parent) === "ol" ? "ordered" : "bullet";
}

function itemToParagraph(scope: Scope, item: SyntaxNode): MarkupEdit[] {
  const holdsBlocks = item.getChildren("Element").some((child) => scope.role(child) === "block");
  const tags = holdsBlocks ? rewrap(wrapped(item)) : retag(scope, wrapped(item), "p");
  return [...tags, boxOf(scope, item)];
}

/** Makes paragraphs of neighbouring items. Their list ends before them and goes on after. */
function liftItems(scope: Scope, items: SyntaxNode[]): Part {
  const tag = tagOf(scope, items[0].parent);
  const parent = padded(scope, items[0].parent!);
  const { from, to } = cover(items);
  const hasItemsBefore = from > parent.start;
  const hasItemsAfter = to < parent.end;
  return [
    hasItemsBefore ? { from, insert: `</${tag}>` } : { from: parent.from, to: from },
    ...items.flatMap((item) => itemToParagraph(scope, item)),
    hasItemsAfter ? { from: to, insert: `<${tag}>`, closes: true } : { from: to, to: parent.to },
  ];
}

/** `enclose`, but a list of the same kind on either side is continued. */
function encloseInList(scope: Scope, { from, to }: Extent, tag: string): MarkupEdit[] {
  const [open, close] = enclose(scope, { from, to }, tag);
  const endBefore = scope.text(from - neighbourReach, from).match(`</${tag}>\\s*$`);
  const startAfter = scope.text(to, to + neighbourReach).match(`^\\s*<${tag}>`);
  return [
    endBefore ? { from: from - endBefore[0].length, to: from } : open,
    startAfter ? { from: to, to: to + startAfter[0].length } : close,
  ];
}

/** A paragraph becomes the item. A heading or a `pre` goes into one. */
function unitToItem(scope: Scope, unit: Wrapped, box: string): MarkupEdit[] {
  const keepsItsTag = /^<(h|pre)/i.test(scope.text(unit.from, unit.start));
  const [open, close] = keepsItsTag
    ? rewrap({ from: unit.from, to: unit.to }, "<li>", "</li>")
    : retag(scope, unit, "li");
  return [{ ...open, insert: open.insert + box }, close];
}

function makeList(scope: Scope, units: Wrapped[], { tag, box }: ListStyle): Part {
  const [open, close] = encloseInList(scope, cover(units), tag);
  return [open, ...units.flatMap((unit) => unitToItem(scope, unit, box)), close];
}

/** Changes the kind of existing items. Tasks may be in a list with either tag. */
function convertItems(scope: Scope, items: SyntaxNode[], kind: ListKind): Part[] {
  const { tag, box } = styles[kind];
  const lists = kind === "task" ? [] : distinct(items.map((item) => item.parent!));
  const wrongLists = lists.filter((node) => tagOf(scope, node) !== tag);
  return [
    ...wrongLists.map((node) => retag(scope, wrapped(node), tag)),
    ...items.map((item) => [{ ...boxOf(scope, item), insert: box }]),
  ];
}

export function list(kind: ListKind): Format {
  return {
    read: (scope) =>
      scope.leaves.flatMap((run) => {
        const item = itemOf(scope, run);
        if (item && kindOf(scope, item) === kind) return "";
        return scope.blocked ? [] : null;
      }),
    write(scopes, on) {
      const [scope] = scopes;
      const leaves = scopes.flatMap((each) => each.leaves);
      const items = distinct(leaves.flatMap((run) => itemOf(scope, run) ?? []));
      if (!on) {
        const ofThisKind = items.filter((item) => kindOf(scope, item) === kind);
        return adjacent(scope, ofThisKind).map((group) => liftItems(scope, group));
      }
      const ofOtherKinds = items.filter((item) => kindOf(scope, item) !== kind);
      const outsideLists = leaves.filter((run) => !itemOf(scope, run));
      const newLists = adjacent(scope, unitsOf(scope, outsideLists));
      return [
        ...convertItems(scope, ofOtherKinds, kind),
        ...newLists.map((units) => makeList(scope, units, styles[kind])),
      ];
    },
  };
}
