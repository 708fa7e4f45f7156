// Copies of unsaved text in `localStorage`, one for each file.
import { Facet, type EditorState } from "@codemirror/state";
import { perEditor, type Editor } from "../../core/editor";
import { configOf, docOf } from "../../core/pending";
import { bomb, directory, file, fileformat } from "../../options/builtin/files";
import { withStorage } from "../../options/builtin/storage";
import { ExError } from "../error";
import type { lineEnds } from "./decode";
import { failure } from "./read";

/** The stored format. */
interface Copy {
  version: 1;
  text: string;
  format: keyof typeof lineEnds;
  bom: boolean;
}

/** Turns automatic copies on. Its value keeps apart documents that have the same file name. */
export const recoveryScope = Facet.define<string, string | undefined>({
  combine: (scopes) => scopes[0],
});

export function copyKey(state: EditorState, name = file.get(state)): string {
  const place = [state.facet(recoveryScope) ?? "", directory.get(state), name];
  return `codemirror-cockpit:recovery:${JSON.stringify(place)}`;
}

/** The copies that an editor found on opening a file, safe from the copies that it makes itself. */
export const foundCopies = perEditor(() => new Map<string, string>());

export function storeCopy(editor: Editor): void {
  const state = configOf(editor);
  const text = docOf(editor).toString();
  const copy: Copy = { version: 1, text, format: fileformat.get(state), bom: bomb.get(state) };
  try {
    withStorage((storage) => storage.setItem(copyKey(state), JSON.stringify(copy)));
  } catch (error) {
    throw failure("write-failed", "preserve the text", error);
  }
}

export function readCopy(editor: Editor, key: string): Copy {
  try {
    const stored = foundCopies(editor).get(key) ?? withStorage((storage) => storage.getItem(key));
    if (!stored) throw new ExError("no-file", "nothing was preserved for this file");
    const copy: Copy = JSON.parse(stored);
    if (copy?.version === 1 && typeof copy.text === "string") return copy;
    throw new Error(`the copy is of version ${copy?.version}, not 1, or is damaged`);
  } catch (error) {
    throw failure("read-failed", "recover", error);
  }
}

/** Whether the open file has a copy that differs from its text. That copy is then held on to. */
export function findCopy(editor: Editor): boolean {
  const key = copyKey(editor.state);
  try {
    if (readCopy(editor, key).text === editor.state.doc.toString()) return false;
    const stored = localStorage.getItem(key);
    if (stored) foundCopies(editor).set(key, stored);
    return true;
  } catch {
    return false;
  }
}

export function dropCopy(editor: Editor, key = copyKey(configOf(editor))): void {
  try {
    localStorage.removeItem(key);
  } catch {
    // Without storage there is no copy to drop.
  }
}
