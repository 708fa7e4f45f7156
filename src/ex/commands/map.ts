import { append } from "../../core/append";
import { keyClashes } from "../../core/chords";
import { addToolbarItem, removeToolbarItem, toolbarItems } from "../../toolbar/runtime";
import { command, type Entry } from "../command";
import type { Context } from "../context";
import { brief, ExError, suggest } from "../error";
import { keyName, mappings, mappingsOf, setMapping } from "../mappings";
import type { Scanner } from "../scanner";
import { parseAssignments, parseWord } from "./assignments";

/** A key or a button's name, and what follows it. */
interface Binding {
  name: string;
  command?: string;
}

const buttonFields = ["command", "observe", "title", "key", "option"];

function parseName(scanner: Scanner): string {
  scanner.take(/\s*/y);
  return parseWord(scanner);
}

function parseBinding(scanner: Scanner): Binding {
  const isButton = scanner.text[scanner.position - 1] === "!";
  const name = parseName(scanner);
  if (!isButton || !scanner.take(/\s+(?=[a-z]{3,}=)/y)) {
    // As Vim would have it typed, a line has a colon before it and Enter after it.
    const line = scanner.rest().replace(/^:(.*)<CR>\s*$/i, "$1");
    return { name, command: line.replace(/<Bar>/gi, "|") || undefined };
  }
  const fields = parseAssignments(scanner).map(({ name: field, sign, value }) => {
    if (sign === "=" && buttonFields.includes(field)) {
      return [field, field === "key" ? keyName(value) : value];
    }
    const advice = suggest(field, buttonFields) || " (put a value with blanks in quotes)";
    throw new ExError("bad-argument", `A button has no ${brief(field)}=${advice}`);
  });
  return { name, ...Object.fromEntries(fields) };
}

function list(context: Context, rows: Iterable<[string, unknown]>): void {
  const lines = Array.from(rows, ([name, source]) =>
    typeof source === "string" ? `${name}  ${source}` : name,
  );
  for (const line of lines.length ? lines : ["No mapping found"]) context.print(line);
}

export const mapCommands: Entry[] = [
  command({
    name: "map",
    usage: "[!] [key command]",
    description: "Bind a key to a command line, or with ! add a button",
    traits: "bang",
    parse: parseBinding,
    run(context, { bang, argument }) {
      const { state, editor } = context;
      const { name, command: source } = argument;
      if (bang) {
        if (name) return context.outside(() => addToolbarItem(editor, argument));
        const buttons = toolbarItems(state);
        return list(context, new Map(buttons.map((item) => [item.name, item.command])));
      }
      const key = name && keyName(name);
      if (source && keyClashes(state, key)) {
        throw new ExError("bad-argument", `${key} begins a longer key sequence of the editor's`);
      }
      if (source && !state.field(mappings, false)) context.effect(append(mappings));
      if (source) return context.effect(setMapping.of([key, source]));
      const bound = [...mappingsOf(state)].filter(([other]) => !key || other === key);
      list(context, bound);
    },
  }),
  command({
    name: "unm[ap]",
    usage: "[!] key",
    description: "Unbind a key, or with ! remove a button",
    traits: "bang",
    parse: parseName,
    run(context, { bang, argument }) {
      if (!argument) throw new ExError("bad-argument", "Say what to unmap");
      if (bang) {
        if (context.outside(() => removeToolbarItem(context.editor, argument))) return;
      } else if (mappingsOf(context.state).has(keyName(argument))) {
        return context.effect(setMapping.of([keyName(argument), null]));
      }
      throw new ExError("no-mapping", `No such ${bang ? "button" : "mapping"}: ${brief(argument)}`);
    },
  }),
];
