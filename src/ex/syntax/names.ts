// How commands are spelled.
import { message } from "../../core/phrase";
import { brief, ExError, suggest, withNote } from "../error";

export interface Named {
  name: string;
  /** The shortest spelling. */
  abbreviation: string;
  /** Set for a name that hosts may have taken as an abbreviation before ex had it. */
  yieldsToHost?: boolean;
}

/** The commands of POSIX ex that are about a terminal, a process or a list of files. */
const meaninglessCommands: readonly Named[] = [
  { name: "abbreviate", abbreviation: "ab" },
  { name: "args", abbreviation: "ar" },
  { name: "next", abbreviation: "n" },
  { name: "open", abbreviation: "o" },
  { name: "rewind", abbreviation: "rew" },
  { name: "shell", abbreviation: "sh" },
  { name: "stop", abbreviation: "st" },
  { name: "suspend", abbreviation: "su" },
  { name: "tag", abbreviation: "ta" },
  { name: "unabbreviate", abbreviation: "una" },
  { name: "visual", abbreviation: "vi" },
];

function answersTo({ name, abbreviation }: Named, word: string): boolean {
  return word === abbreviation || (name.startsWith(word) && word.startsWith(abbreviation));
}

/** The command that `word` spells. The first of a name wins, under the others' abbreviations too. */
export function findCommand<T extends Named>(table: readonly T[], word: string): T | undefined {
  const spelled =
    table.find(({ name, yieldsToHost }) => name === word && !yieldsToHost) ??
    table.find((entry) => answersTo(entry, word));
  return spelled && table.find(({ name }) => name === spelled.name);
}

/** The commands in force, by name. */
export function listCommands<T extends Named>(table: readonly T[]): T[] {
  return table
    .filter((entry) => findCommand(table, entry.name) === entry)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The name with what may be left off in brackets, or after its abbreviation if that is no prefix. */
export function spelling({ name, abbreviation }: Named): string {
  if (!name.startsWith(abbreviation)) return `${abbreviation}, ${name}`;
  return name === abbreviation ? name : `${abbreviation}[${name.slice(abbreviation.length)}]`;
}

export function unknownCommand(word: string, table: readonly Named[]): ExError {
  const posix = findCommand(meaninglessCommands, word);
  if (posix) {
    return new ExError(
      "unsupported",
      message`The POSIX command "${posix.name}" has no meaning here`,
    );
  }
  const names = table.map(({ name }) => name);
  return new ExError(
    "unknown-command",
    withNote(message`Not a command: ${brief(word)}`, suggest(word, names)),
  );
}
