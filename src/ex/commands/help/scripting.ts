// The help on the two languages inside ex: the keys of `normal`, and expressions.
import type { EditorState } from "@codemirror/state";
import { signatureOf, type Builtin } from "../../expression/functions/define";
import { functions } from "../../expression/functions/table";
import type { HelpRow } from "../../run/help-rows";
import { exampleRows, formRow, heading, link, paragraph, type Form, type Topic } from "./topic";

const keyGroups: { title: string; keys: readonly Form[] }[] = [
  {
    title: "Keys that type",
    keys: [
      { term: "A", meaning: "Type at the end of the line", example: "%normal A;" },
      { term: "I", meaning: "Type at the start of the line's text", example: "%normal I- " },
      { term: "i a", meaning: "Type before or after the cursor", example: "%normal a." },
      { term: "o O", meaning: "Type in a new line below or above", example: "normal oNew line" },
    ],
  },
  {
    title: "Keys that move",
    keys: [
      { term: "h l j k", meaning: "Left, right, down and up", example: "normal jx" },
      {
        term: "0 ^ $",
        meaning: "To the line's start, its text, or its end",
        example: "%normal $x",
      },
      {
        term: "w b e",
        meaning: "To the next word, back a word, or to its end",
        example: "%normal wD",
      },
      {
        term: "f t",
        meaning: "To the character that follows, or just before it",
        example: "%normal f,D",
      },
    ],
  },
  {
    title: "Keys that edit",
    keys: [
      {
        term: "x",
        meaning: "Delete a character; a number before a key repeats it",
        example: "%normal 2x",
      },
      {
        term: "d D",
        meaning: "Delete as far as a move goes, or to the end",
        example: "%normal dw",
      },
      { term: "c", meaning: "Delete likewise, and type there", example: "normal cwHello" },
      { term: "y p", meaning: "Copy and paste; `yy` copies the line", example: "normal yyp" },
      { term: "gU gu ~", meaning: "Change the case", example: "%normal gUw" },
      {
        term: "iw i( ip",
        meaning: "In place of a move: the word, brackets or paragraph",
        example: "normal diw",
      },
    ],
  },
];

const keysTopic: Topic = {
  names: ["keys"],
  title: "Keys of the command normal",
  synonyms: ["normal mode", "motions", "operators", "text objects"],
  rows: () => [
    paragraph(
      "`normal` presses Vim's keys, from the start of each addressed line. These are the commonest.",
    ),
    ...keyGroups.flatMap(({ title, keys }) => [heading(title), ...keys.map(formRow)]),
  ],
};

const expressionsLink = link("expressions", "Where to use a function");

const expressionsTopic: Topic = {
  names: ["expressions", "expression", "\\="],
  title: "Expressions",
  synonyms: ["calculations", "formulas"],
  rows: () => [
    heading("Expressions"),
    paragraph(
      "An expression works out a number or a text. `.` joins texts, and `submatch(0)` is what `s` has found.",
    ),
    ...exampleRows({
      "echo 6 * 7": "Show a value",
      "$put =range(1, 3)": "Add a value as lines",
      "%s/^/\\=line('.') . ' '/": "After `\\=`, the replacement is an expression",
      "%s/\\d\\d*/\\=submatch(0) + 1/g": "Add one to every number",
    }),
    link("functions", "All the functions"),
  ],
};

function functionRow(builtin: Builtin): HelpRow {
  return { kind: "title", term: signatureOf(builtin), text: builtin.description };
}

const functionsTopic: Topic = {
  names: ["functions", "function"],
  title: "Functions",
  rows: () => [
    heading("Functions"),
    expressionsLink,
    ...Array.from(functions.values(), functionRow),
  ],
};

export const scriptingTopics: readonly Topic[] = [keysTopic, expressionsTopic, functionsTopic];

/** Without its brackets, a name such as `search` is only a word, which a command may fit better. */
export function functionTopics(state: EditorState): Topic[] {
  return Array.from(functions.values(), (builtin) => ({
    names: [`${builtin.name}()`, `${builtin.name}(`],
    title: state.phrase("Function $1()", builtin.name),
    rows: () => [functionRow(builtin), expressionsLink],
  }));
}
