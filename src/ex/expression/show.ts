// Values as text: for `string()`, for `:echo`, and for putting them into the buffer.
import type { Budget } from "../limits";
import { Funcref, type Dictionary, type List, type Value } from "../state/variables";
import { checkDepth, checkItems, isContainer, toText } from "./values";

function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** `value` as it would be written in an expression. A list inside itself shows as `[...]`. */
export function show(value: Value, budget: Budget): string {
  const enclosing = new Set<List | Dictionary>();
  const pieces: string[] = [];
  let length = 0;
  let items = 0;

  function write(piece: string): void {
    length += piece.length;
    budget.checkRoomFor(length);
    pieces.push(piece);
  }

  function writeContainer(container: List | Dictionary): void {
    const isList = Array.isArray(container);
    if (enclosing.has(container)) return write(isList ? "[...]" : "{...}");
    checkDepth(enclosing.add(container).size);
    let separator = "";
    write(isList ? "[" : "{");
    container.forEach((item: Value, key: number | string) => {
      write(typeof key === "string" ? `${separator}${quoted(key)}: ` : separator);
      checkItems(++items);
      writeValue(item);
      separator = ", ";
    });
    write(isList ? "]" : "}");
    enclosing.delete(container);
  }

  function writeValue(item: Value): void {
    if (isContainer(item)) return writeContainer(item);
    if (typeof item === "string") return write(quoted(item));
    if (!(item instanceof Funcref)) return write(toText(item));
    write(`function(${quoted(item.name)}`);
    if (item.bound.length) {
      write(", ");
      writeContainer(item.bound);
    }
    write(")");
  }

  writeValue(value);
  return pieces.join("");
}

/** Like `show`, but a string stands without its quotes. */
export function display(value: Value, budget: Budget): string {
  if (value instanceof Funcref && !value.lambda && !value.bound.length) return value.name;
  return typeof value === "string" ? value : show(value, budget);
}

export function join(list: List, separator: string, budget: Budget): string {
  let length = 0;
  const texts = list.map((item) => {
    const text = display(item, budget);
    length += text.length + separator.length;
    budget.checkRoomFor(length);
    return text;
  });
  return texts.join(separator);
}

/** What `\=`, `:put =` and the register `=` insert. A list gives lines, each ended by a break. */
export function textToInsert(value: Value, budget: Budget): string {
  if (!Array.isArray(value)) return toText(value);
  return value.length ? `${join(value, "\n", budget)}\n` : "";
}
