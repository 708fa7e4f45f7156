import { EditorState, StateField, type Text, type Transaction } from "@codemirror/state";
import type { EditorOption } from "../types";
import { setOption } from "../values";
import { builtin } from "./define";

export type SaveStatus = "clean" | "dirty" | "pending" | "failed";

function setsStatus({ effects }: Transaction): boolean {
  return effects.some((effect) => effect.is(setOption) && effect.value.option === savestatus);
}

/** The text as it was when last clean, so that undoing back to it is clean again; null if unknown. */
const savedText = StateField.define<Text | null>({
  create: (state) => (savestatus.get(state) === "clean" ? state.doc : null),
  update(saved, transaction) {
    if (!setsStatus(transaction)) return saved;
    const status = savestatus.get(transaction.state);
    if (status === "clean") return transaction.newDoc;
    return status === "dirty" && transaction.docChanged ? saved : null;
  },
});

const followEdits = EditorState.transactionExtender.of((transaction) => {
  if (!transaction.docChanged || setsStatus(transaction)) return null;
  const { startState, changes } = transaction;
  const saved = startState.field(savedText);
  const before = savestatus.get(startState);
  const returned =
    before !== "clean" && saved?.length === changes.newLength && saved.eq(transaction.newDoc);
  const after = returned ? "clean" : "dirty";
  return after === before ? null : { effects: savestatus.set(after) };
});

/** An edit makes it dirty in the same transaction, unless that transaction sets it. */
export const savestatus: EditorOption<SaveStatus> = builtin<SaveStatus>(
  "savestatus",
  "clean",
  "Whether the text is saved",
  {
    choices: ["clean", "dirty", "pending", "failed"],
    monitored: true,
    enumerable: false,
    support: [savedText, followEdits],
  },
);
