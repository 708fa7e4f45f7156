// A host's commands are only listed here, and `hosted.ts` makes them work. So defining one does not
// bring the rest of ex into a page's first load.
import { Facet, type Extension } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import type { EditorRange } from "../../range/range";

/** What a host's command is called with. */
export interface ExCall {
  editor: Editor;
  /** The addressed text, less the last line's break. By default it is the cursor's line. */
  range: EditorRange;
  /** The numbers of the first and the last addressed line. */
  first: number;
  last: number;
  /** Whether an address was given, or a selection stood in for one. */
  addressed: boolean;
  /** Whether a `!` followed the name. */
  bang: boolean;
  /** The text up to the next `|`, trimmed. `\|` is a bar in it. */
  argument: string;
  /** Adds a line to the output. */
  print(line: string): void;
}

/** What `defineExCommand` takes. */
export interface ExCommandSpec {
  /** A letter, and then letters, digits, `_` or `-`; or the name of a built-in. */
  name: string;
  /** The shortest spelling. Defaults to the whole name, or to that of the built-in it replaces. */
  abbreviation?: string;
  /** One line for completion and help. */
  description: string;
  /** Its row in the list of suggestions. Defaults to the description. */
  title?: string;
  /** Other words that the suggestions and `help` find it by. */
  synonyms?: readonly string[];
  /** Lines that `help` offers to try, each with what it does. */
  examples?: Readonly<Record<string, string>>;
  /** Runs in a `batch`, and may return a promise. What it throws is the command's error. */
  run(call: ExCall): unknown;
}

export const commandSpecs = Facet.define<ExCommandSpec>();

function isLegalName(word: unknown): boolean {
  return typeof word === "string" && /^([a-z][\w-]*|[!#&<=>@~])$/i.test(word);
}

/** Adds a command to an editor's ex, or replaces the one of that name. */
export function defineExCommand(spec: ExCommandSpec): Extension {
  const { name, abbreviation = name } = spec;
  if (!isLegalName(name) || !isLegalName(abbreviation) || typeof spec.run !== "function") {
    throw new TypeError(`The ex command "${name}" needs a run function and a name that is a word`);
  }
  return commandSpecs.of(spec);
}
