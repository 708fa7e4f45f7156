import type { EditorSelection, EditorState, StateEffect, Text } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import type { Revision } from "../../core/log";
import { apply, configOf, docOf, selectionOf } from "../../core/pending";
import { trackerOf } from "../../core/tracker";
import { file } from "../../options/builtin/files";
import { savestatus } from "../../options/builtin/savestatus";
import type { AnyOption } from "../../options/types";
import { setOption, settings } from "../../options/values";
import { marksField, setMark } from "../state/marks";

/**
 * Puts the editor back as a call found it. Most calls have dispatched nothing when they are stopped,
 * but one that runs a host's command or `:normal` on each line has.
 */
export class Rollback {
  readonly #editor: Editor;
  readonly #state: EditorState;
  readonly #doc: Text;
  readonly #selection: EditorSelection;
  readonly #revision: Revision;
  #hasOwnEdits = false;
  #hasOthersEdits = false;
  /** The text as it was when the call last went on after a wait or a pause. */
  #resumedWith: Text;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#state = configOf(editor);
    this.#doc = docOf(editor);
    this.#selection = selectionOf(editor);
    this.#revision = trackerOf(editor).head;
    this.#resumedWith = this.#doc;
  }

  /** To be told each time that the call goes on, with the text that it had left the editor with. */
  noteResumption(suspendedWith: Text): void {
    // A state keeps its very `Text` object until something edits it.
    const doc = docOf(this.#editor);
    if (suspendedWith !== this.#resumedWith) this.#hasOwnEdits = true;
    if (doc !== suspendedWith) this.#hasOthersEdits = true;
    this.#resumedWith = doc;
  }

  /** False if the call's edits have to stay: others have edited since, or it opened another file. */
  revert(assigned: Iterable<AnyOption>): boolean {
    const editor = this.#editor;
    const isSameFile = file.get(configOf(editor)) === file.get(this.#state);
    if (this.#hasOwnEdits && (this.#hasOthersEdits || !isSameFile)) return false;
    const effects = isSameFile ? this.#optionEffects(assigned) : [];
    if (this.#hasOwnEdits) {
      const changes = trackerOf(editor).changesSince(this.#revision).invert(this.#doc);
      effects.push(...this.#markEffects());
      const selection = this.#selection;
      apply(editor, { changes, selection, effects, userEvent: "input.ex", filter: false });
    } else if (effects.length) {
      apply(editor, { effects });
    }
    return true;
  }

  #optionEffects(assigned: Iterable<AnyOption>): StateEffect<unknown>[] {
    const before = this.#state.field(settings);
    const now = configOf(this.#editor).field(settings);
    return [...assigned]
      .filter(({ name }) => name !== savestatus.name && before.get(name) !== now.get(name))
      .map((option) => setOption.of({ option, setting: before.get(option.name) }));
  }

  #markEffects(): StateEffect<unknown>[] {
    const before = this.#state.field(marksField);
    const names = new Set([...before.keys(), ...configOf(this.#editor).field(marksField).keys()]);
    return [...names].map((name) => setMark.of({ name, offset: before.get(name) ?? null }));
  }
}
