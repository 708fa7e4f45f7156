// The commands that bind command lines to keys, or with ! to buttons.
import type { EditorState } from "@codemirror/state";
import { append } from "../../core/append";
import { keyClashes } from "../../core/chords";
import { message } from "../../core/phrase";
import { removeToolbarItem, setToolbarItem, toolbarItems } from "../../toolbar/runtime";
import { brief, ExError, suggest, withNote } from "../error";
import { command, type Candidate } from "../run/command";
import type { Context } from "../run/context";
import { mappings, mappingsOf, setMapping } from "../state/mappings";
import { parseAssignments, parseWord, toWord, type Assignment } from "../syntax/assignments";
import { readKeyName } from "../syntax/key-name";
import type { Scanner } from "../syntax/scanner";

/** A key or a button's name, and what follows it. A button may have its other fields too. */
interface Binding {
  name: string;
  command?: string;
}

const buttonFields = ["command", "observe", "title", "key", "option"];

function parseName(scanner: Scanner): string {
  scanner.skipBlanks();
  return parseWord(scanner);
}

function parseCommandLine(scanner: Scanner): string | undefined {
  // As Vim would have it typed, a line has a colon before it and Enter after it.
  const line = scanner.rest().replace(/^:(.*)<CR>\s*$/i, "$1");
  return line.replace(/<Bar>/gi, "|") || undefined;
}

function buttonField({ name, sign, value }: Assignment): [string, string] {
  if (sign === "=" && buttonFields.includes(name)) {
    return [name, name === "key" ? readKeyName(value) : value];
  }
  const advice = suggest(name, buttonFields) ?? message`put a value with blanks in quotes`;
  throw new ExError("bad-argument", withNote(message`A button has no ${brief(name)}=`, advice));
}

function parseBinding(scanner: Scanner, isButton: boolean): Binding {
  const name = parseName(scanner);
  const hasFields = isButton && scanner.take(/\s+(?=[a-z]{3,}=)/y);
  if (!hasFields) return { name, command: parseCommandLine(scanner) };
  return { name, ...Object.fromEntries(parseAssignments(scanner).map(buttonField)) };
}

/** Prints each name, with its command if that is a command line. */
function list({ report }: Context, bound: ReadonlyMap<string, unknown>): void {
  if (!bound.size) report.say(message`No mapping found`);
  for (const [name, source] of bound) {
    report.print(typeof source === "string" ? `${name}  ${source}` : name);
  }
}

function mapButton(context: Context, binding: Binding): void {
  const { host, state } = context;
  if (binding.name) host.onEditor(() => setToolbarItem(host.editor, binding));
  else list(context, new Map(toolbarItems(state).map((item) => [item.name, item.command])));
}

function mapKey(context: Context, { name, command: source }: Binding): void {
  const { state } = context;
  const key = name && readKeyName(name);
  if (!source) {
    const asked = [...mappingsOf(state)].filter(([other]) => !key || other === key);
    return list(context, new Map(asked));
  }
  if (keyClashes(state, key)) {
    throw new ExError("bad-argument", message`${key} begins a longer key sequence of the editor's`);
  }
  if (!state.field(mappings, false)) context.addEffects(append(mappings));
  context.addEffects(setMapping.of({ key, source }));
}

function unmapButton({ host }: Context, name: string): void {
  const wasThere = host.onEditor(() => removeToolbarItem(host.editor, name));
  if (!wasThere) throw new ExError("no-mapping", message`No such button: ${brief(name)}`);
}

function unmapKey(context: Context, name: string): void {
  const key = readKeyName(name);
  if (!mappingsOf(context.state).has(key)) {
    throw new ExError("no-mapping", message`No such mapping: ${brief(name)}`);
  }
  context.addEffects(setMapping.of({ key, source: null }));
}

function buttonNames(state: EditorState): Candidate[] {
  return toolbarItems(state).map(({ name, title }) => ({ text: toWord(name), description: title }));
}

function mappedKeys(state: EditorState): Candidate[] {
  return [...mappingsOf(state)].map(([key, source]) => ({ text: key, description: source }));
}

export const mapCommands = [
  command({
    name: "map",
    title: "Bind a key or add a button",
    synonyms: ["shortcut", "keyboard"],
    prompt: "Type a key and a command, as in F2 sort.",
    usage: "[!] [key command]",
    description: "Bind a key to a command line, or with ! add a button",
    examples: {
      "map F2 sort": "Make F2 sort the lines",
      "map! Sort sort": "Add a button that sorts",
    },
    takesBang: true,
    neverEdits: true,
    parse: parseBinding,
    run(context, { bang, argument }) {
      if (bang) mapButton(context, argument);
      else mapKey(context, argument);
    },
  }),
  command({
    name: "unmap",
    abbreviation: "unm",
    title: "Unbind a key or remove a button",
    synonyms: ["shortcut", "keyboard"],
    prompt: "Type the key, as in F2.",
    usage: "[!] key",
    description: "Unbind a key, or with ! remove a button",
    examples: { "unmap F2": "Take the command off F2" },
    takesBang: true,
    parse: parseName,
    run(context, { bang, argument: name }) {
      if (!name) throw new ExError("bad-argument", message`Say what to unmap`);
      if (bang) unmapButton(context, name);
      else unmapKey(context, name);
    },
    complete: (state, word, bang) => ({
      word,
      candidates: bang ? buttonNames(state) : mappedKeys(state),
    }),
  }),
];
