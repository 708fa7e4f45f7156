import { EditorState } from "@codemirror/state";
import { builtinOptions } from "../../../src/options";

/** A state with these built-in options. */
export function stateWith(options = {}) {
  const extensions = Object.entries(options).map(([name, value]) => builtinOptions[name].of(value));
  return EditorState.create({ extensions });
}
