import { StateEffect } from "@codemirror/state";
import type { Pattern } from "../pattern";

/** Says which pattern's matches to show: the latest one's, or none after `:nohlsearch`. */
export const setHighlight = StateEffect.define<Pattern | null>();
