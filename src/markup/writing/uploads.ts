// Hands images to the host's `upload`, and puts the outcome into the text.
import { EditorSelection, Facet, type EditorState, type Transaction } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { isEditable, perEditor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { replacementsOf } from "../../core/filters";
import { formatOf, parsedTree, scopeAt } from "../language";
import { escapeLiterals, literal } from "../markdown/escape";
import { writeURL } from "../markdown/links";
import type { Scope } from "../scope";
import { clearNotices, showNotice } from "./notices";
import { fillIn, swapFor, textOf, transactionsFor, uploadStep } from "./placeholders";
import type { Group, Slot } from "./placeholders";

/** Stores an image, and gives its URL. If it throws or rejects, the user sees the error's message. */
export type ImageUploader = (file: File) => string | PromiseLike<string>;

export const uploader = Facet.define<ImageUploader, ImageUploader | undefined>({
  combine: (values) => values[0],
});

/** An upload that is over. After a failure, `link` and `url` are empty. */
interface Outcome {
  group: Group;
  slot: Slot;
  name: string;
  link: string;
  /** As the link spells it. */
  url: string;
}

/**
 * `waiting` has the outcomes whose placeholders are out of reach: deleted, undone, in a read-only
 * editor or in a state that the view does not show. They go in if that changes.
 */
const uploadsOf = perEditor(() => ({ waiting: new Set<Outcome>(), isAttached: false }));

/** The transactions that put `link` in. Null if a filter refuses, undefined without a placeholder. */
function placing(state: EditorState, outcome: Outcome): Transaction[] | null | undefined {
  const { group, slot, link, url } = outcome;
  const swap = swapFor(state.doc, group, slot, link);
  if (swap) return transactionsFor(state, swap);
  const change = fillIn(state.doc, slot, url);
  const step = change && uploadStep(state, change);
  return step && [step];
}

/** False if the outcome has to wait. */
function settle(view: EditorView, outcome: Outcome): boolean {
  const { state } = view;
  if (!uploadsOf(view).isAttached || state.readOnly) return false;
  const { slot, name, link } = outcome;
  const transactions = placing(state, outcome);
  if (transactions === undefined) return false;
  if (transactions) {
    Object.assign(slot, { text: link, isSettled: true });
    view.dispatch(transactions);
    const done = state.phrase("$1 was uploaded.", name);
    if (link) view.dispatch({ effects: EditorView.announce.of(done) });
  } else if (link) {
    settle(view, { ...outcome, link: "", url: "" });
    showNotice(view, state.phrase("$1 was uploaded, but the text here cannot be changed.", name));
  }
  return true;
}

function settleWaiting(view: EditorView): void {
  const { waiting } = uploadsOf(view);
  for (const outcome of waiting) if (settle(view, outcome)) waiting.delete(outcome);
}

export const uploadPlugin = ViewPlugin.define((view) => {
  const uploads = uploadsOf(view);
  const retry = (): void => queueMicrotask(() => settleWaiting(view));
  uploads.isAttached = true;
  if (uploads.waiting.size) retry();
  return {
    update({ state, startState, changes }) {
      if (!uploads.waiting.size) return;
      const bringsBack = replacementsOf(changes).some(({ insert }) => insert.includes(idPrefix));
      if (bringsBack || state.readOnly !== startState.readOnly) retry();
    },
    destroy: () => (uploads.isAttached = false),
  };
});

const idPrefix = "#upload-";

/** An image in the language of `scope`. `description` is plain text. */
function writeImage(scope: Scope, description: string, url: string): string {
  const line = description.replace(/[\s\p{Cc}]+/gu, " ");
  const escaped =
    scope.dialect.name === "html"
      ? line.replaceAll("&", "&amp;").replaceAll("<", "&lt;")
      : escapeLiterals(literal(line), "![").replaceAll("|", "\\|");
  return formatOf(scope, "image")!.around!(escaped, url);
}

function reasonOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  if (typeof message === "string") return message;
  return typeof error === "string" ? error : "";
}

