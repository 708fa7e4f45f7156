import { invertedEffects } from "@codemirror/commands";
import { StateEffect, type Text, type Transaction } from "@codemirror/state";
import { stateOf } from "../../core/pending";
import { leastChange } from "../../core/text";
import { trial } from "../../core/trial";
import { bomb, directory, file, fileencoding, fileformat } from "../../options/builtin/files";
import type { AnyOption } from "../../options/types";
import type { Context } from "../context";
import { ExError } from "../error";
import { directoryOfText, stayIn } from "./origin";

/** The options that say which file is open and how it is stored, rather than what a user prefers. */
export const fileOptions: AnyOption[] = [file, directory, fileformat, fileencoding, bomb];

const loaded = StateEffect.define<null>();

/** Undoing a load brings back the name with the text, lest one file be saved over another. */
export const undoOfLoad = invertedEffects.of((transaction) => {
  const { effects, startState } = transaction;
  if (!effects.some((effect) => effect.is(loaded))) return [];
  const restore = (option: AnyOption): StateEffect<unknown> | [] => {
    const value = option === directory ? directoryOfText(startState) : option.get(startState);
    return value === option.get(transaction.state) ? [] : option.set(value);
  };
  return [loaded.of(null), ...fileOptions.flatMap(restore)];
});

/** Whether a filter held on to some of the text from `from` to `to`, or let nothing through. */
function isBlocked({ changes }: Transaction, from: number, to: number): boolean {
  let blocked = changes.empty;
  changes.iterGaps((start, _, length) => {
    blocked ||= Math.max(start, from) < Math.min(start + length, to);
  });
  return blocked;
}

/** Makes `text` the editor's, changing only what differs. Another file starts at its top. */
export function load(
  context: Context,
  name: string,
  text: Text,
  effects: StateEffect<unknown>[],
): void {
  context.flush();
  const state = stateOf(context.editor);
  const { from, to, insert } = leastChange(state.doc.toString(), text.toString());
  const changes = { from, to, insert: text.slice(from, from + insert.length) };
  // A name that is the host's default is not set, so that it goes on following the host.
  const renames = name !== file.get(state);
  const moves = directoryOfText(state) !== directory.get(state);
  const isNews = renames || moves || from < to || insert.length > 0;
  const spec = {
    changes,
    selection: renames ? { anchor: 0 } : undefined,
    effects: [
      isNews ? loaded.of(null) : [],
      renames ? file.set(name) : [],
      stayIn.of(null),
      effects,
    ].flat(),
    scrollIntoView: renames,
    userEvent: "input.ex",
  };
  const tried = state.update(spec, { annotations: trial.of(true) });
  if (isBlocked(tried, from, to) && !tried.newDoc.eq(text)) {
    throw new ExError("read-only", `"${name}" was not opened: the editor protects its text`);
  }
  context.flush(spec);
}
