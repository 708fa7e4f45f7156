// The everyday actions, each an ex line on the selection or else the whole text.
//
// The lines have to mean the same under any options. So every pattern starts with \v or \V, which
// makes it Vim's in each dialect, and a replacement uses only the backslash forms that all share.
import type { EditorState } from "@codemirror/state";
import { global, magic } from "../../../options/builtin/searching";
import { selectedCharacters, type Action, type Scope } from "./action";
import { filledIn, type Blank, type FormPart } from "./form";

interface Everyday {
  title: string;
  synonyms: string[];
  line: string | FormPart[];
  /** Whether the empty line lists it. */
  isCommon?: boolean;
  /** Whether it only moves the cursor, and so takes no address and changes nothing. */
  onlyMoves?: boolean;
}

/** The flag that has `:s` take every match. Under `gdefault` a `g` would do the opposite. */
function everyMatch(state: EditorState): string {
  return global.get(state) ? "" : "g";
}

/** A blank for text that a `\V` pattern between slashes is to find. */
function literalPattern(hint: string): Blank {
  return { hint, escapes: "\\/" };
}

function lineActions(lines: string): Everyday[] {
  const removing = ["remove", "delete", "drop"];
  return [
    {
      title: "Sort lines",
      synonyms: ["sort a to z", "sort up", "ascending", "alphabetically", "alphabetize", "order"],
      line: `${lines}sort i`,
      isCommon: true,
    },
    {
      title: "Sort lines descending",
      synonyms: [
        "sort z to a",
        "sort down",
        "sort reversed",
        "backwards",
        "alphabetically",
        "order",
      ],
      line: `${lines}sort! i`,
    },
    {
      title: "Sort lines by number",
      synonyms: ["sort numbers", "numerically", "ascending", "up", "smallest first", "order"],
      line: `${lines}sort n`,
    },
    {
      title: "Sort lines by number, descending",
      synonyms: ["numbers", "numerically", "down", "reversed", "largest first", "order"],
      line: `${lines}sort! n`,
    },
    {
      title: "Reverse lines",
      synonyms: ["reverse order", "flip", "invert", "upside down"],
      line: `${lines}reverse`,
    },
    {
      title: "Remove duplicate lines",
      synonyms: [
        "duplicate",
        "duplicates",
        "duplicated",
        "deduplicate",
        "dedupe",
        "dupes",
        "unique",
        "keep unique",
        "distinct",
        "repeated",
        "repeats",
        ...removing,
      ],
      line: `${lines}dedupe`,
      isCommon: true,
    },
    {
      title: "Delete empty lines",
      synonyms: ["blank lines", "blanks", ...removing],
      line: String.raw`${lines}g/\v^\s*$/d`,
    },
    {
      title: "Join lines",
      synonyms: ["merge", "combine", "unwrap", "one line", "together"],
      line: `${lines}join`,
    },
    {
      title: "Number lines",
      synonyms: ["add line numbers", "numbering", "enumerate"],
      line: `${lines}enumerate`,
    },
  ];
}

function spaceActions(lines: string): Everyday[] {
  const blanks = ["whitespace", "white space", "blanks"];
  return [
    {
      title: "Trim trailing spaces",
      synonyms: ["remove spaces", "strip", "delete", "clean up", "at ends", ...blanks],
      line: String.raw`${lines}s/\v\s+$//e`,
      isCommon: true,
    },
    {
      title: "Tabs to spaces",
      synonyms: ["replace tabs with spaces", "change tabs to spaces", "expand tabs", "indentation"],
      line: `${lines}expand`,
    },
    {
      title: "Spaces to tabs",
      synonyms: ["replace spaces with tabs", "change spaces to tabs", "tabify", "indentation"],
      line: `${lines}unexpand`,
    },
  ];
}

function caseActions(state: EditorState, characters: string): Everyday[] {
  const shared = ["change case", "transform", "letters"];
  return [
    {
      title: "Upper case",
      synonyms: ["uppercase", "change to uppercase", "upcase", "all caps", "capitals", ...shared],
      line: String.raw`${characters}s/\v.+/\U\0/e`,
      isCommon: true,
    },
    {
      title: "Lower case",
      synonyms: ["lowercase", "change to lowercase", "downcase", "small letters", ...shared],
      line: String.raw`${characters}s/\v.+/\L\0/e`,
      isCommon: true,
    },
    {
      title: "Title case",
      synonyms: ["titlecase", "capitalize each word", "capitalise", "words", "proper", ...shared],
      line: String.raw`${characters}s/\v\k+(['’]\k+)*/\u\L\0/e${everyMatch(state)}`,
    },
  ];
}