async function send(
  view: EditorView,
  scope: Scope,
  file: File,
  group: Group,
  slot: Slot,
): Promise<void> {
  const { state } = scope;
  const { name } = file;
  const outcome = { group, slot, name, link: "", url: "" };
  let failure = "";
  try {
    const given: unknown = await state.facet(uploader)!(file);
    const url = typeof given === "string" || given instanceof URL ? `${given}`.trim() : "";
    if (!url) throw new TypeError(state.phrase("The upload gave no URL."));
    outcome.link = writeImage(scope, name.replace(/(?<=.)\.\w+$/, ""), url);
    outcome.url = scope.dialect.name === "html" ? url.replaceAll('"', "&quot;") : writeURL(url);
  } catch (error) {
    const reason = reasonOf(error);
    failure = reason
      ? state.phrase("$1 could not be uploaded: $2", name, reason)
      : state.phrase("$1 could not be uploaded.", name);
  }
  const { waiting, isAttached } = uploadsOf(view);
  if (!settle(view, outcome)) waiting.add(outcome);
  if (failure && isAttached) showNotice(view, failure);
}

/** What images replace: the selection, but nothing in a code span, in an image or in a line's marks. */
function targetIn(scope: Scope): Extent {
  const { from, to } = scope;
  const atom = scope
    .path(to, -1)
    .findLast((node) => scope.role(node) === "atom" && node.from < to && to < node.to);
  if (atom) return { from: atom.to, to: atom.to };
  return from < to ? { from, to } : scope.leaves[0];
}

/** `range` in its language, if an image can be written there. */
export function imageScope(state: EditorState, range: Extent): Scope | undefined {
  const scope = scopeAt(state, parsedTree(state, range.to), range);
  return formatOf(scope, "image")?.around && !scope.blocked ? scope : undefined;
}

export function isImage({ type }: File): boolean {
  return type.startsWith("image/");
}

/**
 * Uploads images, and puts them in place of the selection, or at `position`. False if the editor has
 * no `upload` or is read-only, if no file is an image, or if no image can go there.
 */
export function uploadImages(view: EditorView, files: Iterable<File>, position?: number): boolean {
  if (!view.state.facet(uploader) || !isEditable(view.state)) return false;
  clearNotices(view);
  const all = [...files];
  for (const { name } of all.filter((file) => !isImage(file))) {
    showNotice(view, view.state.phrase("$1 is not an image.", name));
  }
  const images = all.filter(isImage);
  if (!images.length) return false;
  const range =
    position === undefined ? view.state.selection.main : EditorSelection.cursor(position);
  const scope = imageScope(view.state, range);
  const group = scope && insertPlaceholders(view, scope, images);
  if (!group) {
    showNotice(view, view.state.phrase("An image cannot go here."));
    return false;
  }
  images.forEach((file, index) => void send(view, scope, file, group, group.slots[index]));
  return true;
}

/** Undefined if protected text is in the way. */
function insertPlaceholders(view: EditorView, scope: Scope, images: File[]): Group | undefined {
  const { state } = view;
  const labels = images.map(({ name }) => state.phrase("Uploading $1…", name));
  const slots = labels.map((label) => {
    const id =
      idPrefix + crypto.getRandomValues(new Uint32Array(1))[0].toString(36).padStart(7, "0");
    return { id, text: writeImage(scope, label, id), isSettled: false };
  });
  const { from, to } = targetIn(scope);
  const insert = textOf(slots);
  const mayReplace = from === to || uploadStep(state, { from, to, insert });
  const cursor = EditorSelection.single(to + insert.length);
  const step = mayReplace && uploadStep(state, { from: to, to, insert }, cursor);
  if (!step) return undefined;
  view.dispatch(step);
  view.dispatch({ effects: EditorView.announce.of(labels.join(" ")), scrollIntoView: true });
  return { slots, selected: scope.text(from, to) };
}
