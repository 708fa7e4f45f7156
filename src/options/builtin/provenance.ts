// Knows whether the editor's text is that of the file whose name the editor has.
//
// `edit` changes the text and the name together, but whatever undoes or mirrors it may carry the
// text alone. So the text and the name each have an `Origin`, and `write` compares the two.
//
//                              text    name
//     in a.txt                 a       a
//     :edit b.txt              b       b
//     Yjs undoes the change    a       b      `write` needs a `!`, also after more typing
//     Yjs redoes it            b       b
//
// A change that comes without the name is taken for a change of file on one of three signs:
//
// 1. It brings back a text that this editor has had, whose origin is known.
// 2. It has the user event of `edit`, which a second pane usually gets.
// 3. It has the shape of `openingChanges`, which is all that reaches a collaborator.
import {
  Facet,
  StateEffect,
  StateField,
  Text,
  Transaction,
  type ChangeSet,
  type ChangeSpec,
  type EditorState,
  type Extension,
} from "@codemirror/state";
import { setOption } from "../values";
import { fileHolds } from "./savestatus";

/**
 * One opening of a file, compared by identity. It has no name if another editor opened it, or if
 * it stands for a mixture of files.
 */
export interface Origin {
  readonly name?: string;
}

export interface Origins {
  ofText: Origin;
  ofName: Origin;
}

interface Provenance extends Origins {
  /** Texts that were opened, saved or replaced, the latest first. */
  known: readonly { text: Text; origin: Origin }[];
  /** How much was typed here since a change last came from elsewhere. */
  typed: number;
}

const maxKnown = 12;

/** The user event of a transaction that puts another file's text in the editor. */
export const openingEvent = "input.ex.open";

interface StatedOrigins extends Origins {
  /** For an undo or redo: the origin of the text that it expects to take out. */
  replacing?: Origin;
}

/** Says where the text and the name come from, once its transaction is applied. */
export const setOrigins = StateEffect.define<StatedOrigins>();

/** The offsets after a text's first character and before its last. */
function cutsOf(text: Text): [afterFirst: number, beforeLast: number] {
  const first = [...text.sliceString(0, 2)].at(0) ?? "";
  const last = [...text.sliceString(Math.max(first.length, text.length - 2))].at(-1) ?? "";
  return [first.length, text.length - last.length];
}

/**
 * Replaces all of `old` in three changes that touch: the first character, the middle and the last.
 * Pasting over a selection, or a host's setting the value, is a single change instead. There are
 * two seams since composing this with a neighbouring edit, as @codemirror/collab does, may close one.
 */
export function openingChanges(old: Text, text: Text): ChangeSpec {
  const [oldStart, oldEnd] = cutsOf(old);
  const [newStart, newEnd] = cutsOf(text);
  // One character for another has no seam, unless it is an insertion and a deletion.
  if (oldStart === old.length && newStart === text.length) {
    return [
      { from: 0, insert: text },
      { from: 0, to: old.length },
    ];
  }
  return [
    { from: 0, to: oldStart, insert: text.slice(0, newStart) },
    { from: oldStart, to: oldEnd, insert: text.slice(newStart, newEnd) },
    { from: oldEnd, to: old.length, insert: text.slice(newEnd) },
  ];
}

/** What a change set does, in sum. */
interface Outline {
  inserted: Text;
  deleted: number;
  kept: number;
  /** Whether two of its changes touch. */
  isSplit: boolean;
  /** Whether it starts with a deletion, and has no change that both deletes and inserts. */
  deletesThenInserts: boolean;
}

function outlineOf(changes: ChangeSet): Outline {
  let inserted = Text.empty;
  let deleted = 0;
  let isSplit = false;
  let deletesThenInserts = false;
  let lastEnd: number | undefined;
  changes.iterChanges((from, to, _newFrom, _newTo, text) => {
    if (lastEnd === undefined) deletesThenInserts = text.length === 0;
    else if (from < to && text.length > 0) deletesThenInserts = false;
    if (from === lastEnd) isSplit = true;
    lastEnd = to;
    inserted = inserted.append(text);
    deleted += to - from;
  }, true);
  return { inserted, deleted, kept: changes.length - deleted, isSplit, deletesThenInserts };
}

function sameText(a: Text, b: Text): boolean {
  return a.length === b.length && a.eq(b);
}

/** A single character is a part of too many texts to count. */
function isPartOf(part: Text, text: Text): boolean {
  return part.length > 1 && part.length <= text.length && `${text}`.includes(`${part}`);
}

function isUndoOrRedo(transaction: Transaction): boolean {
  return transaction.isUserEvent("undo") || transaction.isUserEvent("redo");
}

/** Whether it says that it is typing, pasting, a command or the like, which leave the file as it is. */
function isPlainEdit(transaction: Transaction): boolean {
  if (!transaction.annotation(Transaction.userEvent)) return false;
  return !isUndoOrRedo(transaction) && !transaction.isUserEvent(openingEvent);
}

