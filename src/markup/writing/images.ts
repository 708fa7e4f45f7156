// The three ways in which an image arrives: pasted, dropped, or chosen in the file dialog.
import { Prec, type Extension } from "@codemirror/state";
import { EditorView, type Command } from "@codemirror/view";
import { isEditable } from "../../core/editor";
import { checkUploader } from "./check-uploader";
import { noticeField, showNotice } from "./notices";
import { imageScope, isImage, uploader, uploadImages, uploadPlugin } from "./uploads";
import type { ImageUploader } from "./uploads";

/**
 * Whether a clipboard that has files also has text that the user meant. An office program adds a
 * picture of the copied text. A file manager adds the names of its files, and a browser an address.
 */
function hasOwnText(data: DataTransfer): boolean {
  const names = [...data.files].map(({ name }) => name);
  const isName = (line: string): boolean => names.includes(line.split(/[/\\]/).at(-1)!);
  const isAddress = (line: string): boolean =>
    /^file:/.test(line) || (/^\w+:\S+$/.test(line) && /<img\b/i.test(data.getData("text/html")));
  const lines = data.getData("text/plain").split(/[\r\n]+/);
  return lines.some((line) => line.trim() && !isName(line) && !isAddress(line));
}

function paste({ clipboardData: data }: ClipboardEvent, view: EditorView): boolean {
  const files = [...(data?.files ?? [])];
  if (!view.state.facet(uploader) || !files.some(isImage) || hasOwnText(data!)) return false;
  uploadImages(view, files);
  return true;
}

/** For a clipboard without text, CodeMirror would replace the selection with nothing. */
function keepSelection({ clipboardData: data }: ClipboardEvent, view: EditorView): boolean {
  if (!data?.files?.length || !isEditable(view.state)) return false;
  if (data.getData("text/plain") || data.getData("text/uri-list")) return false;
  showNotice(view, view.state.phrase("$1 cannot be pasted here.", data.files[0].name));
  return true;
}

function drop(event: DragEvent, view: EditorView): boolean {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (!view.state.facet(uploader) || !files.some(isImage)) return false;
  const position = view.posAtCoords({ x: event.clientX, y: event.clientY }, false);
  if (uploadImages(view, files, position)) view.focus();
  return true;
}

/** Opens the file dialog, and uploads the images that are chosen. False without an `upload`. */
export const chooseImages: Command = (view) => {
  const { state, dom } = view;
  if (!state.facet(uploader) || !isEditable(state)) return false;
  if (!imageScope(state, state.selection.main)) return false;
  // Older browsers do not tell when their dialog is cancelled.
  dom.querySelector(":scope > .cm-upload-input")?.remove();
  const input = dom.appendChild(dom.ownerDocument.createElement("input"));
  input.className = "cm-upload-input";
  Object.assign(input, { type: "file", accept: "image/*", multiple: true, hidden: true });
  input.oncancel = () => input.remove();
  input.onchange = () => {
    input.remove();
    view.focus();
    uploadImages(view, input.files!);
  };
  input.click();
  return true;
};

/** A host's own handlers for these events come first. */
const imageSupport: Extension = [
  noticeField,
  uploadPlugin,
  Prec.low(EditorView.domEventHandlers({ paste, drop })),
  Prec.lowest(EditorView.domEventHandlers({ paste: keepSelection })),
];

export function images(upload: ImageUploader | undefined): Extension {
  checkUploader(upload);
  return upload ? [imageSupport, uploader.of(upload)] : imageSupport;
}
