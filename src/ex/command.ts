import { Facet } from "@codemirror/state";
import type { Context } from "./context";
import type { Scanner } from "./scanner";

/**
 * Work that may have to wait, and otherwise runs at once. It yields a promise to be resumed after,
 * true to go on inside a `batch`, or false to go on outside it.
 */
export type Steps<T = void> = Generator<Promise<unknown> | boolean, T, void>;

/** The text that a command works on. */
export interface Addressed {
  first: number;
  last: number;
  /** Set if exact characters are addressed: the columns in the first and the last line. */
  columns?: [start: number, end: number];
}

/** One use of a command, with its addresses resolved. */
export interface Call<Argument = string> extends Addressed {
  /** How many addresses were given. The selection counts as two. */
  addresses: number;
  /** Whether its line was added for it, in the place of the empty one after a final break. */
  lent: boolean;
  bang: boolean;
  /** "" if none was named. */
  register: string;
  /** Those of `p`, `#` and `l` that follow it. */
  flags: string;
  argument: Argument;
}

/**
 * The first four are syntax that a command takes. `prints`: it sees to the flags itself. `zero`: line
 * 0 is an address. `edits`: a read-only editor refuses it. `host`: it works on the editor itself
 * rather than on the buffer. `place`: its address is only a place, for which the empty line after a
 * final break counts as the last line.
 */
type Trait =
  "bang" | "register" | "count" | "flags" | "prints" | "zero" | "edits" | "host" | "place";

/** An entry of the command table. */
export interface Command<Argument = string> {
  /** With what may be left off in brackets: `d[elete]`. */
  name: string;
  /** What follows the name, for help and the reference. */
  usage?: string;
  description: string;
  /** What it addresses unless told. Without this it takes no address. */
  range?: "line" | "all";
  /** Its traits, separated by spaces. */
  traits?: string;
  /** Reads its argument. It may have no effect but on the scanner. */
  parse?(scanner: Scanner): Argument;
  run(context: Context, call: Call<Argument>): Steps | void;
}

/** An entry as an editor has it. */
export interface Entry extends Command<unknown> {
  /** The shortest spelling of `name`, which here has no brackets. */
  abbreviation: string;
  has: Partial<Record<Trait, true>>;
}

type Names = Pick<Entry, "name" | "abbreviation">;

/** Reads a spelling such as `d[elete]`. */
export function namesOf(spelled: string): Names {
  const [abbreviation, rest = ""] = spelled.split(/[[\]]/);
  return { name: abbreviation + rest, abbreviation };
}

export function answersTo({ name, abbreviation }: Names, word: string): boolean {
  return word === abbreviation || (name.startsWith(word) && word.startsWith(abbreviation));
}

/** Makes an entry, inferring the type of its argument. */
export function command<Argument = string>(spec: Command<Argument>): Entry {
  const has = Object.fromEntries((spec.traits ?? "").split(" ").map((trait) => [trait, true]));
  return { ...spec, ...namesOf(spec.name), has };
}

/** An editor's commands. The first of a name wins, and answers to the others' abbreviation too. */
export const commands = Facet.define<readonly Entry[], readonly Entry[]>({
  combine: (lists) => lists.flat(),
});

/** The command that `word` spells. */
export function findCommand(table: readonly Entry[], word: string): Entry | undefined {
  const spelled =
    table.find(({ name }) => name === word) ?? table.find((entry) => answersTo(entry, word));
  return spelled && table.find(({ name }) => name === spelled.name);
}

/** The commands in force, by name. */
export function listCommands(table: readonly Entry[]): Entry[] {
  return table
    .filter((entry) => findCommand(table, entry.name) === entry)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The name with what may be left off in brackets, or after its abbreviation if that is no prefix. */
export function spelling({ name, abbreviation }: Entry): string {
  if (!name.startsWith(abbreviation)) return `${abbreviation}, ${name}`;
  return name === abbreviation ? name : `${abbreviation}[${name.slice(abbreviation.length)}]`;
}
