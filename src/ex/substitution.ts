// What a substitution was told, and what it takes from the one before.
import { global } from "../options/builtin/searching";
import type { Context } from "./context";
import { ExError } from "./error";
import { checkLimit, maxScriptLength } from "./limits";
import type { Remembered } from "./memory";
import { compileReplacement, expandReplacement } from "./pattern";
import type { Scanner } from "./scanner";
import { cached, recall, useSearch } from "./search";
import type { Replacing } from "./walk";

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
interface Plan extends Replacing {
  typed: Substitution;
  remembered: Remembered;
  /** The flags that are on. */
  flags: string;
}

/** Makes a substitution ready to run, and remembers it as the latest. */
function plan(context: Context, typed: Substitution): Plan {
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
  const counts = flags.includes("n");
  const all = flags.includes("g");
  return { typed, remembered, search, replacer: counts ? undefined : replacer, all, flags };
}

/** Inside `:global` the same substitution comes up again and again, and its plan mostly holds. */
export function currentPlan(context: Context, typed: Substitution): Plan {
  const known = context.compiled.get("plan") as Plan | undefined;
  const { latest, replacement } = context.memory;
  const builds = replacement?.includes("~") || typed.flags.includes("&");
  if (known?.typed === typed && known.remembered === latest && !builds) return known;
  const made = plan(context, typed);
  context.compiled.set("plan", made);
  return made;
}