/** Whether a change to a text that is not known is, for all we can tell, a change of file. */
function looksLikeOpening(before: Provenance, transaction: Transaction): boolean {
  if (transaction.isUserEvent(openingEvent)) return true;
  const { inserted, deleted, kept, isSplit, deletesThenInserts } = outlineOf(transaction.changes);
  // What was typed while a collaborator's change was on its way outlives that change.
  const replacesAll = deleted > 0 && kept <= Math.min(before.typed, deleted);
  if (!replacesAll || !inserted.length) return false;
  // Our own undo brings back no file that was not here before.
  if (isUndoOrRedo(transaction)) return before.known.some(({ origin }) => origin !== before.ofText);
  if (!isSplit) return false;
  if (!deletesThenInserts) return true;
  // Yjs passes on every replacement as a deletion and an insertion, so only a keystroke can be told
  // from a file. From @codemirror/collab, which keeps the shape, these were two ordinary edits.
  return inserted.length > 1 && !transaction.annotation(Transaction.remote);
}

/** The origin of the text after a change that is no plain edit, and does not state one. */
function inferredOrigin(before: Provenance, transaction: Transaction): Origin {
  const { known, ofText } = before;
  const exact = known.find(({ text }) => sameText(text, transaction.newDoc));
  if (exact) return exact.origin;
  // An undo leaves a collaborator's edits in, so an old text may be just a part of the new one.
  const { inserted, deleted, kept } = outlineOf(transaction.changes);
  const parts = known.filter(({ text }) => isPartOf(text, inserted));
  const whole = parts.find(({ text }) => text.length === inserted.length);
  if (whole && (whole.origin === ofText || deleted > kept)) return whole.origin;
  const isMixture = parts.some(({ origin }) => origin !== ofText);
  return isMixture || looksLikeOpening(before, transaction) ? {} : ofText;
}

/** The origin of the text after a transaction that states one. */
function statedOrigin(before: Provenance, stated: StatedOrigins, changes: ChangeSet): Origin {
  const { ofText, replacing } = stated;
  if (!replacing) return ofText;
  // If a collaborator has since replaced the text, an undo leaves theirs in beside the old one.
  const { inserted, deleted, kept } = outlineOf(changes);
  const onlyAdds = replacing !== ofText && deleted === 0 && inserted.length > 0;
  return kept > 0 && (replacing !== before.ofText || onlyAdds) ? {} : ofText;
}

function remember(known: Provenance["known"], text: Text, origin: Origin): Provenance["known"] {
  const others = known.filter((entry) => entry.text !== text || entry.origin !== origin);
  return [{ text, origin }, ...others].slice(0, maxKnown);
}

/** Follows a transaction's changes, and the origins that it states. */
function afterChanges(before: Provenance, transaction: Transaction): Provenance {
  const { changes, effects, startState, newDoc } = transaction;
  const stated = effects.findLast((effect) => effect.is(setOrigins))?.value;
  if (!stated && changes.empty) return before;
  let deleted = 0;
  changes.iterChangedRanges((from, to) => (deleted += to - from));
  const isPlain = !stated && isPlainEdit(transaction);
  let { ofText } = before;
  if (stated) ofText = statedOrigin(before, stated, changes);
  else if (!isPlain) ofText = inferredOrigin(before, transaction);
  const changesFile = ofText !== before.ofText;
  let { known } = before;
  if (changesFile || deleted > changes.length / 2) {
    known = remember(known, startState.doc, before.ofText);
  }
  if (changesFile) known = remember(known, newDoc, ofText);
  const typed = isPlain ? before.typed + changes.newLength - changes.length + deleted : 0;
  return { ofText, ofName: stated?.ofName ?? before.ofName, known, typed };
}

/** Reads the `file` option, which carries this module's field and so cannot be imported here. */
const nameReader = Facet.define<(state: EditorState) => string>();

function nameOf(state: EditorState): string {
  return state.facet(nameReader)[0]?.(state) ?? "";
}

/** Whether the user or the host says what the text is called, other than by opening a file. */
function namesText(transaction: Transaction): boolean {
  const { effects, startState } = transaction;
  if (effects.some((effect) => effect.is(setOrigins))) return false;
  if (transaction.reconfigured && nameOf(startState) !== nameOf(transaction.state)) return true;
  return effects.some((effect) => effect.is(setOption) && effect.value.option.name === "file");
}

const provenance = StateField.define<Provenance>({
  create(state) {
    const origin = { name: nameOf(state) };
    return { ofText: origin, ofName: origin, known: [{ text: state.doc, origin }], typed: 0 };
  },
  update(before, transaction) {
    let after = afterChanges(before, transaction);
    if (namesText(transaction)) after = { ...after, ofName: after.ofText };
    for (const effect of transaction.effects) {
      if (!effect.is(fileHolds)) continue;
      after = { ...after, known: remember(after.known, effect.value, after.ofName) };
    }
    return after;
  },
});

/** Follows the provenance of the text in an editor whose file name `getName` gives. */
export function followProvenance(getName: (state: EditorState) => string): Extension {
  return [provenance, nameReader.of(getName)];
}

export function originsOf(state: EditorState): Origins {
  const { ofText, ofName } = state.field(provenance);
  return { ofText, ofName };
}

/** Whether the text is that of another file than the one that the editor is named after. */
export function holdsOtherFile(state: EditorState): boolean {
  const origins = state.field(provenance, false);
  return !!origins && origins.ofText !== origins.ofName;
}
