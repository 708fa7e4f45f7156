import type { StateCommand } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Editor } from "../../core/editor";
import { apply, assertWritable, configOf, docOf } from "../../core/pending";
import { Span } from "../../core/span";
import { wordCharacters } from "../../core/text";
import { literalSource, searchFor } from "../patterns";
import { endOf } from "../search";
import { setSelection } from "../selection";
import { enclose, rectangles, requireView } from "../tree/geometry";
import { elementOf } from "../tree/item";
import { itemOf, nodeOf, type DocNode } from "../tree/node";
import { assertSameTree, commonAncestor, pointsAround } from "../tree/point";
import { rootOf, type TreeKind } from "../tree/version";
import { textToWrite } from "../writing";
import { findBookmark, writeBookmark } from "./bookmark";
import { commandNamed, query } from "./commands";
import { runOnSpan } from "./filtering";
import { toHTML } from "./html";
import { fromHTML } from "./paste";
import { stepperFor, travel, type TextUnit } from "./units";

/** This range's end point, and then the other's. */
export type EndPoints = `${"Start" | "End"}To${"Start" | "End"}`;

type Side = "from" | "to";

const endPointSides = new Map<string, { own: Side; other: Side }>([
  ["starttostart", { own: "from", other: "from" }],
  ["starttoend", { own: "from", other: "to" }],
  ["endtostart", { own: "to", other: "from" }],
  ["endtoend", { own: "to", other: "to" }],
]);

/** The flags of `findText`. */
const WHOLE_WORDS = 2;
const MATCH_CASE = 4;

const wordCharacter = `[${wordCharacters}]`;

/** A live range with the members of the classic `TextRange`. Make one with `createTextRange()`. */
export class TextRange {
  readonly editor: Editor;
  /** @internal */
  readonly kind: TreeKind;
  readonly #span: Span;

  /** @internal */
  constructor(editor: Editor, kind: TreeKind, from: number, to: number) {
    this.editor = editor;
    this.kind = kind;
    this.#span = new Span(editor, from, to);
  }

  /** @internal Keeps Vue from wrapping it in a Proxy, through which `#fields` cannot be read. */
  get [Symbol.toStringTag](): string {
    return "TextRange";
  }

  /** The document offset of its start. */
  get from(): number {
    return this.#span.from;
  }

  /** The document offset of its end. */
  get to(): number {
    return this.#span.to;
  }

  /** Its text, with `\n` for each line break. After setting it, the range covers the new text. */
  get text(): string {
    return docOf(this.editor).sliceString(this.from, this.to);
  }

  set text(text: string) {
    this.#span.replace(textToWrite(this.editor, this, `${text}`));
  }

  /** Its text as escaped HTML, with its marks and the `tok-` classes of its syntax. */
  get htmlText(): string {
    return toHTML(this.editor, this);
  }

