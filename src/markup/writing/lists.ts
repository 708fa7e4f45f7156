// Nests and lifts the items of a Markdown list, and ticks its tasks.
import type { EditorState, StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { distinct, groups } from "../extents";
import { planWithItemFilled } from "../markdown/empty-item";
import { taskBox } from "../markdown/items";
import { isCodeBlock, isListItem } from "../markdown/nodes";
import { filledRows, inside, rowAt } from "../markdown/rows";
import { planOf } from "../plan";
import type { Plan } from "../protected";
import type { Scope } from "../scope";
import type { MarkupEdit } from "../types";
import { carryOut, markdownScope } from "./command";
import { isList, Outline, type Holder, type Item, type List } from "./outline";

interface SelectedItems {
  scope: Scope;
  /** For each selected line the innermost item, in order. */
  nodes: SyntaxNode[];
}

/** The innermost item in the line where `scope` starts, unless that line is code. */
export function itemAtStart(scope: Scope): SyntaxNode | undefined {
  const row = rowAt(scope, scope.from);
  return inside(row, isCodeBlock) ? undefined : inside(row, isListItem);
}

/** Undefined unless each selection range starts and ends in a list, and not in its code. */
function selectedItems(state: EditorState): SelectedItems | undefined {
  const scopes = state.selection.ranges.map((range) => markdownScope(state, range));
  const nodes: SyntaxNode[] = [];
  for (const scope of scopes) {
    if (!scope || !itemAtStart(scope)) return undefined;
    const items = filledRows(scope).map((row) => inside(row, isListItem));
    if (!items.at(-1)) return undefined;
    for (const item of items) if (item) nodes.push(item);
  }
  return { scope: scopes.at(-1)!, nodes: distinct(nodes) };
}

/** Whether the selection is in a list, whether or not its items can move. */
export function isInList(state: EditorState): boolean {
  return selectedItems(state) !== undefined;
}

function parentOf({ list: { holder } }: Item): Item | undefined {
  return holder instanceof Outline ? undefined : holder;
}

/** Takes items out of their list, and the list out of its holder if that empties it. */
function remove(list: List, start: number, count: number): Item[] {
  const removed = list.items.splice(start, count);
  list.isChanged = true;
  if (!list.items.length) list.holder.content.splice(list.holder.content.indexOf(list), 1);
  return removed;
}

function insert(list: List, index: number, items: Item[]): void {
  const offset = list.items[index - 1]?.offset ?? 0;
  for (const item of items) Object.assign(item, { list, offset });
  list.items = [...list.items.slice(0, index), ...items, ...list.items.slice(index)];
  list.isChanged = true;
}

/** Makes `items` the last children of `parent`. They join its last list, or start one of their kind. */
function adopt(parent: Item, items: Item[]): void {
  if (!items.length) return;
  const last = parent.content.at(-1);
  if (isList(last)) return insert(last, last.items.length, items);
  const [{ list: old }] = items;
  // Only a list that starts at 1 can follow a line of text.
  const firstSign = old.firstSign.replace(/\d+/, "1");
  const list: List = { ...old, items: [], holder: parent, firstSign };
  parent.content.push(list);
  insert(list, 0, items);
}

/** The last item of the list that `list` directly follows, as numbers may follow bullets. */
function itemBefore(list: List, { content }: Holder): Item | undefined {
  const previous = content[content.indexOf(list) - 1];
  return isList(previous) ? previous.items.at(-1) : undefined;
}

function nest(siblings: Item[]): void {
  const [{ list }] = siblings;
  const index = list.items.indexOf(siblings[0]);
  const parent = list.items[index - 1] ?? itemBefore(list, list.holder);
  if (parent) adopt(parent, remove(list, index, siblings.length));
}

/** The text keeps its order, so what followed the items in their parent ends up in the last of them. */
function lift(siblings: Item[]): void {
  const [{ list }] = siblings;
  const parent = parentOf(siblings[0]);
  if (!parent) return;
  const last = siblings.at(-1)!;
  const laterBlocks = parent.content.splice(parent.content.indexOf(list) + 1);
  const leaving = remove(list, list.items.indexOf(siblings[0]), Infinity);
  adopt(last, leaving.slice(siblings.length));
  for (const part of laterBlocks) {
    if (isList(part)) part.holder = last;
    last.content.push(part);
  }
  insert(parent.list, parent.list.items.indexOf(parent) + 1, siblings);
}

/** The selected items of one outline, in runs of neighbours. An item's children go along with it. */
function runsIn(outline: Outline, nodes: SyntaxNode[]): Item[][] {
  const selected = new Set(nodes.map((node) => outline.items.get(node.from)!));
  const isCarried = (item: Item): boolean => {
    const parent = parentOf(item);
    return parent !== undefined && (selected.has(parent) || isCarried(parent));
  };
  const moving = [...selected].filter((item) => !isCarried(item) && outline.startsLine(item));
  const follows = (a: Item, b: Item): boolean => a.list.items[a.list.items.indexOf(a) + 1] === b;
  return groups(moving, follows);
}

function rearrange(state: EditorState, move: (siblings: Item[]) => void): MarkupEdit[] {
  const selected = selectedItems(state);
  if (!selected) return [];
  const outlines = new Map<Outline, SyntaxNode[]>();
  for (const node of selected.nodes) {
    const known = [...outlines.keys()].findLast(({ items }) => items.has(node.from));
    if (known) outlines.get(known)!.push(node);
    else outlines.set(new Outline(selected.scope, node), [node]);
  }
  return [...outlines].flatMap(([outline, nodes]) => {
    // Lifting takes the later items along, so those have to go first.
    for (const siblings of runsIn(outline, nodes).reverse()) move(siblings);
    return outline.write();
  });
}

function planMove(state: EditorState, move: (siblings: Item[]) => void): Plan {
  return planWithItemFilled(state, (filled) => planOf(filled, [rearrange(filled, move)]));
}

/** Makes the selected list items, with their children, children of the item above, and renumbers. */
export const nestListItem: StateCommand = (target) =>
  carryOut(target, planMove(target.state, nest));

/** Moves the selected list items, with their children, one level out, and renumbers. */
export const liftListItem: StateCommand = (target) =>
  carryOut(target, planMove(target.state, lift));

/** Where the character is that ticks the box of an item, if that is a task. */
function tickOf(scope: Scope, item: SyntaxNode): number | undefined {
  const text = item.getChild("ListMark")!.nextSibling;
  return text && !isCodeBlock(text) && taskBox(scope, text.from) ? text.from + 1 : undefined;
}

/** Whether the item at the start of `scope` is a task that is ticked. */
export function isTicked(scope: Scope): boolean {
  const item = itemAtStart(scope);
  const tick = item && tickOf(scope, item);
  return tick !== undefined && scope.text(tick, tick + 1) !== " ";
}

/** Ticks the selected tasks, or clears their ticks if they all have one. */
export const toggleTaskDone: StateCommand = (target) => {
  const selected = selectedItems(target.state);
  if (!selected) return false;
  const { scope, nodes } = selected;
  const ticks = nodes.flatMap((node) => tickOf(scope, node) ?? []);
  const open = ticks.filter((tick) => scope.text(tick, tick + 1) === " ");
  const insert = open.length ? "x" : " ";
  const parts = (open.length ? open : ticks).map((from) => [{ from, to: from + 1, insert }]);
  return carryOut(target, planOf(target.state, parts));
};
