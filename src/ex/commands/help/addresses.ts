// The help on addresses. The manual's table of them comes from here too.
import { formRow, heading, link, paragraph, type Form, type Topic } from "./topic";

interface AddressForm extends Form {
  /** What its example does. */
  does: string;
  /** The addresses that are of this form. */
  shape: RegExp;
  synonyms: readonly string[];
}

export const addressForms: readonly AddressForm[] = [
  {
    term: "7",
    meaning: "The line with that number",
    example: "3d",
    does: "Delete line 3",
    shape: /^\d+$/,
    synonyms: ["line number", "go to line"],
  },
  {
    term: ".",
    meaning: "The cursor's line",
    example: ".t0",
    does: "Copy the cursor's line to the top",
    shape: /^\.$/,
    synonyms: ["current line", "dot"],
  },
  {
    term: "$",
    meaning: "The last line",
    example: "$d",
    does: "Delete the last line",
    shape: /^\$$/,
    synonyms: ["last line", "end", "bottom", "dollar"],
  },
  {
    term: "%",
    meaning: "All lines: the whole text",
    example: "%s/^/> /",
    does: "Put “> ” before every line",
    shape: /^%$/,
    synonyms: ["every line", "percent"],
  },
  {
    term: "'<,'>",
    meaning: "The selection's lines; `*` is short for it",
    example: "'<,'>sort",
    does: "Sort the selected lines",
    shape: /^(?:\*|'<,'>|'[<>])$/,
    synonyms: ["selected lines", "visual"],
  },
  {
    term: "%%",
    meaning: "Exactly the selected characters",
    example: "%%d",
    does: "Delete what is selected, and not the rest of its lines",
    shape: /^%%$/,
    synonyms: ["selection"],
  },
  {
    term: "'a",
    meaning: "The line with that mark",
    example: "'a,$d",
    does: "Delete from the line with mark a to the end",
    shape: /^'[a-z]?$/i,
    synonyms: [],
  },
  {
    term: "'[,']",
    meaning: "The lines that were last changed, typed or yanked",
    example: "'[,']>",
    does: "Indent the lines that were just changed",
    shape: /^(?:'\[,'\]|'[[\]])$/,
    synonyms: [],
  },
  {
    term: "'{",
    meaning: "The empty line before the paragraph; `'}` is the one after it",
    example: "'{,'}sort",
    does: "Sort the cursor's paragraph",
    shape: /^'[{}]$/,
    synonyms: [],
  },
  {
    term: "/pattern/",
    meaning: "The next line with a match; an empty pattern is the last one used",
    example: "/TODO/d",
    does: "Delete the next line that has “TODO”",
    shape: /^\/[^/]*\/?$/,
    synonyms: ["search forward", "find"],
  },
  {
    term: "?pattern?",
    meaning: "The previous line with a match",
    example: "?TODO?",
    does: "Go back to the nearest line that has “TODO”",
    shape: /^\?[^?]*\??$/,
    synonyms: ["search backward", "find"],
  },
  {
    term: "\\/",
    meaning:
      "The next match of the last search; `\\?` goes back, and `\\&` takes the pattern of `s`",
    example: "\\/d",
    does: "Delete the next line that the last search finds",
    shape: /^\\[/?&]$/,
    synonyms: ["search again"],
  },
  {
    term: "+3",
    meaning: "So many lines below the cursor, or below the address before it",
    example: ".,+3d",
    does: "Delete the cursor's line and the three below it",
    shape: /^[.$]?\+\d*$/,
    synonyms: ["offset", "relative", "plus"],
  },
  {
    term: "-3",
    meaning: "So many lines above; a sign alone counts one",
    example: "$-1d",
    does: "Delete the last line but one",
    shape: /^[.$]?-\d*$/,
    synonyms: ["offset", "relative", "minus"],
  },
  {
    term: "2,4",
    meaning: "From one address to another",
    example: "2,4d",
    does: "Delete lines 2 to 4",
    shape: /^(?:a,b|[\d.$+-]*,[\d.$+-]*)$/,
    synonyms: ["comma"],
  },
  {
    term: "2;+1",
    meaning: "From one address to another that is counted from the first",
    example: "/TODO/;+1d",
    does: "Delete the next line that has “TODO”, and the line below it",
    shape: /^(?:a;b|[\d.$+-]*;[\d.$+-]*)$/,
    synonyms: ["semicolon"],
  },
];

const introduction =
  "An address stands before a command, and says which lines it works on. Alone, it moves the cursor.";

export const addressesLink = link("addresses", "All the ways to say which lines");

export const addressesTopic: Topic = {
  names: ["addresses", "address", "ranges", "range"],
  title: "Addresses",
  synonyms: ["ranges", "which lines"],
  rows: () => [heading("Addresses"), paragraph(introduction), ...addressForms.map(formRow)],
};

function topicOf({ term, meaning, example, does, synonyms }: AddressForm): Topic {
  return {
    names: [term],
    title: meaning,
    synonyms,
    rows: () => [
      { kind: "title", term, text: meaning },
      paragraph(introduction),
      { kind: "example", line: example, text: does },
      addressesLink,
    ],
  };
}

export function addressTopics(): Topic[] {
  return addressForms.map(topicOf);
}

/** The entry on the form that `address` has. */
export function findAddress(address: string): Topic | undefined {
  const form = addressForms.find(({ shape }) => shape.test(address));
  return form && topicOf(form);
}
