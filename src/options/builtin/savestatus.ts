import {
  EditorState,
  StateEffect,
  StateField,
  type Text,
  type Transaction,
} from "@codemirror/state";
import type { EditorOption } from "../types";
import { setOption } from "../values";
import { builtin } from "./define";

export type SaveStatus = "clean" | "dirty" | "pending" | "failed";

/** Says what the file holds now. The status becomes clean if the editor has that text, or dirty. */
export const fileHolds = StateEffect.define<Text>();

function setsStatus({ effects }: Transaction): boolean {
  return effects.some((effect) => effect.is(setOption) && effect.value.option === savestatus);
}

/** What the transaction says that the file holds, if it says. */
function statedText({ effects }: Transaction): Text | undefined {
  return effects.findLast((effect) => effect.is(fileHolds))?.value;
}

/** The text that was saved, so that undoing back to it is clean again; null if unknown. */
const savedText = StateField.define<Text | null>({
  create: (state) => (savestatus.get(state) === "clean" ? state.doc : null),
  update(saved, transaction) {
    const stated = statedText(transaction);
    if (stated) return stated;
    if (!setsStatus(transaction)) return saved;
    const status = savestatus.get(transaction.state);
    if (status === "clean") return transaction.newDoc;
    // An edit leaves the file alone. After any other change of status, its content is unknown.
    return status === "dirty" && transaction.docChanged ? saved : null;
  },
});

/** Sets the status after an edit or a save, by comparing the text with the saved one. */
const followEdits = EditorState.transactionExtender.of((transaction) => {
  const stated = statedText(transaction);
  if (!stated && (!transaction.docChanged || setsStatus(transaction))) return null;
  const { startState, changes } = transaction;
  const before = savestatus.get(startState);
  // Any edit makes a clean text dirty, without a comparison.
  const saved = stated ?? (before === "clean" ? null : startState.field(savedText));
  const isSaved = saved?.length === changes.newLength && saved.eq(transaction.newDoc);
  const after = isSaved ? "clean" : "dirty";
  return after === before && !stated ? null : { effects: savestatus.set(after) };
});

/** An edit makes it dirty in the same transaction, unless that transaction sets it. */
export const savestatus: EditorOption<SaveStatus> = builtin<SaveStatus>({
  name: "savestatus",
  value: "clean",
  description: "Whether the text is saved",
  choices: ["clean", "dirty", "pending", "failed"],
  monitored: true,
  enumerable: false,
  // A save that was under way will never report back.
  revive: (status) => (status === "pending" ? "dirty" : status),
  support: [savedText, followEdits],
});
