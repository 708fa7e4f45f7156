// Bullet, numbered and task lists in Markdown.
import type { ChangeSet } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { distinct, groups } from "../extents";
import { markerOfItem, markersOf, reindent, replaceMarker, type Marker } from "./items";
import { putOn } from "./new-items";
import { isListItem } from "./nodes";
import {
  continuation,
  inside,
  isFilled,
  rowAbove,
  rowAt,
  rowBelow,
  textRows,
  type Row,
} from "./rows";
import { keepBlocksApart } from "./seams";
import { escapeBlockStart } from "./split";
import type { Format, Part, Scope } from "../scope";
import type { ListKind, MarkupEdit } from "../types";

function takeOff(scope: Scope, markers: Marker[]): Part[] {
  const leaving = new Set(markers.map(({ item }) => item.from));
  const stayingItem = (row: Row | undefined): SyntaxNode | undefined => {
    const item = row && isFilled(row) ? inside(row, isListItem) : undefined;
    return item && !leaving.has(item.from) ? item : undefined;
  };
  const removeMarker = (marker: Marker): MarkupEdit[] => {
    const { item, to } = marker;
    const row = rowAt(scope, to);
    const blankLine = continuation(row).trimEnd();
    // Without a blank line, the text would join the item above, or swallow a numbered one below.
    const joinsAbove = to < row.to && stayingItem(rowAbove(scope, row));
    const below = stayingItem(rowBelow(scope, rowAt(scope, item.to)));
    const swallowsBelow = below?.parent!.name === "OrderedList";
    return [
      { from: row.from, insert: joinsAbove ? `${blankLine}\n` : "" },
      { from: item.from, to },
      ...(marker.box ? escapeBlockStart(scope, to, row.to) : []),
      ...reindent(scope, item, -marker.width),
      { from: item.to, insert: swallowsBelow ? `\n${blankLine}` : "", closes: true },
    ];
  };
  // An item gets no blank line if its neighbour leaves too, so neighbours depend on each other.
  const areNeighbours = (above: Marker, below: Marker): boolean =>
    rowAt(scope, below.from).from <= rowAt(scope, above.item.to).to + 1;
  return groups(markers, areNeighbours).map((group) => group.flatMap(removeMarker));
}

/** Renumbers the items after the first one that `changes` gave a number, in each list. */
function countOn(scope: Scope, changes: ChangeSet): Part[] {
  const parts = new Map<number, Part>();
  changes.iterChanges((_from, _to, from, to, inserted) => {
    const item = /\d/.test(inserted.toString()) ? inside(rowAt(scope, to), isListItem) : undefined;
    const list = item?.parent;
    if (list?.name !== "OrderedList" || parts.has(list.from)) return;
    const items = list.getChildren("ListItem").filter((each) => each.from >= item!.from);
    const markers = items.map((each) => markerOfItem(scope, each));
    const first = parseInt(markers[0].sign);
    const edits = markers.flatMap((marker, index) => {
      const sign = marker.sign.replace(/\d+/, `${first + index}`);
      return sign === marker.sign ? [] : replaceMarker(scope, marker, sign, marker.box);
    });
    // The empty edit ties these numbers to the new one, so that they go through together.
    parts.set(list.from, edits.length ? [{ from }, ...edits] : []);
  });
  return [...parts.values()];
}

export function list(kind: ListKind): Format {
  return {
    mend: (before, after, changes) => [
      ...keepBlocksApart(before, after, changes),
      ...(kind === "ordered" ? countOn(after, changes) : []),
    ],
    read: (scope) =>
      markersOf(scope, textRows([scope])).map((marker) => (marker?.kind === kind ? "" : null)),
    write(scopes, on) {
      const [scope] = scopes;
      const rows = textRows(scopes);
      if (on) return putOn(kind, scope, rows);
      const markers = markersOf(scope, rows).flatMap((marker) =>
        marker?.kind === kind ? marker : [],
      );
      return takeOff(scope, distinct(markers));
    },
  };
}
