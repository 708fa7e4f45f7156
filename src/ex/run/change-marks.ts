// The marks `[` and `]`, around the text that was last changed or yanked.
//
// Every edit sets them anew, so they need not follow lines as other marks do. They are plain numbers,
// which costs `:global` next to nothing.
import type { Text } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import { docOf, stateOf } from "../../core/pending";
import { clamp } from "../../core/text";
import type { Place } from "../pattern";
import { lastEdit } from "../state/last-edit";
import type { Memory } from "../state/memory";

export type ChangeMarkName = "[" | "]";

export function isChangeMark(name: string): name is ChangeMarkName {
  return name === "[" || name === "]";
}

function placeAt(doc: Text, offset: number): Place {
  const { number, from } = doc.lineAt(clamp(offset, 0, doc.length));
  return { line: number, column: offset - from };
}

export class ChangeMarks {
  readonly #editor: Editor;
  readonly #memory: Memory;
  readonly #places = { "[": { line: 0, column: 0 }, "]": { line: 0, column: 0 } };

  constructor(editor: Editor, memory: Memory) {
    this.#editor = editor;
    this.#memory = memory;
  }

  get(name: ChangeMarkName): Place {
    if (this.#places[name].line) return this.#places[name];
    const doc = docOf(this.#editor);
    const { changeMarks } = this.#memory;
    if (changeMarks?.doc === doc) return changeMarks[name];
    // As in Vim, they enclose all of a text that has not been edited.
    const { from, to } = stateOf(this.#editor).field(lastEdit, false)?.() ?? {
      from: 0,
      to: doc.length,
    };
    return placeAt(doc, name === "[" ? from : Math.max(from, to - 1));
  }

  set(name: ChangeMarkName, line: number, column: number): void {
    const place = this.#places[name];
    place.line = line;
    place.column = column;
  }

  /** After a commit, keeps the marks that were set for as long as the editor has this text. */
  store(): void {
    const { "[": start, "]": end } = this.#places;
    if (!start.line && !end.line) return;
    this.#memory.changeMarks = { "[": this.get("["), "]": this.get("]"), doc: docOf(this.#editor) };
  }
}
