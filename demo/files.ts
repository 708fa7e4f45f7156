// Opening, saving and downloading. All of it goes through `:edit` and `:write`.
import type { EditorView } from "@codemirror/view";
import { closeExPanel, data, ex, range } from "codemirror-cockpit";
import { button, byId, element } from "./dom";
import { samples } from "./samples";
import { runAndTell, tell } from "./status";
import { fromDisk, lastFile, savedNames, store } from "./storage";

/** The name of the file that is being downloaded. */
let downloading: string | undefined;

export async function write(view: EditorView, text: string, name: string): Promise<void> {
  if (downloading) return download(text, downloading);
  await store(text, name);
  tell(`Saved ${name} in this browser.`);
  await showSaved(view);
}

function download(text: string, name: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Whether the text may be replaced. If it is unsaved, the visitor is asked. */
async function mayReplace(view: EditorView): Promise<boolean> {
  if (data(view).savestatus === "clean") return true;
  const dialog = byId<HTMLDialogElement>("unsaved");
  if (dialog.open) return false;
  byId("unsaved-name").textContent = data(view).file;
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => (dialog.onclose = resolve));
  if (dialog.returnValue === "save") return runAndTell(view, "write", () => "Saved.");
  return dialog.returnValue === "discard";
}

/** Opens `file` from disk, or else what was saved as `name`, or else the sample of that name. */
export async function openFile(view: EditorView, name: string, file?: Blob): Promise<void> {
  if (!(await mayReplace(view))) return;
  if (file) fromDisk.set(name, file);
  else fromDisk.delete(name);
  const isSaved = (await savedNames()).includes(name);
  const opened = await runAndTell(view, `edit! ${JSON.stringify(name)}`, () => {
    if (!file) return isSaved ? `Opened ${name} as you saved it.` : `Opened ${name}.`;
    const { fileencoding } = data(view);
    const encoding = fileencoding === "utf-8" ? "" : ` as ${fileencoding}; it is saved as UTF-8`;
    const clash = isSaved ? " Saving it replaces your saved file of that name." : "";
    return `Opened ${name}${encoding}.${clash}`;
  });
  if (!opened) fromDisk.delete(name);
  view.focus();
}

/** Goes on where the last visit ended: in the same file, with what was saved and what was not. */
export async function resume(view: EditorView): Promise<void> {
  const name = (await lastFile()) ?? data(view).file;
  const quoted = JSON.stringify(name);
  const isSaved = (await savedNames()).includes(name);
  if (isSaved || name !== data(view).file) await ex(view, `edit ${quoted}`);
  if (isSaved && data(view).savestatus === "clean") tell(`Opened ${name} as you saved it.`);
  // A file from disk that was never saved cannot be opened again, but may have left a copy.
  if (data(view).savestatus !== "clean" || !(await ex(view, `recover ${quoted}`)).ok) return;
  closeExPanel(view);
  tell(`Brought back your unsaved changes to ${name}.`);
}

/** Lists the saved files, and offers the original of a sample that one of them stands in for. */
export async function showSaved(view: EditorView): Promise<void> {
  const names = await savedNames();
  const buttons = names.map((name) => button(() => openFile(view, name), name));
  const sample = samples.find(({ file }) => file === data(view).file && names.includes(file));
  byId("saved").hidden = !names.length;
  byId("saved-files").replaceChildren(...buttons);
  byId("original").hidden = !sample;
  byId("original").onclick = async () => {
    if (!sample || !(await mayReplace(view))) return;
    range(view).all(sample.text());
    tell(`This is the original. Your saved ${sample.file} stays until you save over it.`);
  };
}

export function connectFileControls(view: EditorView): void {
  const input = byId<HTMLInputElement>("open");
  const open = (file?: File): unknown => file && openFile(view, file.name, file);
  input.onchange = () => {
    open(input.files?.[0]);
    input.value = "";
  };
  byId("download").onclick = async () => {
    downloading = data(view).file;
    // Under another name it does not count as a save, which would drop the recovery copy.
    const target = JSON.stringify(`downloads/${downloading}`);
    await runAndTell(view, `write ${target}`, () => "Downloaded.");
    downloading = undefined;
  };
  // These capture, because CodeMirror would insert a dropped file's text at the pointer.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      byId("workspace").classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    };
    document.addEventListener(type, handle, true);
  }
}
