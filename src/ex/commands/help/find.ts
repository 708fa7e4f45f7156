// Finds what `help` is asked about: by a name, by the form of an address, or by plain words.
import type { EditorState } from "@codemirror/state";
import { message } from "../../../core/phrase";
import { findOption, optionsOf } from "../../../options/registry";
import { brief, ExError, suggest, withNote } from "../../error";
import { commands, parserFor, type Command } from "../../run/command";
import type { HelpRow } from "../../run/help-rows";
import { findCommand, listCommands, unknownCommand } from "../../syntax/names";
import { Query, withTranslations } from "../../words";
import { addressesTopic, addressTopics, findAddress } from "./addresses";
import { commandIndexes, commandTopic, findFlag, flagTopics } from "./commands";
import { basicTopics } from "./guide";
import { optionsTopic, optionTopic } from "./options";
import { functionTopics, scriptingTopics } from "./scripting";
import { heading, link, moreTopics, type Topic } from "./topic";

/** How many other entries are offered below the one that some words fit best. */
const maxOthers = 5;

/** The entries that are about a subject rather than one name. */
export function overviews(state: EditorState): Topic[] {
  const indexes = commandIndexes(listCommands(state.facet(commands)));
  return [...indexes, addressesTopic, optionsTopic(state), ...basicTopics, ...scriptingTopics];
}

/** All entries, in tiers. Words find one of a later tier only after all that fit in the earlier. */
export function allTopics(state: EditorState): Topic[][] {
  const table = state.facet(commands);
  const inForce = table.filter((entry) => findCommand(table, entry.name) === entry);
  const ofEx = [
    ...inForce.map(commandTopic),
    ...overviews(state),
    ...addressTopics(),
    ...optionsOf(state).map((option) => optionTopic(state, option)),
    ...inForce.flatMap(flagTopics),
  ];
  const ofPanel = state.facet(moreTopics).flatMap((topicsOf) => topicsOf(state));
  return [ofEx, ofPanel, functionTopics(state)];
}

function rowsOfCommand(state: EditorState, entry: Command, asked: string): HelpRow[] {
  const rows = commandTopic(entry).rows();
  const namesake = findOption(state, asked);
  if (!namesake) return rows;
  return [...rows, link(`'${namesake.name}'`, namesake.spec.description ?? "")];
}

/** As in `s g`, `s/g`, and Vim's `s_g`. */
function findFlagOf(table: readonly Command[], asked: string): Topic | undefined {
  const [, name, letter] = /^([a-z]+)(?:\s+|[_/])(\S)$/i.exec(asked) ?? [];
  const entry = name && findCommand(table, name);
  return entry ? findFlag(entry, letter) : undefined;
}

/** `topic`, to be found by words of the editor's language too. */
function translated(state: EditorState, topic: Topic): Topic {
  const otherTitles = [...(topic.otherTitles ?? []), state.phrase(topic.title)];
  return { ...topic, otherTitles, synonyms: withTranslations(state, topic.synonyms) };
}

function findByWords(
  state: EditorState,
  tiers: readonly Topic[][],
  asked: string,
): HelpRow[] | undefined {
  const query = new Query(asked);
  const [best, ...others] = tiers.flatMap((topics) =>
    query.find(topics.map((topic) => translated(state, topic))),
  );
  if (!others.length) return best?.rows();
  const links = others.slice(0, maxOthers).map(({ names, title }) => link(names[0], title));
  return [...best.rows(), heading("Other entries with these words"), ...links];
}

/** The command of a whole line, such as `%s/a/b/` or `sort!`, even if the rest of that is wrong. */
function findInLine(state: EditorState, line: string): Topic | undefined {
  const parser = parserFor(line, () => state);
  parser.nextLine();
  try {
    parser.statement();
  } catch {
    // The trail has the command, if the parser got that far.
  }
  const { command, addresses } = parser.trail.outermost ?? {};
  if (command) return commandTopic(command);
  return addresses?.length ? addressesTopic : undefined;
}

function notFound(asked: string, table: readonly Command[], topics: readonly Topic[]): ExError {
  const asCommand = unknownCommand(asked, table);
  if (asCommand.code === "unsupported") return asCommand;
  const names = topics.flatMap((topic) => topic.names);
  return new ExError(
    "unknown-command",
    withNote(message`No help on "${brief(asked)}"`, suggest(asked, names)),
  );
}

export function findHelp(state: EditorState, asked: string): HelpRow[] {
  const table = state.facet(commands);
  const entry = findCommand(table, asked);
  if (entry) return rowsOfCommand(state, entry, asked);
  const tiers = allTopics(state);
  const topics = tiers.flat();
  const named = topics.find(({ names }) => names.includes(asked));
  const exact = named ?? findAddress(asked) ?? findFlagOf(table, asked);
  const rows =
    exact?.rows() ?? findByWords(state, tiers, asked) ?? findInLine(state, asked)?.rows();
  if (!rows) throw notFound(asked, table, topics);
  return rows;
}
