import { invertedEffects } from "@codemirror/commands";
import { StateEffect, type Text } from "@codemirror/state";
import { docOf } from "../../core/pending";
import { commonEnds } from "../../core/text";
import { bomb, file, fileencoding, fileformat } from "../../options/builtin/files";
import type { AnyOption } from "../../options/types";
import type { Context } from "../context";

const loaded = StateEffect.define<null>();

/** Undoing a load brings back the name with the text, lest one file be saved over another. */
export const undoOfLoad = invertedEffects.of(({ effects, startState }) => {
  if (!effects.some((effect) => effect.is(loaded))) return [];
  const options: AnyOption[] = [file, fileformat, fileencoding, bomb];
  return [loaded.of(null), ...options.map((option) => option.set(option.get(startState)))];
});

/** Makes `text` the editor's, changing only what differs. Another file starts at its top. */
export function load(
  context: Context,
  name: string,
  text: Text,
  effects: StateEffect<unknown>[],
): void {
  context.flush();
  const doc = docOf(context.editor);
  const [start, end] = commonEnds(doc.toString(), text.toString());
  const another = name !== file.get(context.state);
  context.flush({
    changes: { from: start, to: doc.length - end, insert: text.slice(start, text.length - end) },
    selection: another ? { anchor: 0 } : undefined,
    effects: [loaded.of(null), file.set(name), ...effects],
    scrollIntoView: another,
    userEvent: "input.ex",
  });
}
