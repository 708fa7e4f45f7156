// The commands that stand before another and change how it runs.
import { command, type ExParser, type ExStatement } from "../run/command";
import { isBlank } from "../syntax/statement";

function parseModified(parser: ExParser): ExStatement[] {
  const statement = parser.statement();
  return isBlank(statement) ? [] : [statement];
}

/** The modifiers that switch off something which never happens here. Published lines have them. */
const needless = [
  {
    name: "keepmarks",
    abbreviation: "kee",
    description: "Run a command; a filter keeps the marks in any case",
  },
  {
    name: "keepjumps",
    abbreviation: "keepj",
    description: "Run a command; there is no jump list to keep",
  },
  {
    name: "keepalt",
    abbreviation: "keepa",
    description: "Run a command; there is no alternate file to keep",
  },
  {
    name: "noautocmd",
    abbreviation: "noa",
    description: "Run a command; there are no autocommands to skip",
  },
];

export const modifierCommands = [
  ...needless.map((names) =>
    command({
      ...names,
      yieldsToHost: true,
      usage: "command",
      examples: { [`${names.name} sort`]: "Sort all lines" },
      parse: parseModified,
      run: (context, { argument }) => context.runStatements(argument),
    }),
  ),
  command({
    name: "lockmarks",
    abbreviation: "loc",
    yieldsToHost: true,
    title: "Run a command and keep the marks' line numbers",
    usage: "command",
    description: "Run a command, and leave each mark at its line number",
    examples: { "lockmarks 1d": "Delete the first line, without moving the marks up" },
    parse: parseModified,
    *run(context, { argument }) {
      const restoreMarks = context.marks.holdNumbers(1, context.buffer.count);
      yield* context.runStatements(argument);
      restoreMarks();
    },
  }),
  command({
    name: "silent",
    abbreviation: "sil",
    title: "Run a command silently",
    synonyms: ["quiet"],
    usage: "[!] command",
    description: "Run a command without its output, or with ! without its errors too",
    examples: { "silent! %s/old/new/g": "Replace “old”, and say nothing if there is none" },
    takesBang: true,
    parse: parseModified,
    run(context, { bang, argument }) {
      const steps = context.report.silently(context.runStatements(argument));
      return bang ? context.nesting.ignoringErrors(steps) : steps;
    },
  }),
  command({
    name: "keeppatterns",
    abbreviation: "keepp",
    title: "Run a command and keep the last pattern",
    usage: "command",
    description: "Run a command without remembering its pattern",
    examples: { "keeppatterns g/^$/d": "Delete the empty lines, and keep the last search" },
    parse: parseModified,
    run: (context, { argument }) =>
      context.searches.withoutRemembering(context.runStatements(argument)),
  }),
];
