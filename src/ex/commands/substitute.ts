import { ChangeSet } from "@codemirror/state";
import { toText } from "../../core/text";
import type { Edit } from "../buffer";
import { command, type Call, type Entry, type Steps } from "../command";
import type { Context } from "../context";
import { assertEditable } from "../execute";
import type { ExAnswer } from "../hooks";
import { matchesOnLines } from "../report";
import { currentPlan, Substitution } from "../substitution";
import { Walk } from "../walk";
import { hook } from "./host";
import { printLines } from "./show";

/** Asks about the last of `edits`, which are for line `number` and have not been made yet. */
function* ask(context: Context, number: number, edits: Edit[]): Steps<ExAnswer> {
  if (context.answer) return context.answer;
  const { buffer, editor } = context;
  const line = buffer.line(number);
  const made = buffer.changes();
  const specs = edits.map(({ from, to, insert }) => ({
    from: line.from + from,
    to: line.from + to,
    insert: toText(insert, context.state),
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
  const answer = yield* context.ask(() => hook(context, "confirm")(editor, question));
  if (context.inGlobal && answer !== "y" && answer !== "n") {
    context.answer = answer === "a" ? "a" : "q";
  }
  return answer;
}

function* run(context: Context, call: Call<Substitution>): Steps {
  const plan = currentPlan(context, call.argument);
  const { search, replacer, flags } = plan;
  const walk = new Walk(plan);
  let asks = !!replacer && flags.includes("c");
  let found = false;
  let quits = false;
  if (replacer) assertEditable(context);

  for (let number = call.first; number <= call.last && !quits; number++) {
    const edits: Edit[] = [];
    let added = 0;
    walk.enter(number, call);
    for (let edit; !quits && (edit = walk.next());) {
      found = true;
      edits.push(edit);
      context.budget.afford((added += edit.insert.length));
      let declined = !replacer;
      if (asks) {
        const answer = yield* ask(context, number, edits);
        asks = answer !== "a";
        quits = !/^[yna]$/.test(answer);
        declined = !/^[yal]$/.test(answer);
        if (declined) edits.pop();
      }
      if (declined && walk.crosses) break;
    }
    if (!edits.length) continue;
    context.note(replacer ? "substitution" : "match", 1, edits.length);
    if (!replacer) continue;
    const { count } = context.buffer;
    context.line = number = context.buffer.edit(number, edits);
    call.last += context.buffer.count - count;
  }

  if (!found) {
    if (!flags.includes("e") && !context.inGlobal) throw search.notFound();
  } else if (!replacer) reportCount(context);
  else if (/[p#l]/.test(flags)) printLines(context, context.line, context.line, flags);
}

/** Prints what the `n` flag counted. Inside `:global` that waits for the end. */
export function reportCount(context: Context): void {
  const { inGlobal, count } = context;
  if (inGlobal || !count.matches) return;
  context.print(matchesOnLines(count));
  count.matches = count.lines = 0;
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
