// The commands that tell about ex itself.
import type { EditorState } from "@codemirror/state";
import { command, commands, type Candidate, type Command } from "../run/command";
import { findCommand, listCommands, spelling, unknownCommand } from "../syntax/names";

const version = "0.1.0";

export function commandCandidates(state: EditorState): Candidate[] {
  const all = listCommands(state.facet(commands));
  return all.map(({ name, description }) => ({ text: name, description }));
}

function describe(entry: Command): string {
  const synopsis = `${spelling(entry)} ${entry.usage ?? ""}`;
  return `${synopsis.padEnd(24)}  ${entry.description}`;
}

export const helpCommands = [
  command({
    name: "help",
    abbreviation: "h",
    title: "Help",
    synonyms: ["guide", "manual", "documentation", "commands"],
    usage: "[command]",
    description: "List the commands, or describe one",
    examples: {
      "help s": "Explain the command s",
      "help replace": "Find the command that replaces",
    },
    parse: (parser) => parser.argument().replace(/^:/, ""),
    run({ report, state }, { argument: name }) {
      const table = state.facet(commands);
      const entry = findCommand(table, name);
      if (name && !entry) throw unknownCommand(name, table);
      for (const each of entry ? [entry] : listCommands(table)) report.print(describe(each));
    },
    complete: (state, word) => ({ word, candidates: commandCandidates(state) }),
  }),
  command({
    name: "version",
    abbreviation: "ve",
    title: "Show the version",
    synonyms: ["about"],
    description: "Print the version",
    examples: { version: "Show which version this is" },
    run: ({ report }) => report.print(`codemirror-cockpit ${version}`),
  }),
];
