// The playground: one editor with `cockpit()`, and the cards around it that follow its state.
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { builtinOptions, cockpit, data, range, type ToolbarItem } from "codemirror-cockpit";
import { dark, filetype, filetypeOf, fontsize, theme } from "./appearance";
import { button, byId, pressOnly } from "./dom";
import { connectFileControls, openFile, resume, showSaved, upload, write } from "./files";
import { connectInspector, inspect } from "./inspector";
import { connectKeyboard } from "./keyboard";
import { connectOptionsTable } from "./options-table";
import { stateWithPreferences } from "./preferences";
import { showRecipes } from "./recipes";
import { samples } from "./samples";
import { reader, rememberFile } from "./storage";
import { stepHighlight } from "./walker";

const save: ToolbarItem = {
  name: "Save",
  title: "Save in this browser",
  icon: "M4 4h12l4 4v12H4zM8 4v4h6M8 20v-7h8v7",
  key: "Mod-s",
  command: "write",
  observe: "data-savestatus",
};

const [welcome] = samples;
const writer = (text: string, name: string): Promise<void> => write(view, text, name);
let inspectorFrame = 0;

const firstState = stateWithPreferences({
  doc: welcome.text(),
  selection: { anchor: welcome.text().indexOf("bold") + 2 },
  extensions: [
    basicSetup,
    cockpit({
      toolbar: { items: (defaults) => [save, ...defaults] },
      ex: { recovery: true, history: true },
      options: { file: welcome.file, reader, writer, wrap: true, pastehtml: true },
      upload,
    }),
    [filetype, fontsize, dark.of(matchMedia("(prefers-color-scheme: dark)").matches)],
    [theme, stepHighlight],
    EditorView.contentAttributes.of({ "aria-label": "Text", tabindex: "0" }),
    EditorView.updateListener.of(followEditor),
  ],
});
const view: EditorView = new EditorView({ state: firstState, parent: byId("editor") });

function followEditor({ state, startState, docChanged, selectionSet }: ViewUpdate): void {
  const { file } = builtinOptions;
  if (file.get(state) !== file.get(startState)) {
    rememberFile(file.get(state));
    showFile();
  }
  if (docChanged || selectionSet || filetype.get(state) !== filetype.get(startState)) {
    cancelAnimationFrame(inspectorFrame);
    inspectorFrame = requestAnimationFrame(() => inspect(view));
  }
}

function showFile(): void {
  const { file } = data(view);
  const sample = samples.find((each) => each.file === file);
  data(view).filetype = filetypeOf(file);
  byId("file-name").textContent = file;
  pressOnly(byId("samples"), sample?.label);
  showRecipes(view, sample ?? welcome);
  showSaved(view);
}

function connectThemeSwitch(): void {
  const control = byId<HTMLInputElement>("dark");
  const show = (): void => {
    control.checked = dark.get(view.state);
    document.documentElement.classList.toggle("dark", control.checked);
  };
  control.onchange = () => view.dispatch({ effects: dark.set(control.checked) });
  range(view).listen("data-dark", show);
  show();
}

for (const { label, file } of samples) {
  byId("samples").append(button(() => openFile(view, file), label));
}
if (/Mac|iP/.test(navigator.platform)) byId("mod").textContent = "⌘";
showFile();
connectThemeSwitch();
connectFileControls(view);
connectInspector(view);
connectOptionsTable(view, [filetype, fontsize, dark]);
connectKeyboard();
resume(view);
