// The functions for registers, the file's name, and ex itself.
import { message } from "../../../core/phrase";
import { wordCharacters } from "../../../core/text";
import { directory, file } from "../../../options/builtin/files";
import { findOption } from "../../../options/registry";
import { linesIn } from "../../buffer/buffer";
import { brief, cancelsCall, ExError } from "../../error";
import { wholeLines } from "../../files/line-ends";
import { readFile } from "../../files/read";
import { commands } from "../../run/command";
import type { Context } from "../../run/context";
import type { Shape } from "../../state/memory";
import type { Value } from "../../state/variables";
import { findCommand } from "../../syntax/names";
import { readRegister, writeRegister } from "../names";
import type { Scope } from "../scope";
import { join } from "../show";
import { badValue, toText, typeNumbers, typeOf } from "../values";
import {
  any,
  define,
  flag,
  integer,
  optional,
  receiver,
  string,
  text,
  value,
  type Parameter,
} from "./define";
import { thisBuffer } from "./lines";
import { cursorPlace, textAt } from "./places";

const register: Parameter<string> = {
  name: "register",
  read: (given) => toText(given).charAt(0).replace("@", "") || '"',
};

/** The description of `has()` lists them. */
const features = new Set(["eval", "float", "lambda", "multi_byte", "num64"]);

const nonBlanks = /[^ \t]+/g;
const wordsFor = new Map([
  ["<cword>", new RegExp(`[${wordCharacters}]+`, "gu")],
  ["<cWORD>", nonBlanks],
  ["<cfile>", new RegExp(`[${wordCharacters}/.+,#$%~=-]+`, "gu")],
]);

function shapeIn(options: string): Shape | undefined {
  if (/[lV]/.test(options)) return "lines";
  if (options.includes("b") || options.includes("\x16")) return "block";
  return /[cv]/.test(options) ? "characters" : undefined;
}

function setRegister(name: string, given: Value, options: string, { context }: Scope): number {
  const isList = Array.isArray(given);
  const appends = options.includes("a") || /[A-Z]/.test(name);
  if (isList && !given.length && name !== "/") {
    if (!appends) context.registers.clear(name);
    return 0;
  }
  const shape = shapeIn(options) ?? (isList ? "lines" : undefined);
  const content = isList ? join(given.map(toText), "\n", context.budget) : toText(given);
  const ending = isList && shape === "lines" ? "\n" : "";
  writeRegister(appends ? name.toUpperCase() : name, content + ending, context, shape);
  return 0;
}

function getRegister(name: string, asLines: boolean, { context }: Scope): Value {
  const content = readRegister(name, context);
  if (!asLines) return content;
  const shape = context.registers.contentOf(name)?.shape;
  if (!shape) return content ? [content] : [];
  return shape === "lines" ? linesIn(content) : content.split("\n");
}

function registerType(name: string, { context }: Scope): string {
  const content = context.registers.contentOf(name);
  if (!content) return "";
  if (content.shape === "block") return `\x16${content.width ?? ""}`;
  return content.shape === "lines" ? "V" : "v";
}

function applyModifier(path: string, letter: string, { state }: Context): string {
  const tailStart = path.lastIndexOf("/") + 1;
  const dot = path.lastIndexOf(".");
  const hasExtension = dot > tailStart;
  switch (letter) {
    case "p": {
      const folder = directory.get(state).replace(/\/$/, "");
      return folder && !path.startsWith("/") ? `${folder}/${path}` : path;
    }
    case "h":
      return tailStart ? path.slice(0, tailStart - 1) || "/" : ".";
    case "t":
      return path.slice(tailStart);
    case "r":
      return hasExtension ? path.slice(0, dot) : path;
    case "e":
      return hasExtension ? path.slice(dot + 1) : "";
    default:
      throw new ExError("unsupported", message`Vim's modifier :${brief(letter)} is not supported`);
  }
}

function modify(path: string, modifiers: string, context: Context): string {
  const letters = modifiers.split(":").slice(1);
  return letters.reduce((result, letter) => applyModifier(result, letter, context), path);
}

/** The word under the cursor, or else the next one in its line. */
function wordAtCursor(words: RegExp, context: Context): string {
  const { line, column } = cursorPlace(context);
  for (const { index, 0: word } of textAt(context, line).matchAll(words)) {
    if (index + word.length > column) return word;
  }
  return "";
}

