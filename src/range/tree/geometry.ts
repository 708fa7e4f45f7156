// Where text is on the screen.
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
  if (from === to) {
    const caret = view.coordsAtPos(from);
    return caret ? [caret] : [];
  }
  const start = view.domAtPos(from);
  const end = view.domAtPos(to);
  range.setStart(start.node, start.offset);
  range.setEnd(end.node, end.offset);
  return [...range.getClientRects()];
}

/** The boxes of the part of some text that is drawn. */
function drawnBoxes(view: EditorView, { from, to }: Extent): Box[] {
  const { doc } = view.state;
  const boxes: Box[] = [];
  // An empty text has no visible ranges.
  for (const drawn of doc.length ? view.visibleRanges : [view.viewport]) {
    const end = Math.min(to, drawn.to);
    let start = Math.max(from, drawn.from);
    while (start <= end) {
      const line = doc.lineAt(start);
      // Text that ends with a line break has no box on the next line.
      if (start < to || from === to)
        boxes.push(...boxesInLine(view, start, Math.min(end, line.to)));
      start = line.to + 1;
    }
  }
  return boxes;
}

function middleOf({ top, bottom }: Box): number {
  return (top + bottom) / 2;
}

/** Groups boxes by visual line: two share one if the middle of either is level with the other. */
function inRows(boxes: Box[]): Box[][] {
  const rows: Box[][] = [];
  for (const box of boxes.sort((a, b) => middleOf(a) - middleOf(b))) {
    const isLevelWith = (above: Box): boolean =>
      middleOf(box) < above.bottom || middleOf(above) > box.top;
    const row = rows.at(-1);
    if (row?.some(isLevelWith)) row.push(box);
    else rows.push([box]);
  }
  return rows;
}

/** A rectangle for each visual line of the drawn part of some text, and of some `widgets`. */
export function rectangles(editor: Editor, extent: Extent, widgets: Element[] = []): DOMRect[] {
  const textBoxes = drawnBoxes(requireView(editor), extent);
  const widgetBoxes = widgets.flatMap((widget) => [...widget.getClientRects()]);
  return inRows([...widgetBoxes, ...textBoxes]).map(enclose);
}

/** How many pixels the visual line that holds `position` is below the first one. */
export function distanceFromTop(editor: Editor, position: number): number {
  const view = requireView(editor);
  // In a batch, the view does not have the pending text yet.
  const drawnPosition = Math.min(position, view.state.doc.length);
  // This comes first because it has the view measure its lines.
  const caret = view.coordsAtPos(drawnPosition);
  const block = view.lineBlockAt(drawnPosition);
  const blockStart = view.coordsAtPos(block.from);
  return block.top + (caret && blockStart ? caret.top - blockStart.top : 0);
}
