// Opening, saving and downloading. All of it goes through `:edit` and `:write`.
import type { EditorView } from "@codemirror/view";
import { closeExPanel, data, ex, queryMarkup, range, type ExResult } from "codemirror-cockpit";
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

/** There is no server, so an image gets an address in this browser. */
export async function upload(file: File): Promise<string> {
  const url = URL.createObjectURL(file);
  try {
    await element("img", { src: url }).decode();
  } catch {
    URL.revokeObjectURL(url);
    throw new Error("This browser cannot read it as an image.");
  }
  tell(`The address of ${file.name} works in this browser, until you leave the page.`);
  return url;
}

function download(text: string, name: string): void {
  // Browsers add ".txt" to a name such as "Makefile" if they take the content for plain text.
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Shows a dialog, and gives the value of the button that closed it. */
async function answerTo(id: string): Promise<string> {
  const dialog = byId<HTMLDialogElement>(id);
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => (dialog.onclose = resolve));
  return dialog.returnValue;
}

/** Whether the text may be replaced. If it is unsaved, the visitor is asked. */
async function mayReplace(view: EditorView): Promise<boolean> {
  if (data(view).savestatus === "clean") return true;
  byId("unsaved-name").textContent = data(view).file;
  const answer = await answerTo("unsaved");
  if (answer === "save") return runAndTell(view, "write", () => "Saved.");
  return answer === "discard";
}

/** Asks which encoding a file has. Undefined if the visitor cancels. */
async function askEncoding(name: string, file: Blob): Promise<string | undefined> {
  const choice = byId<HTMLSelectElement>("encoding-choice");
  const bytes = await file.slice(0, 1_000_000).arrayBuffer();
  // The preview shows the first lines that differ from one encoding to the next.
  const preview = (): void => {
    const lines = new TextDecoder(choice.value).decode(bytes).split(/[\r\n]+/);
    const telling = lines.filter((line) => /\P{ASCII}/u.test(line)).slice(0, 4);
    byId("encoding-preview").textContent = telling.map((line) => line.slice(0, 200)).join("\n");
  };
  choice.onchange = preview;
  preview();
  byId("encoding-name").textContent = name;
  return (await answerTo("encoding")) === "open" ? choice.value : undefined;
}

/** Opens a file, and asks for its encoding for as long as ex cannot read it without one. */
async function edit(view: EditorView, name: string, file?: Blob): Promise<ExResult> {
  const quoted = JSON.stringify(name);
  let result = await ex(view, `edit! ${quoted}`);
  let problem = "It is not UTF-8. Choose the encoding in which the lines below read right.";
  while (file && result.error?.code === "encoding") {
    byId("encoding-problem").textContent = problem;
    const encoding = await askEncoding(name, file);
    if (!encoding) break;
    result = await ex(view, `edit! ++enc=${encoding} ${quoted}`);
    problem = result.error?.message ?? "";
  }
  return result;
}

/** Opens `file` from disk, or else what was saved as `name`, or else the sample of that name. */
export async function openFile(view: EditorView, name: string, file?: Blob): Promise<void> {
  if (document.querySelector("dialog[open]") || !(await mayReplace(view))) return;
  if (file) fromDisk.set(name, file);
  else fromDisk.delete(name);
  const isSaved = (await savedNames()).includes(name);
  const { error, output } = await edit(view, name, file);
  if (error) {
    fromDisk.delete(name);
    tell(error.message, true);
  } else if (file) {
    const { fileencoding } = data(view);
    const encoding = fileencoding === "utf-8" ? "" : ` as ${fileencoding}; it is saved as UTF-8`;
    const clash = isSaved ? " Saving it replaces your saved file of that name." : "";
    const isMixed = output.some((line) => /\[(unix|dos)\+/.test(line));
    const lineEnds = isMixed ? " Its mixed line ends will be saved as one kind." : "";
    tell(`Opened ${name}${encoding}.${lineEnds}${clash}`);
  } else {
    tell(isSaved ? `Opened ${name} as you saved it.` : `Opened ${name}.`);
  }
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
    const { error, output } = await ex(view, `write ${target}`);
    // Ex prints only what it converted, under the name that it was given.
    const conversion = output[0]?.replace(`downloads/${downloading}`, () => downloading!);
    tell(error?.message ?? conversion ?? "Downloaded.", !!error);
    downloading = undefined;
  };
  // These capture, because CodeMirror would insert a dropped file's text at the pointer.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      const hasImage = [...event.dataTransfer.items].some(({ type }) => type.startsWith("image/"));
      const isOverText = view.contentDOM.contains(event.target as Node);
      if (hasImage && isOverText && queryMarkup(view.state, "image")) {
        // The editor uploads it.
        byId("workspace").classList.remove("dropping");
        return;
      }
      event.preventDefault();
      event.stopPropagation();
      byId("workspace").classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    };
    document.addEventListener(type, handle, true);
  }
}