  get #bounding(): DOMRect {
    return enclose(rectangles(this.editor, this));
  }

  /** Relative to the window. This and the other measures are 0 if none of the range is drawn. */
  get boundingLeft(): number {
    return this.#bounding.left;
  }

  get boundingTop(): number {
    return this.#bounding.top;
  }

  get boundingWidth(): number {
    return this.#bounding.width;
  }

  get boundingHeight(): number {
    return this.#bounding.height;
  }

  #offsetInScroller(side: "left" | "top", scrolled: "scrollLeft" | "scrollTop"): number {
    const [first] = rectangles(this.editor, this);
    const { scrollDOM } = requireView(this.editor);
    return first ? first[side] - scrollDOM.getBoundingClientRect()[side] + scrollDOM[scrolled] : 0;
  }

  /** Where its first drawn line is within the editor's scroller, however that is scrolled. */
  get offsetLeft(): number {
    return this.#offsetInScroller("left", "scrollLeft");
  }

  get offsetTop(): number {
    return this.#offsetInScroller("top", "scrollTop");
  }

  /** Collapses it to its start, or with false to its end. */
  collapse(toStart = true): void {
    this.#span.set(toStart ? this.from : this.to);
  }

  duplicate(): TextRange {
    return new TextRange(this.editor, this.kind, this.from, this.to);
  }

  /** Which of its own end points `how` names, and the offset of the other range's. */
  #endPoints(how: EndPoints, other: TextRange): { side: Side; offset: number } {
    const sides = endPointSides.get(`${how}`.toLowerCase());
    if (!sides) throw new RangeError(`"${how}" is not StartToStart, StartToEnd or the like`);
    assertSameTree(rootOf(this.editor, "lines"), rootOf(other.editor, "lines"));
    return { side: sides.own, offset: other[sides.other] };
  }

  /** -1, 0 or 1, as this range's end point is before, at or after the other's. */
  compareEndPoints(how: EndPoints, other: TextRange): number {
    const { side, offset } = this.#endPoints(how, other);
    return Math.sign(this[side] - offset);
  }

  /** Moves one of its end points to one of the other range's. */
  setEndPoint(how: EndPoints, other: TextRange): void {
    const { side, offset } = this.#endPoints(how, other);
    this.#setSide(side, offset);
  }

  /** An end point that passes the other takes it along. */
  #setSide(side: Side, offset: number): void {
    if (side === "from") this.#span.set(offset, Math.max(offset, this.to));
    else this.#span.set(Math.min(offset, this.from), offset);
  }

  /** Whether `other` lies within this range. */
  inRange(other: TextRange): boolean {
    return other.editor === this.editor && other.from >= this.from && other.to <= this.to;
  }

  isEqual(other: TextRange): boolean {
    return this.inRange(other) && other.inRange(this);
  }

  /** Grows to hold whole units. False if it already does. */
  expand(unit: TextUnit): boolean {
    const { from, to } = this;
    const step = stepperFor(this.editor, unit);
    // A step always moves, so each starts inside the first or last character: an edge then stays.
    const start = step(from + 1, false);
    const end = step(Math.max(from, to - 1), true);
    this.#span.set(start, end);
    return this.to - this.from > to - from;
  }

  /** Collapses it to its start and moves it. Gives the units moved, negative if backward. */
  move(unit: TextUnit, count = 1): number {
    const moved = this.moveStart(unit, count);
    this.collapse();
    return moved;
  }

  moveStart(unit: TextUnit, count = 1): number {
    return this.#moveSide("from", unit, count);
  }

  moveEnd(unit: TextUnit, count = 1): number {
    return this.#moveSide("to", unit, count);
  }

  #moveSide(side: Side, unit: TextUnit, count: number): number {
    const { position, moved } = travel(stepperFor(this.editor, unit), this[side], count);
    this.#setSide(side, position);
    return moved;
  }

  /**
   * Moves to `text`. A positive `scope`, the default, searches on from its start, a negative one
   * back from its end, and 0 within it. `flags` adds up 2 for whole words and 4 to match case.
   */
  findText(text: string, scope = 1, flags = 0): boolean {
    const { editor, from, to } = this;
    if (!text) return false;
    let source = literalSource(text, configOf(editor));
    if (flags & WHOLE_WORDS) source = `(?<!${wordCharacter})${source}(?!${wordCharacter})`;
    const pattern = new RegExp(source, flags & MATCH_CASE ? "u" : "iu");
    const search = searchFor(editor, pattern, { wholeGraphemes: true });
    const doc = docOf(editor);
    const match =
      scope < 0
        ? search.previous(doc, { from: 0, to }, to)
        : search.next(doc, from, scope ? doc.length : to);
    if (match) this.#span.set(match.index, endOf(match));
    return match !== null;
  }

  /** A short string by which `moveToBookmark` finds its text, also after edits or a reload. */
  getBookmark(): string {
    return writeBookmark(docOf(this.editor), this);
  }

  /** False, without moving, if the bookmark's text is no longer there. */
  moveToBookmark(bookmark: string): boolean {
    const found = findBookmark(docOf(this.editor), bookmark);
    if (found) this.#span.set(found.from, found.to);
    return found !== undefined;
  }

  /** Covers the text of a node of the editor's tree, of either kind. */
  moveToElementText(element: DocNode): void {
    const item = itemOf(element);
    assertSameTree(item, rootOf(this.editor, item.tree.version?.kind ?? "lines"));
    this.#span.set(item.from, item.to);
  }

  /** Collapses it to the position nearest a point of the window. Needs a view. */
  moveToPoint(x: number, y: number): void {
    this.#span.set(requireView(this.editor).posAtCoords({ x, y }, false));
  }

  /** The smallest element of its tree that holds all its text. */
  parentElement(): DocNode {
    const points = pointsAround(rootOf(this.editor, this.kind), this.from, this.to);
    return nodeOf(elementOf(commonAncestor(points)));
  }

  /**
   * Replaces its text: in HTML by the source, elsewhere by what that shows, in the language's markup.
   * False, with nothing changed, if the host protects any of the text.
   */
  pasteHTML(html: string): boolean {
    const { editor, from, to } = this;
    assertWritable(editor);
    const doc = docOf(editor);
    const insert = textToWrite(editor, this, fromHTML(editor, this, `${html}`));
    if (insert.eq(doc.slice(from, to))) return true;
    const paste: StateCommand = ({ state, dispatch }) => {
      dispatch(state.update({ changes: { from, to, insert }, userEvent: "input.paste" }));
      return true;
    };
    return runOnSpan(editor, this.#span, paste, { indivisible: true });
  }

  select(): void {
    setSelection(this.editor, this.from, this.to);
  }

  /** Scrolls its start to the top of the view, or with false its end to the bottom. */
  scrollIntoView(toTop = true): void {
    const y = toTop ? "start" : "end";
    apply(this.editor, { effects: EditorView.scrollIntoView(toTop ? this.from : this.to, { y }) });
  }

  /** Runs a command such as `Bold` on the range. False if it does not apply. There is no UI to show. */
  execCommand(command: string, _showUI?: boolean, value?: string): boolean {
    return commandNamed(command)?.execute(this.editor, this.#span, value?.toString()) ?? false;
  }

  queryCommandSupported(command: string): boolean {
    return commandNamed(command) !== undefined;
  }

  queryCommandEnabled(command: string): boolean {
    return query(this.editor, this.#span, command).enabled;
  }

  /** Whether all of the range has the command's markup. */
  queryCommandState(command: string): boolean {
    return query(this.editor, this.#span, command).status === "on";
  }

  /** Whether only part of the range has the command's markup. */
  queryCommandIndeterm(command: string): boolean {
    return query(this.editor, this.#span, command).status === "mixed";
  }

  /** The URL for `CreateLink` and `InsertImage`, the tag name for `FormatBlock`; otherwise "". */
  queryCommandValue(command: string): string {
    return query(this.editor, this.#span, command).value;
  }
}

/** A `TextRange` over the whole text. `kind` is the tree that `parentElement` looks in. */
export function createTextRange(editor: Editor, kind: TreeKind = "lines"): TextRange {
  return new TextRange(editor, kind, 0, rootOf(editor, kind).to);
}
