// Copies of unsaved text in `localStorage`.
//
// A file has one place for its copy, which an earlier visit or another tab may have filled with work
// that nobody has recovered yet. Such a copy is moved to a second place rather than overwritten:
//
//                            latest         spare
//     the page is opened     yesterday's
//     the user types         today's        yesterday's
//     the user types more    today's, new   yesterday's
import { Facet, type EditorState } from "@codemirror/state";
import { perEditor, type Editor } from "../../core/editor";
import { configOf, docOf, stateOf } from "../../core/pending";
import { exception, message } from "../../core/phrase";
import { bomb, directory, file, fileformat } from "../../options/builtin/files";
import { withStorage } from "../../options/builtin/storage";
import { ExError } from "../error";
import { failure } from "./failure";
import type { Format } from "./line-ends";
import { assertOwnText } from "./origin";

/** The stored format. */
interface Copy {
  version: 1;
  text: string;
  format: Format;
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

/** Where a copy goes that an earlier visit or another tab made, when its place is needed. */
function spareKey(key: string): string {
  return `${key}:spare`;
}

function storedAt(key: string): string[] {
  return withStorage((storage) => [key, spareKey(key)].flatMap((at) => storage.getItem(at) ?? []));
}

/** Copies in their stored form, by key. */
const copiesOf = perEditor(() => ({
  /** Those found on opening a file, the latest first. The list is empty once they are let go of. */
  found: new Map<string, string[]>(),
  /** The last one that this editor made since. */
  made: new Map<string, string>(),
}));

function parse(stored: string): Copy {
  const copy: Copy = JSON.parse(stored);
  if (copy?.version === 1 && typeof copy.text === "string") return copy;
  throw exception(
    Error,
    message`the copy is of version ${String(copy?.version)}, not 1, or is damaged`,
  );
}

/** Stores `copy` at `key`. What is there becomes the spare, unless it is the editor's `own`. */
function put(storage: Storage, key: string, copy: string, own: string | undefined): void {
  const present = storage.getItem(key);
  if (!present || present === copy || present === own) return storage.setItem(key, copy);
  try {
    storage.setItem(spareKey(key), present);
    storage.setItem(key, copy);
  } catch {
    // With room for one, the present work comes first.
    remove(spareKey(key), present);
    storage.setItem(key, copy);
  }
}

/** Stores a copy of a state's text, under that state's file name. */
export function storeCopy(editor: Editor, state = stateOf(editor)): void {
  const key = copyKey(state);
  const { made } = copiesOf(editor);
  const text = state.doc.toString();
  const copy: Copy = { version: 1, text, format: fileformat.get(state), bom: bomb.get(state) };
  const stored = JSON.stringify(copy);
  try {
    assertOwnText(state);
    withStorage((storage) => put(storage, key, stored, made.get(key)));
    made.set(key, stored);
  } catch (error) {
    throw failure("write-failed", message`Cannot preserve the text`, error);
  }
}

/** The copies that `recover` may give, the latest first. */
function candidates(key: string, found: string[] | undefined): string[] {
  if (!found) return storedAt(key);
  // Once the found ones are let go of, the spare is not wanted.
  return found.length ? found : storedAt(key).slice(0, 1);
}

/** The latest copy of a file that differs from the text, those found on opening it first. */
export function readCopy(editor: Editor, name?: string): Copy {
  const key = copyKey(configOf(editor), name);
  const text = docOf(editor).toString();
  try {
    const found = copiesOf(editor).found.get(key);
    const [latest, spare] = candidates(key, found);
    if (latest === undefined)
      throw new ExError("no-file", message`nothing was preserved for this file`);
    const copy = parse(latest);
    if (copy.text !== text || spare === undefined) return copy;
    const older = parse(spare);
    return older.text === text ? copy : older;
  } catch (error) {
    throw failure("read-failed", message`Cannot recover`, error);
  }
}

/** Whether the open file has a copy that differs from its text. Its copies are then held on to. */
export function findCopy(editor: Editor): boolean {
  const key = copyKey(editor.state);
  try {
    if (readCopy(editor).text === editor.state.doc.toString()) return false;
    const stored = storedAt(key);
    if (stored.length) copiesOf(editor).found.set(key, stored);
    copiesOf(editor).made.delete(key);
    return true;
  } catch {
    return false;
  }
}

/** Lets go of the copies found for the open file: all of them, or the one that was `recovered`. */
export function forgetFound(editor: Editor, recovered?: Copy): void {
  const key = copyKey(configOf(editor));
  const { found, made } = copiesOf(editor);
  if (!recovered) {
    found.set(key, []);
    return;
  }
  const stored = JSON.stringify(recovered);
  const rest = found.get(key)?.filter((other) => other !== stored);
  if (rest) found.set(key, rest);
  // It is the editor's own from now on, and needs no spare.
  made.set(key, stored);
}

/** Removes what is stored at `key`, if it is as `expected`. */
function remove(key: string, expected?: string): void {
  try {
    if (!expected || localStorage.getItem(key) === expected) localStorage.removeItem(key);
  } catch {
    // Without storage there is no copy to drop.
  }
}

/** Drops the copy that this editor made, wherever another tab may have moved it. */
export function dropOwnCopy(editor: Editor, key: string): void {
  const { made } = copiesOf(editor);
  const own = made.get(key);
  if (own === undefined) return;
  remove(key, own);
  remove(spareKey(key), own);
  made.delete(key);
}

/** Drops all copies of a file that was saved or given up. */
export function dropCopies(key: string): void {
  remove(key);
  remove(spareKey(key));
}
