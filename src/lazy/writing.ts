// `writing` for the lazy entry. The writing part is fetched at the first sign that the editor is in use,
// which is almost always early enough. A key, a paste or a drop that needs it sooner is held.
import { Prec, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { isEditable } from "../core/editor";
import { checkUploader } from "../markup/writing/check-uploader";
import { pastehtml } from "../options/builtin/markdown";
import type { WritingConfig } from "../writing";
import type * as WritingModule from "./cockpit-writing";
import { seemsInList, seemsInTable, seemsInTask } from "./guess";
import { hold, holding, holdKey, isHolding } from "./hold";
import { writingPart } from "./writing-part";

/** Focus is none of them, since a page may set that as it loads. Tabbing in ends with a `keyup`. */
const signsOfUse = ["pointermove", "pointerdown", "keydown", "keyup", "dragenter"];

const loadOnFirstUse = ViewPlugin.define((view) => {
  let isFirst = true;
  const load = (): void => {
    if (isFirst) void writingPart.load(view);
    isFirst = false;
  };
  for (const type of signsOfUse) view.dom.addEventListener(type, load, true);
  return {
    update({ selectionSet }) {
      if (selectionSet) load();
    },
    destroy() {
      for (const type of signsOfUse) view.dom.removeEventListener(type, load, true);
    },
  };
});

/** What `create` makes from the writing part, once that has arrived. */
export function fromWritingPart(
  create: (module: typeof WritingModule) => Extension,
  standIn: Extension = [],
): Extension {
  return [holding, writingPart.extension(create, [loadOnFirstUse, standIn])];
}

function isWritingKey({ key, ctrlKey, metaKey }: KeyboardEvent, state: EditorState): boolean {
  if (ctrlKey || metaKey) return key === "Enter" && seemsInTask(state);
  if (key === "Tab") return seemsInTable(state) || seemsInList(state);
  return key === "Enter" && seemsInTable(state);
}

const keyStandIn = Prec.highest(
  EditorView.domEventHandlers({
    keydown: (event, view) =>
      isEditable(view.state) && isWritingKey(event, view.state) && holdKey(view, event),
  }),
);

/** A browser empties a `DataTransfer` when its event is over. */
function copyOf(data: DataTransfer): object {
  const texts = new Map([...data.types].map((type) => [type, data.getData(type)]));
  const getData = (type: string): string => texts.get(type) ?? "";
  return { types: [...texts.keys()], files: [...data.files], getData };
}

/** Sends a paste or a drop to the editor again when the part has arrived. */
function holdEvent(view: EditorView, type: string, details: object, hasFiles: boolean): boolean {
  return hold(view, () => {
    // CodeMirror alone would replace the selection with nothing, or read the files as text.
    if (hasFiles && !writingPart.in(view.state)) return;
    const event = new view.dom.ownerDocument.defaultView!.Event(type, { cancelable: true });
    view.contentDOM.dispatchEvent(Object.assign(event, details));
  });
}

function paste({ clipboardData: data }: ClipboardEvent, view: EditorView): boolean {
  if (!data || !isEditable(view.state)) return false;
  const hasFiles = data.files?.length > 0;
  const isRich = pastehtml.get(view.state) && data.getData("text/html") !== "";
  if (!hasFiles && !isRich && !isHolding(view)) return false;
  const hasOnlyFiles = hasFiles && !data.getData("text/plain");
  return holdEvent(view, "paste", { clipboardData: copyOf(data) }, hasOnlyFiles);
}

function drop({ dataTransfer: data, clientX, clientY }: DragEvent, view: EditorView): boolean {
  if (!data?.files?.length || !isEditable(view.state)) return false;
  return holdEvent(view, "drop", { dataTransfer: copyOf(data), clientX, clientY }, true);
}

const transferStandIn = Prec.low(EditorView.domEventHandlers({ paste, drop }));

export function writing(config: WritingConfig = {}): Extension {
  const { upload, keys = true } = config;
  checkUploader(upload);
  return fromWritingPart((real) => real.writing(config), [keys ? keyStandIn : [], transferStandIn]);
}
