// Keeps the options that the visitor set across visits, as docs/recipes.md describes.
import { EditorState, type EditorStateConfig } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { optionsField } from "codemirror-cockpit";
import { ifStorageWorks } from "./storage";

/** Its value is in the format of `optionsField`, which has a version. */
const key = "playground-options";
const fields = { options: optionsField };
/** The options that describe the open file, and so must not carry over to another. */
const perFile = [
  "file",
  "filetype",
  "directory",
  "fileformat",
  "fileencoding",
  "bomb",
  "readonly",
  "savestatus",
];

function preferencesOf(state: EditorState): string {
  // A state without text, since serializing a large file would be slow.
  const extensions = optionsField.init(() => state.field(optionsField));
  const { options } = EditorState.create({ extensions }).toJSON(fields);
  for (const name of perFile) delete options.values[name];
  return JSON.stringify(options);
}

const remember = EditorView.updateListener.of(({ state, startState }) => {
  if (state.field(optionsField) === startState.field(optionsField)) return;
  const preferences = preferencesOf(state);
  // Otherwise typing in one tab would overwrite what the visitor set in another.
  if (preferences === preferencesOf(startState)) return;
  ifStorageWorks(() => localStorage.setItem(key, preferences));
});

/** The editor's first state, with the options of the last visit if they can be read. */
export function stateWithPreferences(config: EditorStateConfig): EditorState {
  const extensions = [config.extensions ?? [], remember];
  const fresh = EditorState.create({ ...config, extensions });
  try {
    const options = JSON.parse(localStorage.getItem(key) ?? "null");
    if (!options) return fresh;
    return EditorState.fromJSON({ ...fresh.toJSON(), options }, { extensions }, fields);
  } catch {
    return fresh;
  }
}
