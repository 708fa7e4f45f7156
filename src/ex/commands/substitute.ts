import { ChangeSet } from "@codemirror/state";
import { splitsSurrogates, toText } from "../../core/text";
import { global } from "../../options/builtin/searching";
import type { Edit } from "../buffer";
import { command, type Call, type Entry, type Steps } from "../command";
import type { Context } from "../context";
import { ExError } from "../error";
import { assertEditable } from "../execute";
import type { ExAnswer } from "../hooks";
import { checkLimit, maxScriptLength } from "../limits";
import type { Remembered } from "../memory";
import { compileReplacement, expandReplacement, type Match } from "../pattern";
import type { Scanner } from "../scanner";
import { cached, recall, useSearch, type Search } from "../search";
import { hook } from "./host";
import { printLines } from "./show";

/** What was typed. Without a `pattern`, the latest substitution is repeated. */
export class Substitution {
  pattern?: string;
  /** Missing if the pattern has no closing delimiter. */
  replacement?: string;
  flags: string;
  magic?: boolean;

  constructor(scanner: Scanner, name: string) {
    if (/magic/.test(name.replace("[", ""))) this.magic = name[1] === "m";
    const delimiter = name[0] === "s" && scanner.token(/[^\w\\|"]|_/uy);
    if (delimiter) {
      const start = scanner.position;
      this.pattern = scanner.pattern(delimiter, this.magic);
      if (scanner.position > start + this.pattern.length) {
        this.replacement = "";
        for (let token; (token = scanner.take(/\\?./suy)) && token !== delimiter;) {
          this.replacement += token;
        }
      }
    }
    this.flags = (name === "~" ? "r" : "") + scanner.token(/&?[cegiInp#lr]*/y);
  }
}

/** A substitution with its defaults filled in. */
interface Plan {
  typed: Substitution;
  remembered: Remembered;
  search: Search;
  replacer: (match: Match) => string;
  /** The flags that are on. */
  flags: string;
}

/** Makes a substitution ready to run, and remembers it as the latest. */
export function plan(context: Context, typed: Substitution): Plan {
  const { memory, state } = context;
  const { pattern, magic } = typed;
  const replacement = pattern === undefined ? memory.replacement : (typed.replacement ?? "");
  if (replacement === undefined) {
    throw new ExError("no-previous", "There is no previous substitution");
  }
  const inherited = typed.flags.includes("&") ? (memory.flags ?? "") : undefined;
  const flags = cached(context, `flags ${inherited} ${typed.flags}`, () => {
    let on = inherited ?? (global.get(state) ? "g" : "");
    for (const flag of typed.flags.replace(/[&r]/g, "")) {
      if (/i/i.test(flag)) on = on.replace(/i/i, "");
      if (!on.includes(flag)) on += flag;
      else if (/[ceg]/.test(flag)) on = on.replace(flag, "");
    }
    return on;
  });
  memory.flags = flags;
  memory.replacement = replacement;
  const slot = pattern === undefined && !typed.flags.includes("r") ? "substitute" : "latest";
  const ignoreCase = /i/i.test(flags) ? flags.includes("i") : undefined;
  const remembered = recall(context, pattern ?? "", slot, magic);
  const search = useSearch(context, remembered, ["substitute"], ignoreCase);
  const expanded = replacement.includes("~")
    ? expandReplacement(state, replacement, memory.expanded, magic)
    : replacement;
  checkLimit(expanded.length, maxScriptLength, "characters in a replacement");
  memory.expanded = expanded;
  const replacer = cached(context, `by ${magic} ${expanded}`, () =>
    compileReplacement(state, expanded, magic),
  );
  return { typed, remembered, search, replacer, flags };
}

/** Asks about the last of `edits`, which are for line `number` and have not been made yet. */
function* ask(context: Context, number: number, edits: Edit[]): Steps<ExAnswer> {
  if (context.answer) return context.answer;
  const { buffer, editor } = context;
  const line = buffer.line(number);
  const made = buffer.changes();
  const specs = edits.map(({ from, to, insert }) => ({
    from: line.from + from,
    to: line.from + to,
    insert: toText(insert),
  }));
  const { from, to, insert } = specs.pop()!;
  const { typed } = context;
  const back = made.invertedDesc;
  const start = typed.mapPos(back.mapPos(from, 1), 1);
  const question = {
    from: start,
    to: Math.max(start, typed.mapPos(back.mapPos(to, -1), -1)),
    replacement: `${insert}`,
    pending: made.compose(ChangeSet.of(specs, made.newLength)).map(typed),
  };
  const answer = yield* context.wait(hook(context, "confirm")(editor, question));
  if (context.inGlobal && answer !== "y" && answer !== "n") {
    context.answer = answer === "a" ? "a" : "q";
  }
  return answer;
}

/** Inside `:global` the same substitution comes up again and again, and its plan mostly holds. */
function currentPlan(context: Context, typed: Substitution): Plan {
  const known = context.compiled.get("plan") as Plan | undefined;
  const { latest, replacement } = context.memory;
  const builds = replacement?.includes("~") || typed.flags.includes("&");
  if (known?.typed === typed && known.remembered === latest && !builds) return known;
  const made = plan(context, typed);
  context.compiled.set("plan", made);
  return made;
}

function* run(context: Context, call: Call<Substitution>): Steps {
  const { search, replacer, flags } = currentPlan(context, call.argument);
  const { pattern } = search;
  const counts = flags.includes("n");
  const all = flags.includes("g");
  // Once a line is joined to the next, the start of that one is no longer the start of a line.
  const anchored = pattern.spansLines && /^(\\[cCmv])*\^/.test(pattern.source);
  const { first, columns } = call;
  let { last } = call;
  let asks = flags.includes("c") && !counts;
  let matches = 0;
  let lines = 0;
  if (!counts) assertEditable(context);

  for (let number = first; number <= last; number++) {
    let end = search.enter(number);
    const { text, start } = search;
    let from = start + (columns && number === first ? columns[0] : 0);
    const edits: Edit[] = [];
    const before = matches;
    let joined = 0;
    let previous = -1;
    let added = 0;
    let blank = true;
    for (let match; (match = search.next(from, end));) {
      context.budget.tick();
      if (columns && (pattern.spansLines || number === last)) {
        const limit = columns[1] + (number === last ? start : context.buffer.flat(last)[1]);
        if (match.index + match[0].length > limit) match = pattern.exec(text.slice(0, limit), from);
        if (!match || (match.origin ?? match.index) > end) break;
      }
      const { index } = match;
      if (index >= text.length && pattern.spansLines) break;
      // The last break belongs to the text, whatever takes its place.
      const to = Math.min(index + match[0].length, text.length - +pattern.spansLines);
      const repeated = !match[0] && to === from && to === previous;
      if (repeated || (anchored && !blank && index === previous && text[index - 1] === "\n")) {
        if (from >= end) break;
        from += splitsSurrogates(text, from + 1) ? 2 : 1;
        if (from === end && !pattern.spansLines) break;
        continue;
      }
      matches++;
      const crosses = to > end;
      if (!counts) {
        const insert = replacer(match);
        edits.push({ from: index - start, to: to - start, insert });
        context.budget.afford((added += insert.length));
        if (insert) blank = insert.endsWith("\n");
        else blank &&= index === Math.max(start, previous);
      }
      if (asks) {
        const answer = yield* ask(context, number, edits);
        asks = answer !== "a";
        if (!/^[yal]$/.test(answer)) edits.pop();
        if (!/^[yna]$/.test(answer)) last = 0;
        if (answer === "n" && crosses) break;
      }
      if (crosses && counts) break;
      for (; to > end; joined++) end = text.indexOf("\n", end + 1);
      from = previous = to;
      const atEnd = pattern.spansLines ? index + match[0].length > to : to === end;
      if (number + joined > last || atEnd || !(all || crosses)) break;
    }
    if (matches > before) lines++;
    if (!edits.length) continue;
    const count = context.buffer.count;
    context.line = number = context.buffer.edit(number, edits);
    last += last && context.buffer.count - count;
  }

  if (!matches) {
    if (!flags.includes("e") && !context.inGlobal) throw search.notFound();
  } else if (counts) {
    context.tally = [context.tally[0] + matches, context.tally[1] + lines];
    report(context);
  } else if (/[p#l]/.test(flags)) printLines(context, context.line, context.line, flags);
}

/** Prints what the `n` flag counted. Inside `:global` that waits for the end. */
export function report(context: Context): void {
  const [matches, lines] = context.tally;
  if (context.inGlobal || !matches) return;
  context.tally = [0, 0];
  const plural = (count: number, ending: string): string => (count > 1 ? ending : "");
  context.print(`${matches} match${plural(matches, "es")} on ${lines} line${plural(lines, "s")}`);
}

function substitute(name: string, description: string): Entry {
  return command({
    name,
    usage: `${name[0] === "s" ? "/pattern/replacement/" : ""}[flags] [count]`,
    description,
    range: "line",
    traits: "count",
    parse: (scanner) => new Substitution(scanner, name),
    run,
  });
}

export const substituteCommands = [
  substitute("s[ubstitute]", "Replace matches of a pattern"),
  substitute("sm[agic]", "Substitute as if magic were on"),
  substitute("sno[magic]", "Substitute as if magic were off"),
  substitute("&", "Repeat the last substitution; && keeps its flags"),
  substitute("~", "Repeat the last substitution with the last pattern used"),
];
