// Copies of unsaved text in `localStorage`. Each file has a latest one, and a spare.
import { Facet, type EditorState } from "@codemirror/state";
import { perEditor, type Editor } from "../../core/editor";
import { configOf, docOf, stateOf } from "../../core/pending";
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

/** Where a copy goes that an earlier visit or another tab made, when its place is needed. */
function spareKey(key: string): string {
  return `${key}:spare`;
}

function storedAt(key: string): string[] {
  return withStorage((storage) => [key, spareKey(key)].flatMap((at) => storage.getItem(at) ?? []));
}

/** By key, as they are stored: the copies found on opening a file, and the last one made since. */
const copiesOf = perEditor(() => ({
  found: new Map<string, string[]>(),
  made: new Map<string, string>(),
}));

function parse(stored: string): Copy {
  const copy: Copy = JSON.parse(stored);
  if (copy?.version === 1 && typeof copy.text === "string") return copy;
  throw new Error(`the copy is of version ${copy?.version}, not 1, or is damaged`);
}

/** Stores a state's text. A copy that is not the editor's own becomes the spare, if there is room. */
export function storeCopy(editor: Editor, state = stateOf(editor)): void {
  const key = copyKey(state);
  const { made } = copiesOf(editor);
  const text = state.doc.toString();
  const copy: Copy = { version: 1, text, format: fileformat.get(state), bom: bomb.get(state) };
  const stored = JSON.stringify(copy);
  try {
    withStorage((storage) => {
      const other = storage.getItem(key);
      if (other && other !== stored && other !== made.get(key)) {
        try {
          storage.setItem(spareKey(key), other);
          return storage.setItem(key, stored);
        } catch {
          // With room for one, the present work comes first.
          remove(spareKey(key), other);
        }
      }
      storage.setItem(key, stored);
    });
    made.set(key, stored);
  } catch (error) {
    throw failure("write-failed", "preserve the text", error);
  }
}

/** The latest copy of a file that differs from the text, those found on opening it first. */
export function readCopy(editor: Editor, name?: string): Copy {
  const key = copyKey(configOf(editor), name);
  const text = docOf(editor).toString();
  try {
    const found = copiesOf(editor).found.get(key);
    // Once the found ones are let go of, the spare is not wanted.
    const [latest, spare] = found?.length ? found : storedAt(key).slice(0, found && 1);
    if (latest === undefined) throw new ExError("no-file", "nothing was preserved for this file");
    const copy = parse(latest);
    if (copy.text !== text || spare === undefined) return copy;
    const older = parse(spare);
    return older.text === text ? copy : older;
  } catch (error) {
    throw failure("read-failed", "recover", error);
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
  const stored = JSON.stringify(recovered);
  const rest = recovered ? found.get(key)?.filter((other) => other !== stored) : [];
  if (rest) found.set(key, rest);
  // It is the editor's own from now on, and needs no spare.
  if (recovered) made.set(key, stored);
}

/** Removes what is stored at `key`, if it is as `expected`. */
function remove(key: string, expected?: string): void {
  try {
    if (!expected || localStorage.getItem(key) === expected) localStorage.removeItem(key);
  } catch {
    // Without storage there is no copy to drop.
  }
}

export function dropOwnCopy(editor: Editor, key: string): void {
  const { made } = copiesOf(editor);
  if (made.has(key)) for (const at of [key, spareKey(key)]) remove(at, made.get(key));
  made.delete(key);
}

/** Drops all copies of a file that was saved or given up. */
export function dropCopies(key: string): void {
  remove(key);
  remove(spareKey(key));
}
