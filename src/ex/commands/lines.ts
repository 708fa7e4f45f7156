// The commands that add, remove and rearrange lines.
import { indentOf } from "../../core/text";
import { autoindent } from "../../options/builtin/editing";
import { outOfRange, parseAddress, resolveAddress, type Address } from "../address";
import type { Edit } from "../buffer";
import { command, type Call, type Entry } from "../command";
import type { Context } from "../context";
import { ExError, LineError } from "../error";
import { linesOf, readRegister, writeRegister } from "../registers";
import type { Scanner } from "../scanner";

/** Puts `text` in the place of what `call` addresses. For whole lines, it is whole lines. */
export function replaceAddressed(context: Context, call: Call<unknown>, text: string): void {
  const { buffer } = context;
  const { first, last, columns } = call;
  const { length } = buffer.text(last);
  const [from, end] = columns ?? [0, length + 1];
  if (!from && end > length && !text) {
    buffer.remove(first, last);
    return context.goTo(first);
  }
  const keepsBreak = end > length && (!columns || last === buffer.count || text.endsWith("\n"));
  const to = context.offsetIn(first, last) + end - +keepsBreak;
  const insert = keepsBreak ? text.replace(/\n$/, "") : text;
  context.line = buffer.edit(first, [{ from, to, insert }]);
}

function registerText(context: Context, call: Call): string {
  if (call.columns) return context.textOf(call);
  const { buffer } = context;
  const { first, last } = call;
  return `${first < last ? buffer.slice(first, last).join("\n") : buffer.text(first)}\n`;
}

/** The text after the command, or else the lines that follow, up to one that is only a dot. */
function parseText(scanner: Scanner): string[] {
  const opener = scanner.take(/\s*\|| ?/y);
  const inline = scanner.take(/.*/sy);
  if (inline.trim() && !opener.includes("|")) return [inline];
  const lines = opener.includes("|") ? [inline] : [];
  while (scanner.nextLine() && !scanner.take(/\.$/y)) lines.push(scanner.text);
  return lines;
}

function textCommand(name: string, description: string): Entry {
  const [kind] = name;
  return command({
    name,
    usage: "[!] [text]",
    description,
    range: "line",
    traits: kind === "c" ? "bang edits" : "bang zero edits",
    parse: parseText,
    run(context, call) {
      const { buffer, state } = context;
      const { first, last, columns, bang, argument } = call;
      const line = kind === "a" || (kind === "i" && !columns) ? last : first;
      const indent = line && autoindent.get(state) !== bang ? indentOf(buffer.text(line)) : "";
      const texts = argument.map((text, index) =>
        text && (index || !columns) ? indent + text : text,
      );
      if (kind === "c") {
        const lines = columns || !texts.length ? texts : [...texts, ""];
        replaceAddressed(context, call, lines.join("\n"));
        if (!texts.length && !columns) context.goTo(first - 1);
        return;
      }
      if (columns) {
        const from = Math.min(columns[+(kind === "a")], buffer.text(line).length);
        context.line = buffer.edit(line, [{ from, to: from, insert: texts.join("\n") }]);
        return;
      }
      const { empty } = buffer;
      const after = empty ? 0 : Math.max(0, line - +(kind === "i"));
      buffer.insert(after, texts);
      if (empty && texts.length) buffer.remove(buffer.count, buffer.count);
      context.goTo(after + texts.length);
    },
  });
}

function parseDestination(scanner: Scanner): Address {
  const address = parseAddress(scanner);
  if (!address.length) throw new ExError("syntax", "An address must say where the lines go");
  return address;
}

function destination(context: Context, address: Address): number {
  const { line, buffer } = context;
  const after = resolveAddress(context, address);
  if (after < 0) throw new LineError("bad-range", "Lines cannot go above the top of the text");
  if (after > Math.max(line, buffer.count)) throw outOfRange(context, after);
  return Math.min(after, buffer.count);
}

const transfer = {
  usage: "address",
  range: "line",
  traits: "flags edits",
  parse: parseDestination,
} as const;

function copy(context: Context, { first, last, argument }: Call<Address>): void {
  const after = destination(context, argument);
  context.buffer.insert(after, context.buffer.slice(first, last));
  context.line = after + last - first + 1;
}

function join(context: Context, call: Call): void {
  const { buffer } = context;
  const { first, bang } = call;
  const last = Math.min(call.last + +(first === call.last && call.addresses < 2), buffer.count);
  context.line = first;
  // With nothing to join there is nothing to print.
  if (first === last) call.flags = "";
  const edits: Edit[] = [];
  let previous = buffer.text(first);
  let from = previous.length;
  let anyText = !!previous;
  for (let number = first + 1; number <= last; number++) {
    const text = buffer.text(number);
    const rest = bang ? text : text.slice(indentOf(text).length);
    const spaced = !bang && anyText && /^[^)]/.test(rest) && !/[ \t]/.test(previous.slice(-1));
    edits.push({ from, to: from + 1 + text.length - rest.length, insert: spaced ? " " : "" });
    from += text.length + 1;
    anyText ||= !!rest;
    previous = rest;
  }
  buffer.edit(first, edits);
}

export const lineCommands = [
  textCommand("a[ppend]", "Add text below the line; ! reverses autoindent"),
  textCommand("i[nsert]", "Add text above the line; ! reverses autoindent"),
  textCommand("c[hange]", "Replace lines with text; ! reverses autoindent"),
  command({
    name: "d[elete]",
    usage: "[register] [count]",
    description: "Delete lines",
    range: "line",
    traits: "register count flags edits",
    run(context, call) {
      if (context.buffer.empty) return;
      writeRegister(context, call.register, registerText(context, call), true);
      replaceAddressed(context, call, "");
    },
  }),
  command({
    name: "y[ank]",
    usage: "[register] [count]",
    description: "Copy lines to a register",
    range: "line",
    traits: "register count",
    run(context, call) {
      writeRegister(context, call.register, registerText(context, call));
      context.note("yanked", call.last - call.first + 1);
    },
  }),
  command({
    name: "pu[t]",
    usage: "[!] [register]",
    description: "Add a register's lines below the line, or with ! above",
    range: "line",
    traits: "bang register zero edits",
    parse: (scanner) => scanner.take(/(?<==)[^|]*/y),
    run(context, { last, bang, register }) {
      context.goTo(last);
      const text = register === "_" ? "" : readRegister(context, register);
      const texts = linesOf(text);
      const after = Math.max(0, last - +bang);
      context.buffer.insert(after, texts);
      context.line = after + texts.length;
    },
  }),
  command({ name: "co[py]", description: "Copy lines to below another", ...transfer, run: copy }),
  command({ name: "t", description: "The same as copy", ...transfer, run: copy }),
  command({
    name: "m[ove]",
    description: "Move lines to below another",
    ...transfer,
    run(context, { first, last, argument }) {
      const after = destination(context, argument);
      if (after >= first && after < last) {
        throw new ExError("bad-range", "Lines cannot be moved into themselves");
      }
      if (after !== last && after !== first - 1) context.buffer.move(first, last, after);
      context.note("moved", last - first + 1);
      context.line = after < first ? after + last - first + 1 : after;
    },
  }),
  command({
    name: "j[oin]",
    usage: "[!] [count]",
    description: "Join lines; ! leaves the blanks as they are",
    range: "line",
    traits: "bang count flags edits",
    run: join,
  }),
];
