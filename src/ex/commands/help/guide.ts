// The pages for someone who has never used ex.
import type { Phrase } from "../../../core/phrase";
import type { Command } from "../../run/command";
import type { HelpRow } from "../../run/help-rows";
import { addressesLink } from "./addresses";
import { exampleRows, formRow, heading, link, paragraph, type Form, type Topic } from "./topic";

const firstSteps = {
  sort: "Sort all lines",
  "%s/old/new/g": "Replace each “old” with “new”",
  "%s/old/new/gc": "The same, but ask each time",
  "%s/^/> /": "Put “> ” before every line",
  "g/^$/d": "Delete the empty lines",
  "1,2m$": "Move lines 1 and 2 to the end",
  "set wrap": "Wrap long lines",
};

export function guide(entries: readonly Command[]): HelpRow[] {
  const names = entries.map(({ name }) => name);
  const words = names.filter((name) => /^\w/.test(name));
  const signs = names.filter((name) => !words.includes(name));
  return [
    paragraph(
      "Type what you want in plain words, such as “sort” or “replace”, or type a command. The text shows what it will do, Enter does it, and undo takes it back.",
    ),
    paragraph(
      "A command says where and then what: in `2,4d`, `2,4` is lines 2 to 4 and `d` deletes.",
    ),
    heading("Examples to try"),
    ...exampleRows(firstSteps),
    heading("More help"),
    link("replace", "One command, by its name or by what it does"),
    addressesLink,
    link("patterns", "How to say what to search for"),
    link("options", "The editor's settings"),
    link("commands", "What each of these does:"),
    paragraph([...words, ...signs].join(", ")),
  ];
}

/** The signs that mean the same in JavaScript's patterns and in Vim's. */
const patternSigns: readonly Form[] = [
  { term: ".", meaning: "Any one character", example: "%s/o.d/new/g" },
  { term: "*", meaning: "Any number of what comes before it", example: "%s/,  */, /g" },
  { term: "^", meaning: "The start of a line", example: "%s/^/- /" },
  { term: "$", meaning: "The end of a line", example: "%s/$/;/" },
  { term: "[abc]", meaning: "Any one of these characters", example: "%s/[,;]/ /g" },
  { term: "\\d", meaning: "A digit", example: "g/\\d/d" },
  { term: "\\s", meaning: "A space or a tab", example: "%s/^\\s*//" },
  { term: "\\w", meaning: "A letter from A to Z, a digit or _", example: "v/\\w/d" },
  { term: "\\< \\>", meaning: "The start and the end of a word", example: "%s/\\<old\\>/new/g" },
  { term: "\\.", meaning: "After a backslash, such a sign is only itself", example: "%s/\\./!/g" },
];

export const basicTopics: readonly Topic[] = [
  {
    names: ["patterns", "pattern", "^"],
    title: "Patterns",
    synonyms: ["regular expressions", "regex", "wildcards"],
    rows: () => [
      heading("Patterns"),
      paragraph(
        "A pattern says what to find. Letters stand for themselves, and these signs for more.",
      ),
      ...patternSigns.map(formRow),
      link("'regexp'", "Whether the other signs are read as in JavaScript or as in Vim"),
      link("'ignorecase'", "Whether capitals count"),
    ],
  },
  {
    names: ["|", "bar"],
    title: "Several commands in one line",
    synonyms: ["chain"],
    rows: () => [
      {
        kind: "title",
        term: "|",
        text: "Runs one command after another, as one undo step" satisfies Phrase,
      },
      ...exampleRows({ "sort | 1d": "Sort the lines, and then delete the first" }),
    ],
  },
];
