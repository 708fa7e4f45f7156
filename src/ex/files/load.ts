// Putting a file's text in the editor, and taking that back.
import { invertedEffects } from "@codemirror/commands";
import { foldedRanges, unfoldEffect } from "@codemirror/language";
import {
  StateEffect,
  type ChangeSpec,
  type EditorState,
  type Text,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { message } from "../../core/phrase";
import { leastChange } from "../../core/text";
import { trial } from "../../core/trial";
import { bomb, directory, file, fileencoding, fileformat } from "../../options/builtin/files";
import { openingChanges } from "../../options/builtin/opening-shape";
import {
  holdsOtherFile,
  openingEvent,
  originsOf,
  setOrigins,
} from "../../options/builtin/provenance";
import type { AnyOption } from "../../options/types";
import { ExError } from "../error";
import { directoryOfText, setStoredLineEnds, stayIn, storedLineEnds } from "./origin";

/** The options that say which file is open and how it is stored, rather than what a user prefers. */
export const fileOptions: AnyOption[] = [file, directory, fileformat, fileencoding, bomb];

/** Marks a transaction that loads a file, or undoes or redoes that. */
const loaded = StateEffect.define<null>();

/** Undoing a load brings back the name with the text, lest one file be saved over another. */
export const undoOfLoad = invertedEffects.of((transaction) => {
  const { effects, startState } = transaction;
  if (!effects.some((effect) => effect.is(loaded))) return [];
  const restore = (option: AnyOption): StateEffect<unknown>[] => {
    const value = option === directory ? directoryOfText(startState) : option.get(startState);
    return value === option.get(transaction.state) ? [] : [option.set(value)];
  };
  const restored = [loaded.of(null), ...fileOptions.flatMap(restore)];
  // A batch may bring in ex's fields and load a file in one transaction.
  const lineEnds = startState.field(storedLineEnds, false);
  if (!lineEnds) return restored;
  const origins = { ...originsOf(startState), replacing: originsOf(transaction.state).ofText };
  return [...restored, setStoredLineEnds.of(lineEnds), setOrigins.of(origins)];
});

/** Whether a filter held on to some of the text from `from` to `to`, or let nothing through. */
function isBlocked({ changes }: Transaction, from: number, to: number): boolean {
  let blocked = changes.empty;
  changes.iterGaps((start, _, length) => {
    blocked ||= Math.max(start, from) < Math.min(start + length, to);
  });
  return blocked;
}

/** A way to get a text into the editor, and the part of the old text that it has to remove. */
interface Replacement {
  changes: ChangeSpec;
  from: number;
  to: number;
}

/**
 * The ways to turn `old` into `text`, the best first. Another file replaces everything, so that
 * nothing stays attached to what the two happen to share, unless a filter protects that part.
 */
function replacements(old: Text, text: Text, isOtherFile: boolean): Replacement[] {
  const { from, to, insert } = leastChange(old.toString(), text.toString());
  const least = { changes: { from, to, insert: text.slice(from, from + insert.length) }, from, to };
  if (!isOtherFile || old.eq(text)) return [least];
  return [{ changes: openingChanges(old, text), from: 0, to: old.length }, least];
}

function unfoldEverything(state: EditorState): StateEffect<unknown>[] {
  const effects: StateEffect<unknown>[] = [];
  foldedRanges(state).between(0, state.doc.length, (from, to) => {
    effects.push(unfoldEffect.of({ from, to }));
  });
  return effects;
}

/**
 * The transaction that makes `text` the editor's, as the file `name`. Reading the same file again
 * changes only what differs. Dispatch it as it is: its user event and the shape of its changes are
 * how other editors of the same text learn that the file has changed.
 */
export function loading(
  state: EditorState,
  name: string,
  text: Text,
  fileEffects: StateEffect<unknown>[],
): TransactionSpec {
  const renames = name !== file.get(state);
  const moves = directoryOfText(state) !== directory.get(state);
  const isOtherFile = renames || moves || holdsOtherFile(state);
  const origin = renames || moves ? { name } : originsOf(state).ofName;
  const effects: StateEffect<unknown>[] = [setOrigins.of({ ofText: origin, ofName: origin })];
  if (isOtherFile || !state.doc.eq(text)) effects.push(loaded.of(null));
  // A name that is the host's default is not set, so that it goes on following the host.
  if (renames) effects.push(file.set(name));
  effects.push(stayIn.of(null), ...fileEffects);

  for (const { changes, from, to } of replacements(state.doc, text, isOtherFile)) {
    const spec = isOtherFile
      ? { changes, userEvent: openingEvent, selection: { anchor: 0 }, scrollIntoView: true }
      : { changes, userEvent: "input.ex" };
    const tried = state.update({ ...spec, effects }, { annotations: trial.of(true) });
    if (isBlocked(tried, from, to) && !tried.newDoc.eq(text)) continue;
    if (isOtherFile) effects.push(...unfoldEverything(tried.state));
    return { ...spec, effects };
  }
  throw new ExError("read-only", message`"${name}" was not opened: the editor protects its text`);
}
