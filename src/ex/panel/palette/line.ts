// What the palette needs to know of a typed line as ex.
import type { EditorState } from "@codemirror/state";
import { parserFor, type ExParser } from "../../run/command";
import { parseAddresses } from "../../syntax/address";

/** Undefined if `read` finds fault with the line. */
function parse<T>(state: EditorState, line: string, read: (parser: ExParser) => T): T | undefined {
  const parser = parserFor(line, () => state);
  parser.nextLine();
  try {
    return read(parser);
  } catch {
    return undefined;
  }
}

/** Whether `line` parses. It may still fail when it runs. */
export function isValid(state: EditorState, line: string): boolean {
  return parse(state, line, (parser) => parser.statements()) !== undefined;
}

/** The address with which `line` starts, which may be "", and all that follows it. */
export function splitAtAddress(state: EditorState, line: string): [address: string, rest: string] {
  const bare = line.replace(/^[\s:]+/, "");
  const end = parse(state, bare, (parser) => {
    parseAddresses(parser);
    return parser.position;
  });
  return [bare.slice(0, end).trim(), end === undefined ? "" : bare.slice(end).trim()];
}
