// The options for writing Markdown. All of its spellings are read, whichever is written.
import { builtin } from "./define";

export const emphasis = builtin<"*" | "_">({
  name: "emphasis",
  value: "*",
  description: "Markdown's marker for italic",
  choices: ["*", "_"],
});

export const strong = builtin<"*" | "_">({
  name: "strong",
  value: "*",
  description: "Markdown's marker for bold, which is doubled",
  choices: ["*", "_"],
});

export const bullet = builtin<"-" | "*" | "+">({
  name: "bullet",
  value: "-",
  description: "Markdown's marker for a new list",
  choices: ["-", "*", "+"],
});

export const pastehtml = builtin<boolean>({
  name: "pastehtml",
  value: false,
  description: "Paste formatted text as Markdown",
});
