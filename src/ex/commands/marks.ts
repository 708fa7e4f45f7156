// The commands that set, list and delete marks.
import { message } from "../../core/phrase";
import { indentOf } from "../../core/text";
import { brief, ExError } from "../error";
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import { withVisibleControls } from "../run/print";
import type { Scanner } from "../syntax/scanner";

function badName(name: string): ExError {
  return new ExError("bad-argument", message`A mark's name is one letter, not "${brief(name)}"`);
}

function checkName(name: string): void {
  if (!/^[a-z<>[\]]$/i.test(name)) throw badName(name);
}

function parseName(scanner: Scanner): string {
  const name = scanner.token(/[^\s|"]*/y);
  checkName(name);
  return name;
}

function setMark({ buffer, marks }: Context, { last, argument: name }: Invocation<string>): void {
  marks.set(name, last, indentOf(buffer.text(last)).length);
}

function listMarks({ buffer, marks, report }: Context, { argument }: Invocation<string>): void {
  report.say(message`mark  line  text`);
  for (const name of marks.names()) {
    const line = marks.numberOf(name);
    if (!line || (argument && !argument.includes(name))) continue;
    const text = withVisibleControls(brief(buffer.text(line).trim()));
    report.print(` ${name} ${String(line).padStart(7)}  ${text}`);
  }
}

function deleteMarks({ marks }: Context, { bang, argument }: Invocation<string>): void {
  const hasBothOrNeither = bang === (argument !== "");
  if (hasBothOrNeither) throw new ExError("bad-argument", message`Name the marks, or give a !`);
  for (const [written, low, high = low] of (argument || "a-z").matchAll(/(\S)(?:-(\S))?/g)) {
    checkName(low);
    checkName(high);
    if (low > high) throw badName(written);
    for (const name of marks.names()) {
      if (name >= low && name <= high) marks.delete(name);
    }
  }
}

const settingMark = {
  usage: "letter",
  defaultRange: "line",
  addressesPlace: true,
  parse: parseName,
  run: setMark,
} as const;

export const markCommands = [
  command({
    ...settingMark,
    name: "mark",
    abbreviation: "ma",
    title: "Set a mark",
    synonyms: ["bookmark"],
    prompt: "Type a letter to name the mark.",
    description: "Set a mark on the line",
    examples: { "mark a": "Mark the cursor's line, so that 'a addresses it" },
  }),
  command({
    ...settingMark,
    name: "k",
    description: "The same as mark",
    examples: { "1k b": "Put mark b on the first line" },
  }),
  command({
    name: "marks",
    title: "List the marks",
    synonyms: ["bookmarks"],
    usage: "[letters]",
    description: "List the marks",
    examples: { marks: "Show where each mark is" },
    parse: (parser) => parser.argument(),
    run: listMarks,
  }),
  command({
    name: "delmarks",
    abbreviation: "delm",
    title: "Delete marks",
    synonyms: ["remove", "bookmarks"],
    prompt: "Type the letters of the marks.",
    usage: "[!] [letters]",
    description: "Delete marks such as a c-f, or with ! all from a to z",
    examples: { "delmarks a": "Delete mark a" },
    takesBang: true,
    parse: (parser) => parser.argument(),
    run: deleteMarks,
  }),
];
