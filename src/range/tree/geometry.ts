import type { EditorView } from "@codemirror/view";
import { viewOf, type Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";

type Box = Pick<DOMRect, "left" | "right" | "top" | "bottom">;

function lacking(what: string): DOMException {
  return new DOMException(`Geometry needs ${what}`, "NotSupportedError");
}

export function requireView(editor: Editor): EditorView {
  const view = viewOf(editor);
  if (view) return view;
  throw lacking("an EditorView, and this editor is headless");
}

/** The rectangle around `boxes`. As in the DOM, those without width count only if all are so. */
export function enclose(boxes: Box[]): DOMRect {
  const wide = boxes.filter(({ left, right }) => left < right);
  const counted = wide.length ? wide : boxes.slice(0, 1);
  if (!counted.length) return new DOMRect();
  const left = Math.min(...counted.map((box) => box.left));
  const top = Math.min(...counted.map((box) => box.top));
  const right = Math.max(...counted.map((box) => box.right));
  const bottom = Math.max(...counted.map((box) => box.bottom));
  return new DOMRect(left, top, right - left, bottom - top);
}

function boxesInLine(view: EditorView, from: number, to: number): Box[] {
  const range = view.dom.ownerDocument.createRange();
  if (!range.getClientRects) throw lacking("a DOM that has layout");
  if (from === to) return [view.coordsAtPos(from) ?? []].flat();
  const start = view.domAtPos(from);
  const end = view.domAtPos(to);
  range.setStart(start.node, start.offset);
  range.setEnd(end.node, end.offset);
  return [...range.getClientRects()];
}

/** A rectangle for each visual line of the drawn part of some text, and of some `widgets`. */
export function rectangles(
  editor: Editor,
  { from, to }: Extent,
  widgets: Element[] = [],
): DOMRect[] {
  const view = requireView(editor);
  const boxes: Box[] = widgets.flatMap((widget) => [...widget.getClientRects()]);
  // An empty text has no visible ranges.
  for (const drawn of view.state.doc.length ? view.visibleRanges : [view.viewport]) {
    const end = Math.min(to, drawn.to);
    for (let start = Math.max(from, drawn.from); start <= end;) {
      const line = view.state.doc.lineAt(start);
      if (start < to || from === to)
        boxes.push(...boxesInLine(view, start, Math.min(end, line.to)));
      start = line.to + 1;
    }
  }
  const rows: Box[][] = [];
  const middle = ({ top, bottom }: Box): number => (top + bottom) / 2;
  for (const box of boxes.sort((a, b) => middle(a) - middle(b))) {
    const row = rows.at(-1);
    if (row?.some((other) => middle(box) < other.bottom || middle(other) > box.top)) row.push(box);
    else rows.push([box]);
  }
  return rows.map(enclose);
}
