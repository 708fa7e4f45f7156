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
import { redoDepth, undoDepth } from "@codemirror/commands";
import {
  Facet,
  StateEffect,
  StateField,
  Transaction,
  type ChangeSet,
  type EditorState,
  type Extension,
  type Text,
} from "@codemirror/state";
import type { Extent } from "../../core/edits";
import { setOption } from "../values";
import { outlineOf, type Outline } from "./opening-shape";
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
  /** What was typed here since a change last came from elsewhere. */
  typed: Typed | null;
  /** At least this much is left of what the last change of file put in. Its undo deletes all that. */
  surviving: number;
  /** Whether a change of file has ever come without the name, and so may be in the history. */
  hasInferred: boolean;
}

/** A number of characters, and a stretch of the text that holds them all. */
interface Typed extends Extent {
  count: number;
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

/** Whether an undo or redo is this editor's own. One that is mirrored brings no selection. */
function isFromOwnHistory(transaction: Transaction): boolean {
  const depth = transaction.isUserEvent("undo") ? undoDepth : redoDepth;
  return !!transaction.selection && depth(transaction.startState) > 0;
}

/** Whether it is typing, pasting, a command or the undo of one, which leave the file as it is. */
function isPlainEdit(before: Provenance, transaction: Transaction): boolean {
  if (isUndoOrRedo(transaction)) return !before.hasInferred && isFromOwnHistory(transaction);
  return !!transaction.annotation(Transaction.userEvent) && !transaction.isUserEvent(openingEvent);
}

function withTyping(typed: Typed | null, changes: ChangeSet): Typed {
  let from = typed ? changes.mapPos(typed.from, -1) : changes.newLength;
  let to = typed ? changes.mapPos(typed.to, 1) : 0;
  let count = typed?.count ?? 0;
  changes.desc.iterChangedRanges((_oldFrom, _oldTo, start, end) => {
    from = Math.min(from, start);
    to = Math.max(to, end);
    count += end - start;
  });
  return { from, to, count };
}

/** Whether a change replaces all the text, but for what was typed while it was on its way. */
function replacesAll(changes: ChangeSet, outline: Outline, typed: Typed | null): boolean {
  const { inserted, deleted, kept } = outline;
  if (!deleted || !inserted.length) return false;
  if (!typed) return kept === 0;
  let keepsOnlyTyped = kept <= Math.min(typed.count, deleted);
  changes.iterGaps((from, _newFrom, length) => {
    if (from < typed.from || from + length > typed.to) keepsOnlyTyped = false;
  });
  return keepsOnlyTyped;
}

/** Whether a change to a text that is not known is, for all we can tell, a change of file. */
function looksLikeOpening(before: Provenance, transaction: Transaction, outline: Outline): boolean {
  if (transaction.isUserEvent(openingEvent)) return true;
  if (!replacesAll(transaction.changes, outline, before.typed)) return false;
  const { inserted, isSplit, deletesThenInserts } = outline;
  // Our own undo brings back no file that was not here before.
  if (isUndoOrRedo(transaction)) return before.known.some(({ origin }) => origin !== before.ofText);
  if (!isSplit) return false;
  if (!deletesThenInserts) return true;
  // Yjs passes on every replacement as a deletion and an insertion, so only a keystroke can be told
  // from a file. From @codemirror/collab, which keeps the shape, these were two ordinary edits.
  return inserted.length > 1 && !transaction.annotation(Transaction.remote);
}

/** Whether a change could be the undo of the last change of file, whatever text it brings. */
function mayUndoOpening(before: Provenance, transaction: Transaction, outline: Outline): boolean {
  const { deleted, isSplit } = outline;
  if (deleted < before.surviving) return false;
  // A host that sets the value replaces the text in one piece.
  return isUndoOrRedo(transaction) || isSplit || deleted === 0;
}

/** The origin of the text after a change that is no plain edit, and does not state one. */
function inferredOrigin(before: Provenance, transaction: Transaction): Origin {
  const { known, ofText } = before;
  const exact = known.find(({ text }) => sameText(text, transaction.newDoc));
  if (exact) return exact.origin;
  // An undo leaves a collaborator's edits in, so an old text may be just a part of the new one.
  const outline = outlineOf(transaction.changes);
  const { inserted, deleted, kept } = outline;
  const candidates = mayUndoOpening(before, transaction, outline) ? known : [];
  const parts = candidates.filter(({ text }) => isPartOf(text, inserted));
  const whole = parts.find(({ text }) => text.length === inserted.length);
  if (whole && (whole.origin === ofText || deleted > kept)) return whole.origin;
  const isMixture = parts.some(({ origin }) => origin !== ofText);
  return isMixture || looksLikeOpening(before, transaction, outline) ? {} : ofText;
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
  // A change set itself would put the inserted text together for each range.
  changes.desc.iterChangedRanges((from, to) => (deleted += to - from));
  const isPlain = !stated && isPlainEdit(before, transaction);
  let { ofText } = before;
  if (stated) ofText = statedOrigin(before, stated, changes);
  else if (!isPlain) ofText = inferredOrigin(before, transaction);
  const changesFile = ofText !== before.ofText;
  let { known } = before;
  if (changesFile || deleted > changes.length / 2) {
    known = remember(known, startState.doc, before.ofText);
  }
  if (changesFile) known = remember(known, newDoc, ofText);
  const inserted = changes.newLength - changes.length + deleted;
  return {
    ofText,
    ofName: stated?.ofName ?? before.ofName,
    known,
    typed: isPlain ? withTyping(before.typed, changes) : null,
    surviving: changesFile ? inserted : Math.max(0, before.surviving - deleted),
    hasInferred: before.hasInferred || (changesFile && !stated),
  };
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

/** Gives the text the editor's name. Earlier texts of a new name are then versions of this one. */
function named(before: Provenance, { startState, state }: Transaction): Provenance {
  const { ofText } = before;
  const name = nameOf(state);
  if (name === nameOf(startState)) return { ...before, ofName: ofText };
  const known = before.known.map(({ text, origin }) => ({
    text,
    origin: origin.name === name ? ofText : origin,
  }));
  return { ...before, ofName: ofText, known };
}

const provenance = StateField.define<Provenance>({
  create(state) {
    const origin = { name: nameOf(state) };
    const known = [{ text: state.doc, origin }];
    return { ofText: origin, ofName: origin, known, typed: null, surviving: 0, hasInferred: false };
  },
  update(before, transaction) {
    let after = afterChanges(before, transaction);
    if (namesText(transaction)) after = named(after, transaction);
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
