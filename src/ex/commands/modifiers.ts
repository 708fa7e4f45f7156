// The commands that stand before another and change how it runs.
import { command, type ExParser, type ExStatement } from "../run/command";
import { isBlank } from "../syntax/statement";

function parseModified(parser: ExParser): ExStatement[] {
  const statement = parser.statement();
  return isBlank(statement) ? [] : [statement];
}

export const modifierCommands = [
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
