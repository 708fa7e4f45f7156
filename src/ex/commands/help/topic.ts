import { Facet, type EditorState } from "@codemirror/state";
import type { Phrase } from "../../../core/phrase";
import type { HelpRow } from "../../run/help-rows";
import type { Findable } from "../../words";

/** One entry of the help. Words find it by its title and synonyms. */
export interface Topic extends Findable {
  /** What follows `help` to open it. Links use the first. */
  names: readonly string[];
  rows(): HelpRow[];
}

/** A sign, a key or the like, as one line of a table in the help and in the manual. */
export interface Form {
  term: string;
  meaning: string;
  example: string;
}

/** Lets the panel add entries for what only it offers. */
export const moreTopics = Facet.define<(state: EditorState) => Topic[]>();

export const heading = (text: Phrase): HelpRow => ({ kind: "heading", text });
export const paragraph = (text: Phrase): HelpRow => ({ kind: "paragraph", text });
export const link = (topic: string, text: Phrase): HelpRow => ({ kind: "link", topic, text });

export function exampleRows(examples: Readonly<Record<string, Phrase>>): HelpRow[] {
  return Object.entries(examples).map(([line, text]) => ({ kind: "example", line, text }));
}

export function formRow({ term, meaning, example }: Form): HelpRow {
  return { kind: "example", term, line: example, text: meaning };
}
