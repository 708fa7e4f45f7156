import type { Extension } from "@codemirror/state";
import { decorations } from "./decorations";
import { editPreviewer } from "./edits";
import { editPreview } from "./state";
import { theme } from "./theme";

/** All that the text shows of a line before it runs. */
export const preview: Extension = [decorations, editPreview, editPreviewer, theme];