function expand(written: string, scope: Scope): string {
  if (written === "%<") return expand("%:r", scope);
  const { context } = scope;
  const [subject] = written.split(":", 1);
  const words = wordsFor.get(subject);
  if (!words && subject !== "%")
    throw new ExError("unsupported", message`Vim's expand() of ${brief(written)} is not supported`);
  const found = words
    ? wordAtCursor(words, context) || wordAtCursor(nonBlanks, context)
    : file.get(context.state);
  return found && modify(found, written.slice(subject.length), context);
}

function exists(name: string, scope: Scope): number {
  const { state } = scope.context;
  const rest = name.slice(1);
  if (/^[&+]/.test(name)) return Number(Boolean(findOption(state, rest.replace(/^[lg]:/, ""))));
  if (name.startsWith(":")) {
    const found = findCommand(state.facet(commands), rest);
    return found?.name === rest ? 2 : Number(Boolean(found));
  }
  try {
    if (name.startsWith("*")) scope.functionNamed(rest);
    else if (/^[a-z_]/i.test(name)) scope.evaluate(scope.parse(name));
    else return 0;
    return 1;
  } catch (error) {
    if (error instanceof ExError && !cancelsCall(error)) return 0;
    throw error;
  }
}

/** As in Vim, each printed line has a line feed before it. */
function execute(given: Value, silent: string, scope: Scope): string {
  const { context } = scope;
  const { budget, buffer, nesting, report } = context;
  const source = Array.isArray(given) ? join(given.map(toText), "\n", budget) : toText(given);
  const script = context.runScript(source, "string");
  const steps = silent === "silent!" ? nesting.ignoringErrors(script) : script;
  const printed = scope.runNow(report.capture(steps));
  if (nesting.isTextLocked && context.buffer !== buffer) {
    throw badValue(
      message`The expression of a replacement cannot run a command that needs the editor`,
    );
  }
  return printed.map((line) => `\n${line}`).join("");
}

function readLines(name: string, type: string, most: number, scope: Scope): Value {
  const { lines } = scope.runNow(readFile(scope.context, name, {}));
  const all = type === "b" ? lines : wholeLines(lines);
  return most < 0 ? all.slice(most) : all.slice(0, most);
}

export const editorFunctions = [
  define(
    "getreg",
    [optional(register, '"'), flag("unevaluated"), flag("asLines")],
    "A register's text",
    (name, _unevaluated, asLines, scope) => getRegister(name, asLines, scope),
  ),
  define(
    "setreg",
    [register, receiver(value), optional(string("options"), "")],
    "Fill a register. Options: a append, c characters, l lines, b a block",
    setRegister,
  ),
  define(
    "getregtype",
    [optional(register, '"')],
    "v if a register has characters, and V if lines",
    registerType,
  ),
  define(
    "expand",
    [string("what")],
    "The file's name for %, or the word at the cursor for <cword>, <cWORD> and <cfile>",
    expand,
  ),
  define(
    "fnamemodify",
    [string("path"), string("modifiers")],
    "A part of a path: :p all, :h folder, :t name, :r less the extension, :e that",
    (path, modifiers, { context }) => modify(path, modifiers, context),
  ),
  define(
    "readfile",
    [string("path"), optional(string("type"), ""), optional(integer("most"), Infinity)],
    "A file's lines, if the reader answers without a wait",
    readLines,
  ),
  define("getcwd", [], "The directory option", ({ context }) => directory.get(context.state)),
  define("bufname", [optional(thisBuffer)], "The file's name", (_, { context }) =>
    file.get(context.state),
  ),
  define("bufnr", [optional(thisBuffer)], "The buffer's number, which is 1", () => 1),
  define(
    "exists",
    [string("name")],
    "Whether there is that variable, &option, *function or :command",
    exists,
  ),
  define(
    "has",
    [string("feature")],
    "1 for eval, float, lambda, multi_byte, num64; otherwise 0",
    (feature) => Number(features.has(feature)),
  ),
  define(
    "type",
    [value],
    "A number for the value's type, to compare with v:t_string and the like",
    (given) => typeNumbers[typeOf(given)],
  ),
  define("eval", [text], "The value of the expression in a string", (source, scope) =>
    scope.evaluate(scope.parse(source)),
  ),
  define(
    "execute",
    [any("commands"), optional(string("silent"), "")],
    "Run a command line or a list of them, and give what they print",
    execute,
  ),
];
