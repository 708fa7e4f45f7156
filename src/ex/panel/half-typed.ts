// What can be told about a line that is still being typed, without running it.
import type { EditorState } from "@codemirror/state";
import type { Region } from "../buffer/buffer";
import { maxScriptLength } from "../limits";
import { defaultText, resolveAddresses, settleRange } from "../run/address";
import type { Call } from "../run/call";
import { parserFor, type Command, type ExStatement } from "../run/command";
import type { Replacing } from "../run/match-walk";
import { Search } from "../run/search";
import type { Steps } from "../run/steps";
import { hasAddress } from "../syntax/address";
import type { Trail } from "../syntax/statement";

/** What a line's last command would work on. */
export interface Inspection {
  /** Missing if its addresses fail. */
  region?: Region;
  hasAddress?: boolean;
  /** The command's own matches, or else those of the last search in an address. */
  matches?: Replacing;
}

/** Parses as much of `line` as there is. */
export function trailOf(state: EditorState, line: string): Trail<Command> {
  const parser = parserFor(line.slice(0, maxScriptLength), () => state);
  parser.nextLine();
  try {
    parser.statements();
  } catch {
    // Half-typed lines are wrong most of the time.
  }
  return parser.trail;
}

/** The matches of the pattern that `call` used last, or of `pattern`. */
export function highlightOf(call: Call, pattern = call.searches.highlight): Replacing | undefined {
  if (!pattern) return undefined;
  const search = new Search(call, pattern);
  search.restart();
  return { search, takesAll: true };
}

function* regionOf(call: Call, statement: ExStatement): Steps<Region | undefined> {
  try {
    const { addresses, command } = statement;
    const addressed = hasAddress(addresses)
      ? yield* resolveAddresses(call, addresses)
      : defaultText(call, command);
    settleRange(call.buffer, addressed, statement);
    return addressed;
  } catch {
    return undefined;
  }
}

function* matchesOf(
  call: Call,
  { command, argument }: ExStatement,
  region: Region = { first: 1, last: call.buffer.count },
): Steps<Replacing | undefined> {
  try {
    // An argument that failed to parse is still the empty text.
    if (argument === "" || !command?.preview) return undefined;
    return yield* command.preview(call, argument, region);
  } catch {
    return undefined;
  }
}

/** Inside `:global` and the like, this is about the outer command. `call` should have a spare memory. */
export function* inspect(call: Call, line: string): Steps<Inspection> {
  const statement = trailOf(call.state, line).outermost;
  if (!statement) return {};
  const region = yield* regionOf(call, statement);
  const matches = (yield* matchesOf(call, statement, region)) ?? highlightOf(call);
  return { region, matches, hasAddress: hasAddress(statement.addresses) };
}
