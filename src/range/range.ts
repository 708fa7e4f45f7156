import { ChangeSet, EditorSelection, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { batch } from "../core/batch";
import { runCommandString, type ExResult } from "../core/command-string";
import { viewOf, type Editor } from "../core/editor";
import { eventTarget, fire } from "../core/events";
import { apply, assertWritable, configOf, docOf } from "../core/pending";
import { Span } from "../core/span";
import { indentOf, leastChange, linesOf } from "../core/text";
import { trackerOf } from "../core/tracker";
import { moveInHistory } from "../core/undo";
import type { Direction } from "../core/undo-host";
import { global } from "../options/builtin/searching";
import { data, type EditorData } from "../options/data";
import { asSearch, resolve, type Bounds } from "./bounds";
import { Finder } from "./finder";
import {
  optionsFor,
  type FindOptions,
  type Pattern,
  type PatternOptions,
  type ReplaceOptions,
} from "./flags";
import { indentChanges, removeTabsChanges } from "./indent";
import { addListener, removeListener } from "./listeners";
import { matchesIn, searchWithOptions } from "./patterns";
import { replaceChanges, type Replacement } from "./replace";
import { endOf } from "./search";
import { mainSelection, setSelection, type Ends } from "./selection";
import { sendkeys } from "./sendkeys";
import { writeWithOptions, type TextOptions } from "./text-options";
import { distanceFromTop } from "./tree/geometry";
import { wrapExtent } from "./tree/marks";
import type { ElementSpec } from "./tree/tag";
import type { Unit } from "./units";
import { textToWrite } from "./writing";

function assertString(text: unknown): void {
  if (typeof text !== "string") throw new TypeError(`Text must be a string, not ${String(text)}`);
}

/**
 * A stretch of an editor's text that follows every edit. Text inserted at an edge stays outside,
 * and a replacement of all or part of it stays inside. Make one with `range()`.
 */
export class EditorRange {
  /** What the last `find` or `matches` found, with `index` an offset in the text; else null. */
  match: RegExpExecArray | null = null;
  readonly editor: Editor;
  readonly #span: Span;
  /** Whether it is a backward selection, with its head before its anchor. */
  #backward = false;
  /** Whether nothing but edits has moved it since it went to `match`. */
  #onMatch = false;
  #finder: Finder | undefined;

  /** @internal */
  constructor(editor: Editor, from: number, to: number) {
    this.editor = editor;
    this.#span = new Span(editor, from, to);
  }

  /** @internal Keeps Vue from wrapping it in a Proxy, through which `#fields` cannot be read. */
  get [Symbol.toStringTag](): string {
    return "EditorRange";
  }

  get from(): number {
    return this.#span.from;
  }

  get to(): number {
    return this.#span.to;
  }

  /** The number of positions that it covers. */
  get length(): number {
    return this.to - this.from;
  }

  /** The editor's options and storage: `data(editor)`. */
  get data(): EditorData {
    return data(this.editor);
  }

  /** `view.dom`, which has the `data-*` attributes and gets the events. Null when headless. */
  get element(): HTMLElement | null {
    return viewOf(this.editor)?.dom ?? null;
  }

  /** `[from, to]`. */
  bounds(): [number, number];
  /** Covers lines `first` to `last`, counted from 1, or its own lines; without the last break. */
  bounds(name: "line", first?: number, last?: number): this;
  /** Extends its end, its start or both to the edge of a unit; with `outer`, past the delimiter. */
  bounds(name: "to" | "from" | "whole", unit: Unit, outer?: boolean): this;
  /** Collapses it to an offset into its first line, counted from 0, or to that line's end. */
  bounds(name: "char", offset: number): this;
  /** Like `find`, but returns the range. `match` tells whether anything was found. */
  bounds(name: "find", pattern: Pattern, options?: FindOptions | string): this;
  /** Moves it. Offsets outside the text are clamped. */
  bounds(bounds: Bounds, ...args: unknown[]): this;
  bounds(bounds?: Bounds, ...args: unknown[]): this | [number, number] {
    if (bounds === undefined) return [this.from, this.to];
    const search = asSearch(this, bounds, args);
    if (search) {
      this.find(...search);
      return this;
    }
    const { anchor, head } = resolve(this, bounds, ...args);
    this.#span.set(anchor, head);
    this.#onMatch = false;
    // Names other than "selection" say nothing of a direction, so it stays as it is.
    if (bounds instanceof EditorRange) this.#backward = bounds.#backward;
    else if (typeof bounds !== "string" || bounds === "selection") this.#backward = anchor > head;
    return this;
  }

  /** @internal Its anchor and head as a selection. */
  ends(): Ends {
    const { from, to } = this;
    return this.#backward ? { anchor: to, head: from } : { anchor: from, head: to };
  }

  /** Its text, with `\n` for each line break. */
  text(): string;
  /** Replaces its text, and then covers the new text. */
  text(text: string, options?: TextOptions): this;
  text(text?: string, options?: TextOptions): string | this {
    if (text === undefined) return docOf(this.editor).sliceString(this.from, this.to);
    assertString(text);
    if (options === undefined) return this.replaceWith(textToWrite(this.editor, this, text));
    writeWithOptions(this, text, options);
    return this;
  }

  /** @internal `text`, for text that is split into lines already. */
  replaceWith(text: Text): this {
    this.#span.replace(text);
    return this;
  }

  /** The editor's whole text. */
  all(): string;
  /** Replaces the whole text. The start and the end that stay the same are not touched. */
  all(text: string): this;
  all(text?: string): string | this {
    const before = docOf(this.editor).toString();
    if (text === undefined) return before;
    assertString(text);
    const after = textToWrite(this.editor, { from: 0, to: before.length }, text);
    const { from, to, insert } = leastChange(before, after.toString());
    const coveredAll = this.length === before.length;
    new Span(this.editor, from, to).replace(after.slice(from, from + insert.length));
    return coveredAll ? this.bounds("all") : this;
  }

  toString(): string {
    return this.text();
  }

  /** An independent range with the same bounds. */
  clone(): EditorRange {
    return range(this.editor, this).live(this.#span.live);
  }

  /** Makes it the selection. A backward selection stays backward. */
  select(): this {
    const selected = mainSelection(this.editor);
    const isSelectedBackward = selected.anchor === this.to && selected.head === this.from;
    if (isSelectedBackward && this.length > 0) this.#backward = true;
    const { anchor, head } = this.ends();
    setSelection(this.editor, anchor, head);
    return this;
  }

  /** The selected text. */
  selection(): string;
  /** Replaces the selected text. The cursor and this range end up after the new text. */
  selection(text: string): this;
  selection(text?: string): string | this {
    if (text === undefined) return range(this.editor, "selection").text();
    return batch(this.editor, () =>
      this.bounds("selection").text(text).bounds("endbounds").select(),
    );
  }

  scrollIntoView(): this {
    const effects = EditorView.scrollIntoView(EditorSelection.range(this.to, this.from));
    apply(this.editor, { effects });
    return this;
  }

  /** How many pixels its start is below the first line of the text. Needs an `EditorView`. */
  top(): number {
    return distanceFromTop(this.editor, this.from);
  }

  /** Moves to the next match after it, or the one before it. With none, it stays and gives false. */
  find(pattern: Pattern, flags?: FindOptions | string): boolean {
    const options = optionsFor(pattern, flags);
    if (!this.#finder?.serves(this, pattern, options)) {
      this.#finder = new Finder(this, pattern, options);
    }
    const match = this.#finder.find(this, options, this.#onMatch ? this.match : null);
    this.match = match;
    this.#onMatch = match !== null;
    if (!match) return false;
    this.#span.set(match.index, endOf(match));
    this.#backward = false;
    return true;
  }

  /** A range for each match inside it, found lazily in the text as it was at the first step. */
  *matches(pattern: Pattern, flags?: PatternOptions | string): IterableIterator<EditorRange> {
    const { editor } = this;
    const { doc, head } = trackerOf(editor);
    const options = optionsFor(pattern, flags);
    const search = searchWithOptions(editor, pattern, options);
    for (const match of matchesIn(search, doc, this, options)) {
      const extent = { from: match.index, to: endOf(match) };
      // The text that is being searched was that of a batch which has been taken back.
      if (head.discarded) return;
      head.advance(extent, trackerOf(editor).head);
      const found = new EditorRange(editor, extent.from, extent.to);
      found.match = match;
      found.#onMatch = true;
      yield found;
    }
  }

  /** Replaces the first match inside it, or going backward the last; all of them if `global`. */
  replace(pattern: Pattern, by: Replacement, flags?: ReplaceOptions | string): this {
    const { editor } = this;
    const { doc, head } = trackerOf(editor);
    const options = optionsFor(pattern, flags);
    const all = options.global ?? global.get(configOf(editor));
    const search = searchWithOptions(editor, pattern, options);
    const matches = matchesIn(search, doc, this, all && !options.sticky ? {} : options);
    const changes = ChangeSet.of(replaceChanges(configOf(editor), matches, by, all), doc.length);
    // A function that gives the replacements may itself have edited the text.
    this.#span.edit(changes.map(head.changesUntil(trackerOf(editor).head)), "input.replace");
    return this;
  }

  /** The number of the line that it starts on, counted from 1. */
  line(): number {
    return this.lines()[0];
  }

  /** The numbers of its first and last line. */
  lines(): [number, number] {
    return linesOf(docOf(this.editor), this);
  }

  /** How far into its line it starts, counted from 0. */
  char(): number {
    return this.from - docOf(this.editor).lineAt(this.from).from;
  }

  /** The spaces and tabs that its first line starts with. */
  indentation(): string {
    return indentOf(docOf(this.editor).lineAt(this.from).text);
  }

  /** Indents its lines by some levels, one by default, or puts a string before each. */
  indent(by: number | string = 1): this {
    const { editor } = this;
    const changes = indentChanges(configOf(editor), docOf(editor), this, by);
    const wasEmpty = this.length === 0;
    this.#span.edit(changes, "input.indent");
    return wasEmpty ? this.bounds("endbounds") : this;
  }

  /**
   * Takes some levels of indentation, one by default, off its lines. With a `tabSize`, a level is a
   * tab or that many spaces, and the range then covers its whole lines.
   */
  unindent(levels = 1, tabSize?: number): this {
    if (tabSize === undefined) return this.indent(-levels);
    const { editor } = this;
    const [first, last] = this.lines();
    const changes = removeTabsChanges(configOf(editor), docOf(editor), this, levels, tabSize);
    this.#span.edit(changes, "input.indent");
    return this.bounds("line", first, last);
  }

  /** Types text and keys such as `{Backspace}` at the range, as one edit. */
  sendkeys(keys: string): this {
    batch(this.editor, () => sendkeys(this, keys));
    return this;
  }

  /** Draws its text inside a copy of `element`. The mark follows edits, and undo takes it off. */
  wrap(element: Element | ElementSpec): this {
    wrapExtent(this.editor, this.from, this.to, element);
    return this;
  }

  /** Undoes one step of the editor's history, if there is one. */
  undo(): this {
    return this.#moveInHistory("undo");
  }

  /** Makes the last step that was undone again, if there is one. */
  redo(): this {
    return this.#moveInHistory("redo");
  }

  #moveInHistory(direction: Direction): this {
    assertWritable(this.editor);
    moveInHistory(this.editor, direction);
    return this;
  }

  /** With false, freezes its offsets; with true, the default, has it follow edits again. */
  live(on = true): this {
    this.#span.live = on;
    return this;
  }

  /** Listens to the editor's events: `element`'s, or when headless those of options and `dispatch`. */
  listen<Type extends Event = CustomEvent>(type: string, listener: (event: Type) => void): this {
    addListener(this.editor, type, listener);
    return this;
  }

  dontlisten(type: string, listener: (event: never) => void): this {
    removeListener(this.editor, type, listener);
    return this;
  }

  /** Fires an event at the editor, or a `CustomEvent` made from a plain description. */
  dispatch(event: Event | (CustomEventInit & { type: string })): this {
    if ("preventDefault" in event) eventTarget(this.editor).dispatchEvent(event);
    else fire(this.editor, event.type, event);
    return this;
  }

  /** Runs ex commands with this range in place of the current line. Needs `exPanel()`. */
  ex(source: string): Promise<ExResult> {
    return runCommandString(this.editor, source, {
      from: this.from,
      to: this.to,
      interactive: false,
    });
  }
}

/** A live range in the editor: the whole text, unless `bounds` says otherwise. */
export function range(editor: Editor, bounds?: Bounds, ...args: unknown[]): EditorRange {
  const whole = new EditorRange(editor, 0, Infinity);
  return bounds === undefined ? whole : whole.bounds(bounds, ...args);
}