/** The line that goes to the next place with some ordinary text. */
export function finding(state: EditorState): FormPart[] {
  return ["/\\V", literalPattern(state.phrase("Type the text to find, then press Enter.")), "/"];
}

/** The line that replaces one ordinary text with another. */
export function replacing(state: EditorState, scope: Scope, flags = ""): FormPart[] {
  const hint =
    scope.characters === selectedCharacters
      ? "Type the text to find in the selection, then press Enter."
      : "Type the text to find, then press Enter.";
  // Without `magic`, it is the backslash that makes & and ~ special.
  const escapes = magic.get(state) ? "\\/$&~" : "\\/$";
  return [
    `${scope.characters || "%"}s/\\V`,
    literalPattern(state.phrase(hint)),
    "/",
    { hint: state.phrase("Type its replacement, then press Enter."), escapes, isOptional: true },
    `/${everyMatch(state)}${flags}`,
  ];
}

function searchActions(state: EditorState, scope: Scope): Everyday[] {
  const lines = scope.lines || "%";
  const substituting = ["find and replace", "search and replace", "substitute"];
  const containing = ["containing", "contains", "that matches", "filter"];
  return [
    {
      title: "Replace",
      synonyms: [...substituting, "everywhere", "occurrences", "words"],
      line: replacing(state, scope),
      isCommon: true,
    },
    {
      title: "Replace with confirmation",
      synonyms: [
        ...substituting,
        "ask each time",
        "asking",
        "confirming",
        "one by one",
        "interactively",
      ],
      line: replacing(state, scope, "c"),
      isCommon: true,
    },
    {
      title: "Replace matches of a pattern",
      synonyms: [...substituting, "regexp", "regular expression"],
      line: [
        `${scope.characters || "%"}s/`,
        { hint: state.phrase("Type a regular expression, then press Enter.") },
        "/",
        { hint: state.phrase("Type its replacement: \\1 is the first group."), isOptional: true },
        `/${everyMatch(state)}`,
      ],
    },
    {
      title: "Keep matching lines",
      synonyms: ["keep only", "grep", ...containing],
      line: [
        `${lines}v/\\V`,
        literalPattern(state.phrase("Type the text that a line must have to be kept.")),
        "/d",
      ],
    },
    {
      title: "Delete matching lines",
      synonyms: ["remove", "drop", ...containing],
      line: [
        `${lines}g/\\V`,
        literalPattern(state.phrase("Type the text whose lines are to be deleted.")),
        "/d",
      ],
    },
    {
      title: "Find",
      synonyms: ["search"],
      line: finding(state),
      onlyMoves: true,
    },
    {
      title: "Go to line",
      synonyms: ["goto", "jump", "number"],
      line: [{ hint: state.phrase("Type the line's number, then press Enter.") }],
      isCommon: true,
      onlyMoves: true,
    },
    {
      title: "Go to the top",
      synonyms: ["goto", "jump", "start", "beginning", "first line"],
      line: "1",
      onlyMoves: true,
    },
    {
      title: "Go to the bottom",
      synonyms: ["goto", "jump", "end", "last line"],
      line: "$",
      onlyMoves: true,
    },
  ];
}

/** All of them, or only those that the empty line lists. */
export function everydayActions(state: EditorState, scope: Scope, onlyCommon = false): Action[] {
  const all = [
    ...lineActions(scope.lines || "%"),
    ...spaceActions(scope.lines || "%"),
    ...caseActions(state, scope.characters || "%"),
    ...searchActions(state, scope),
  ];
  return all
    .filter(({ isCommon }) => isCommon || !onlyCommon)
    .map(({ title, synonyms, line, onlyMoves }) => ({
      id: `everyday ${title}`,
      title: state.phrase(title),
      otherTitles: [title],
      synonyms,
      ...(typeof line === "string" ? { line } : { form: line, line: filledIn(line) }),
      takesAddress: !onlyMoves,
      edits: !onlyMoves,
    }));
}
