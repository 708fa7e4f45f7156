// Opening, saving and downloading. All of it goes through `:edit` and `:write`.
import type { EditorView } from "@codemirror/view";
import { byId, element } from "./dom";
import { runAndTell } from "./status";

type Content = string | Blob;

/** Files that were opened, and not saved since. */
const opened = new Map<string, Content>();
let downloading = false;

// The Cache API holds files that are too large for `localStorage`, where ex saves by default.
const saved = (): Promise<Cache> => caches.open("playground-files-1");
const address = (name: string): string => `saved/${encodeURIComponent(name)}`;

/** Gives bytes rather than text, so that ex can tell the encoding and the line ends. */
export async function reader(name: string): Promise<string | ArrayBuffer | undefined> {
  const content = opened.get(name) ?? (await (await saved()).match(address(name)));
  return typeof content === "string" ? content : content?.arrayBuffer();
}

export async function writer(text: string, name: string): Promise<void> {
  if (downloading) return download(text, name);
  await (await saved()).put(address(name), new Response(text));
  opened.delete(name);
}

function download(text: string, name: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Loads a file over the present text, which undo brings back. */
export function openFile(view: EditorView, name: string, content: Content): Promise<void> {
  opened.set(name, content);
  return runAndTell(view, `edit! ${JSON.stringify(name)}`, () => `Opened ${name}.`);
}

export function connectFileControls(view: EditorView): void {
  const input = byId<HTMLInputElement>("open");
  const open = (file?: File): unknown =>
    file && openFile(view, file.name, file).then(() => view.focus());
  input.onchange = () => {
    open(input.files?.[0]);
    input.value = "";
  };
  byId("download").onclick = async () => {
    downloading = true;
    await runAndTell(view, "write", () => "Downloaded.");
    downloading = false;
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
