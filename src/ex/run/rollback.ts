import type { EditorSelection, Text } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import type { Revision } from "../../core/log";
import { apply, configOf, docOf, selectionOf } from "../../core/pending";
import { trackerOf } from "../../core/tracker";
import { file } from "../../options/builtin/files";

/**
 * Puts the text back as a call found it. Most calls have dispatched nothing when they are stopped,
 * but one that runs a host's command or `:normal` on each line has.
 */
export class Rollback {
  readonly #editor: Editor;
  readonly #doc: Text;
  readonly #selection: EditorSelection;
  readonly #file: string;
  readonly #revision: Revision;
  #hasOwnEdits = false;
  #hasOthersEdits = false;
  /** The text as it was when the call last went on after a wait or a pause. */
  #resumedWith: Text;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#doc = docOf(editor);
    this.#selection = selectionOf(editor);
    this.#file = file.get(configOf(editor));
    this.#revision = trackerOf(editor).head;
    this.#resumedWith = this.#doc;
  }

  /** To be told each time that the call goes on, with the text that it had left the editor with. */
  noteResumption(suspendedWith: Text): void {
    const doc = docOf(this.#editor);
    if (suspendedWith !== this.#resumedWith) this.#hasOwnEdits = true;
    if (doc !== suspendedWith) this.#hasOthersEdits = true;
    this.#resumedWith = doc;
  }

  /** False if the call's edits have to stay: others have edited since, or it opened another file. */
  revert(): boolean {
    const editor = this.#editor;
    if (!this.#hasOwnEdits) return true;
    if (this.#hasOthersEdits || file.get(configOf(editor)) !== this.#file) return false;
    const changes = trackerOf(editor).changesSince(this.#revision).invert(this.#doc);
    apply(editor, { changes, selection: this.#selection, userEvent: "input.ex", filter: false });
    return true;
  }
}
