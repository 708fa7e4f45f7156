// The help on commands and their flags, all of which comes from their entries in the table.
import type { Command } from "../../run/command";
import type { HelpRow } from "../../run/help-rows";
import { spelling } from "../../syntax/names";
import { addressesLink } from "./addresses";
import { exampleRows, formRow, heading, link, paragraph, type Form, type Topic } from "./topic";

const defaultRanges = {
  line: "It works on the cursor's line. Put `%` before it for the whole text, `2,4` for lines 2 to 4, or `'<,'>` for the selected lines.",
  all: "It works on the whole text. Put `2,4` before it for lines 2 to 4, or `'<,'>` for the selected lines.",
};
const singleLine =
  "It works at the cursor's line. Put a number before it for another line, or `$` for the last.";

/** The flags that may follow many commands. */
const printFlags: readonly Form[] = [
  { term: "p", meaning: "Print the cursor's line afterwards", example: "1,2join p" },
  { term: "#", meaning: "Print it with its number", example: "1,2join #" },
  { term: "l", meaning: "Print it with its tabs and its end made visible", example: "1,2join l" },
];

export function flagsOf({ name, flags = {}, flagExamples = {} }: Command): Form[] {
  return Object.entries(flags).map(([term, meaning]) => ({
    term,
    meaning,
    example: flagExamples[term] ?? `${name} ${term}`,
  }));
}

function titleRow(entry: Command): HelpRow {
  return { kind: "title", term: spelling(entry), usage: entry.usage, text: entry.description };
}

function addressRows({ defaultRange, takesLineZero, addressesPlace }: Command): HelpRow[] {
  if (!defaultRange) return [];
  return [paragraph(takesLineZero || addressesPlace ? singleLine : defaultRanges[defaultRange])];
}

function rowsOf(entry: Command): HelpRow[] {
  // Of a host's command without examples, nothing more is known. It may well ignore its address.
  if (!entry.examples) return [titleRow(entry)];
  const flags = flagsOf(entry).map(formRow);
  const related = Object.entries(entry.seeAlso ?? {}).map(([topic, text]) => link(topic, text));
  const links = entry.defaultRange ? [...related, addressesLink] : related;
  return [
    titleRow(entry),
    ...addressRows(entry),
    ...exampleRows(entry.examples),
    ...(flags.length ? [heading("Flags"), ...flags] : []),
    ...(links.length ? [heading("See also"), ...links] : []),
  ];
}

export function commandTopic(entry: Command): Topic {
  const { name, description, title = description, synonyms = [] } = entry;
  return { names: [name], title, synonyms: [name, ...synonyms], rows: () => rowsOf(entry) };
}

function flagTopic(entry: Command, flag: Form): Topic {
  const { term, meaning } = flag;
  return {
    names: [`${entry.name} ${term}`],
    title: meaning,
    synonyms: [`${entry.name} flag ${term}`],
    rows: () => [
      { kind: "title", term: `${entry.name} ${term}`, text: meaning },
      { kind: "example", line: flag.example, text: "" },
      link(entry.name, entry.title ?? entry.description),
    ],
  };
}

export function flagTopics(entry: Command): Topic[] {
  return flagsOf(entry).map((flag) => flagTopic(entry, flag));
}

/** The entry on one of a command's own flags, or on a print flag that it takes. */
export function findFlag(entry: Command, letter: string): Topic | undefined {
  const flags = [...flagsOf(entry), ...(entry.takesPrintFlags ? printFlags : [])];
  const flag = flags.find(({ term }) => term === letter);
  return flag && flagTopic(entry, flag);
}

/** The lists of all `entries`, and of all their flags. */
export function commandIndexes(entries: readonly Command[]): Topic[] {
  const commandRows = (): HelpRow[] =>
    entries.map(({ name, description }) => link(name, description));
  const flagRows = (): HelpRow[] =>
    entries
      .filter(({ flags }) => flags)
      .flatMap((entry) => [titleRow(entry), ...flagsOf(entry).map(formRow)]);
  return [
    {
      names: ["commands", "index"],
      title: "Commands",
      synonyms: ["list of all commands"],
      rows: () => [heading("Commands"), ...commandRows()],
    },
    {
      names: ["flags", "flag"],
      title: "Flags",
      synonyms: ["print flags"],
      rows: () => [
        paragraph("A flag is a letter after a command that changes how it works."),
        ...flagRows(),
        heading("After a command that edits lines"),
        ...printFlags.map(formRow),
      ],
    },
  ];
}
