// The commands that tell about ex itself.
import type { EditorState } from "@codemirror/state";
import { command, commands, type Candidate } from "../../run/command";
import { translateRow } from "../../run/help-rows";
import { listCommands } from "../../syntax/names";
import { findHelp, overviews } from "./find";
import { guide } from "./guide";

const version = "0.1.0";

export function commandCandidates(state: EditorState): Candidate[] {
  const all = listCommands(state.facet(commands));
  return all.map(({ name, description }) => ({ text: name, description }));
}

function topicCandidates(state: EditorState): Candidate[] {
  const subjects = overviews(state).map(({ names, title }) => ({
    text: names[0],
    description: title,
  }));
  return [...commandCandidates(state), ...subjects];
}

export const helpCommands = [
  command({
    name: "help",
    abbreviation: "h",
    title: "Help",
    synonyms: ["guide", "manual", "documentation", "commands"],
    usage: "[subject]",
    description: "Show a short guide, or explain a command, an address, a flag or an option",
    examples: {
      "help s": "Explain the command s",
      "help replace": "Find the command that replaces",
    },
    neverEdits: true,
    // Alone, a bar is what is asked about.
    parse: (parser) => parser.token(/\|$/y) || parser.argument().replace(/^:/, ""),
    run({ report, state }, { argument: asked }) {
      const rows = asked ? findHelp(state, asked) : guide(listCommands(state.facet(commands)));
      for (const row of rows) report.printHelp(translateRow(state, row));
    },
    complete: (state, word) => ({ word, candidates: topicCandidates(state) }),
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
