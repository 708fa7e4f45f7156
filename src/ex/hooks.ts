import { Facet, type ChangeSet } from "@codemirror/state";
import type { Editor } from "../core/editor";

/** What `:s` asks about each match when it has the `c` flag. */
export interface ExQuestion {
  /** The match, in the editor's text. */
  from: number;
  to: number;
  replacement: string;
  /** The changes that the call has made so far. They are dispatched when it ends. */
  pending: ChangeSet;
}

/** Yes, no, all the rest, quit, or this one as the last. */
export type ExAnswer = "y" | "n" | "a" | "q" | "l";

/** What a host does for ex. A command whose hook is missing says so, except for `quit`. */
export interface ExHooks {
  /** Answers for the `c` flag. The panel provides one. */
  confirm?(editor: Editor, question: ExQuestion): ExAnswer | Promise<ExAnswer>;
  /** Runs `:!command`, or with the addressed text as `input` a filter, and gives its output. */
  shell?(
    editor: Editor,
    command: string,
    input: string | null,
  ): string | void | Promise<string | void>;
  /** Runs `:normal keys` from the cursor. It is called once for each addressed line. */
  normal?(editor: Editor, keys: string, bang: boolean): unknown;
  /** Closes the editor for `:quit`, `:wq` and `:xit`. */
  quit?(editor: Editor): unknown;
}

/** Gives ex its hooks. Of two with the same name, the one of higher precedence counts. */
export const exHooks = Facet.define<ExHooks, ExHooks>({
  combine: (inputs) =>
    Object.fromEntries(
      inputs
        .flatMap((hooks) => Object.entries(hooks))
        .filter(([, hook]) => hook)
        .reverse(),
    ),
});
