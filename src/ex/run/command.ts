// What an entry of the command table is.
import { Facet, type EditorState } from "@codemirror/state";
import { magic } from "../../options/builtin/searching";
import type { Region } from "../buffer/buffer";
import { dialectSetting, scanPattern } from "../pattern";
import type { SourceKind } from "../syntax/scanner";
import { Parser, type CommandSyntax, type Grammar, type Statement } from "../syntax/statement";
import type { Context } from "./context";
import type { Replacing } from "./match-walk";
import type { EditKind } from "./protection";
import type { Steps } from "./steps";

/** One use of a command, with its addresses resolved. */
export interface Invocation<Argument = unknown> extends Readonly<Region> {
  /** How many addresses were given. A selection of several lines counts as two. */
  readonly addressCount: number;
  /** Whether its line was added for it, in the place of the empty one after a final break. */
  readonly isOnTemporaryLine: boolean;
  readonly bang: boolean;
  /** "" if none was named. */
  readonly register: string;
  /** Those of `p`, `#` and `l` that follow it. */
  readonly printFlags: string;
  readonly argument: Argument;
}

/** A word that Tab offers. */
export interface Candidate {
  text: string;
  description?: string;
}

/** What could take the place of `word`, with which a half-typed line ends. */
export interface Completion {
  word: string;
  candidates: Candidate[];
}

export type ExParser = Parser<Command>;
export type ExStatement = Statement<Command>;

/** All there is to know about a command: how it is written, what it does, and its help. */
export interface Command<Argument = unknown> extends CommandSyntax {
  /** What it does, in a few words for someone who knows no ex. Defaults to the description. */
  title?: string;
  /** Other words that the palette and `help` find it by. */
  synonyms?: readonly string[];
  /** What to type after its name. With this, the palette fills the name in rather than running it. */
  prompt?: string;
  /** What follows the name, for help and the reference. */
  usage?: string;
  description: string;
  /** Lines that show it in use, each with what it does, for help and the reference. */
  examples?: Readonly<Record<string, string>>;
  /** The entries of the help that its own links to, each with what it is about. */
  seeAlso?: Readonly<Record<string, string>>;
  /** The letters that its argument takes as flags, each with its meaning, for the reference. */
  flags?: Readonly<Record<string, string>>;
  /** For each of its flags, a line that has it. */
  flagExamples?: Readonly<Record<string, string>>;
  /** Set if it always edits, so that a read-only editor refuses it. See also `Context.beginEdit`. */
  edits?: EditKind;
  /** Set if it never edits and would be a waste to try out, so that the preview leaves it alone. */
  neverEdits?: boolean;
  /** Whether line 0, above the first, is an address. */
  takesLineZero?: boolean;
  /** Whether its address is only a place, for which the empty line after a final break is the last. */
  addressesPlace?: boolean;
  /** Whether it works on the editor itself rather than on the buffer, and so sees the text as it is. */
  worksOnEditor?(state: EditorState): boolean;
  /** Whether it deals with its print flags itself. */
  handlesPrintFlags?: boolean;
  parse?(parser: ExParser, bang: boolean): Argument;
  run(context: Context, invocation: Invocation<Argument>): Steps | void;
  /** Offers the last `word` of a half-typed argument its possible endings. */
  complete?(state: EditorState, word: string, bang: boolean): Completion;
  /** The matches to show while it is being typed. It must not edit, or call the host. */
  preview?(context: Context, argument: Argument, region: Region): Steps<Replacing>;
  /** Whether those matches and their replacements are all that it changes. */
  previewShowsEdits?: boolean;
}

/** Makes an entry, inferring the type of its argument. The abbreviation defaults to the name. */
export function command<Argument = string>(
  spec: Omit<Command<Argument>, "abbreviation"> & { abbreviation?: string },
): Command {
  return { abbreviation: spec.name, ...spec };
}

/** An editor's commands, those of the highest precedence first. */
export const commands = Facet.define<readonly Command[], readonly Command[]>({
  combine: (lists) => lists.flat(),
});

/** A parser for `source` that follows the commands and options of whatever `state` gives. */
export function parserFor(
  source: string,
  state: () => EditorState,
  { kind, isTyped = true }: { kind?: SourceKind; isTyped?: boolean } = {},
): ExParser {
  const grammar: Grammar<Command> = {
    commands: () => state().facet(commands),
    readPattern: (text, from, delimiter, isMagic = magic.get(state())) =>
      scanPattern(text, from, delimiter, { setting: dialectSetting(state(), isTyped), isMagic }),
  };
  return new Parser(source, grammar, kind);
}
