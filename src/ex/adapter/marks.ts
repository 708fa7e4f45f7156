// Marks that both sides have are kept in our field, which follows lines as they move, join and come
// back by undo. In the place of each, codemirror-vim gets a link that reads the field.
import type { ViewUpdate } from "@codemirror/view";
import { range } from "../../range/range";
import { marksField, setMark } from "../state/marks";
import type { Marker, VimEditor } from "./types";

/** The links in each table of its marks. Switching it off and on gives it a new, empty one. */
const linksIn = new WeakMap<object, Map<string, Marker>>();

const selectionMarks = ["<", ">"];

function offsetOf(vim: VimEditor, marker?: Marker): number | null {
  const position = marker?.find();
  return position ? vim.indexFromPos(position) : null;
}

/**
 * A marker that reads our mark. A line that ex moves has its marks at its start, so the link remembers
 * the column. One that `outlastsLine` stays near where its line was when that is deleted.
 */
function link(vim: VimEditor, name: string, offset: number, outlastsLine = false): Marker {
  const view = vim.cm6;
  const { ch } = vim.posFromIndex(offset);
  const nearby = outlastsLine ? range(view, offset) : undefined;
  return {
    clear() {},
    find() {
      const { state } = view;
      const at = state.field(marksField, false)?.get(name) ?? nearby?.from;
      if (at === undefined) return null;
      const { number, from, length } = state.doc.lineAt(at);
      return { line: number - 1, ch: at - from || Math.min(ch, length) };
    },
  };
}

/** Takes in the letter marks that it has set or deleted, and gives it those that only we have. */
export function shareMarks(vim: VimEditor): void {
  const view = vim.cm6;
  const { marks } = vim.state.vim;
  const links = linksIn.get(marks) ?? new Map<string, Marker>();
  linksIn.set(marks, links);
  const ours = view.state.field(marksField);
  for (const name of new Set([...Object.keys(marks), ...ours.keys()])) {
    const theirs = marks[name];
    // A link whose line is gone has to go too, or its `]'` would throw.
    const isLinked = theirs && theirs === links.get(name) && ours.has(name);
    if (isLinked || !/[a-z]/i.test(name)) continue;
    const isOnlyOurs = !theirs && !links.has(name);
    const offset = isOnlyOurs ? ours.get(name)! : offsetOf(vim, theirs);
    view.dispatch({ effects: setMark.of({ name, offset }) });
    theirs?.clear();
    links.delete(name);
    if (offset === null) delete marks[name];
    else {
      const made = link(vim, name, offset);
      marks[name] = made;
      links.set(name, made);
    }
  }
}

/** Replaces the ends of its last visual selection, for `'<`, `'>` and `gv` alike. */
function setEnds(vim: VimEditor, start: Marker, end: Marker, backward: boolean): void {
  const { marks, lastSelection } = vim.state.vim;
  for (const old of [marks["<"], marks[">"], lastSelection?.anchorMark, lastSelection?.headMark]) {
    old?.clear();
  }
  Object.assign(marks, { "<": start, ">": end });
  if (!lastSelection) return;
  [lastSelection.anchorMark, lastSelection.headMark] = backward ? [end, start] : [start, end];
}

function isBackward(vim: VimEditor): boolean {
  const { anchorMark, headMark } = vim.state.vim.lastSelection ?? {};
  return offsetOf(vim, headMark)! < offsetOf(vim, anchorMark)!;
}

/** Has our `'<` and `'>` mean its last visual selection, whose ends outlast their lines as in Vim. */
export function borrowSelection(vim: VimEditor): void {
  const view = vim.cm6;
  const ends = selectionMarks.flatMap((name) => offsetOf(vim, vim.state.vim.marks[name]) ?? []);
  if (!ends.length) return;
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  const backward = isBackward(vim);
  view.dispatch({
    effects: [setMark.of({ name: "<", offset: from }), setMark.of({ name: ">", offset: to })],
  });
  setEnds(vim, link(vim, "<", from, true), link(vim, ">", to, true), backward);
}

/**
 * Takes `'<` and `'>` out of our field, so that they mean the editor's selection again. It keeps
 * where its own have got to, or else the `restored` ones.
 */
export function returnSelection(vim: VimEditor, restored?: ReadonlyMap<string, number>): void {
  const [start, end] = selectionMarks
    .flatMap((name) => restored?.get(name) ?? offsetOf(vim, vim.state.vim.marks[name]) ?? [])
    .sort((a, b) => a - b)
    .map((offset) => vim.setBookmark(vim.posFromIndex(offset)));
  if (start) setEnds(vim, start, end ?? start, isBackward(vim));
  vim.cm6.dispatch({ effects: selectionMarks.map((name) => setMark.of({ name, offset: null })) });
}

/** Undo brings back the visual selection, and lines that are rewritten whole (`gUU`) keep marks. */
export function followEdit(vim: VimEditor, { state, startState, transactions }: ViewUpdate): void {
  const marks = state.field(marksField);
  const hasEvent = (event: string): boolean => transactions.some((each) => each.isUserEvent(event));
  if (hasEvent("undo") && (marks.has("<") || marks.has(">"))) returnSelection(vim, marks);
  if (hasEvent("input.ex") || state.doc.lines !== startState.doc.lines) return;
  for (const [name, at] of startState.field(marksField, false) ?? []) {
    if (marks.has(name)) continue;
    const { from } = state.doc.line(startState.doc.lineAt(at).number);
    vim.cm6.dispatch({ effects: setMark.of({ name, offset: from }) });
  }
}
