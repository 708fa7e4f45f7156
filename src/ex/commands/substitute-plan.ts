// Fills in what a substitution leaves out, from the one before it and from the options.
import { global } from "../../options/builtin/searching";
import { ExError } from "../error";
import { expressionReplacer, isExpression } from "../expression";
import { checkLimit, maxScriptLength } from "../limits";
import { compileReplacement, expandReplacement } from "../pattern";
import type { Context } from "../run/context";
import type { Replacing } from "../run/match-walk";
import type { Remembered } from "../state/memory";

/** What was typed. Without a `pattern`, the latest substitution is repeated. */
export interface Substitution {
  pattern?: string;
  /** Missing if the pattern has no closing delimiter. */
  replacement?: string;
  flags: string;
  /** Overrides the option. */
  magic?: boolean;
}

/** A substitution that is ready to run. If it only counts, only an expression has a `replacer`. */
export interface Plan extends Replacing {
  typed: Substitution;
  remembered: Remembered;
  /** The flags that are on. */
  flags: string;
}

/** The flags that a second mention turns off again. */
const toggles = "ceg";

/** The flags that are on once the `typed` ones have been added to those `before`. */
function addFlags(before: string, typed: string): string {
  const on = new Set(before);
  for (const flag of typed) {
    if (flag === "&" || flag === "r") continue;
    if (flag === "i") on.delete("I");
    if (flag === "I") on.delete("i");
    if (on.has(flag) && toggles.includes(flag)) on.delete(flag);
    else on.add(flag);
  }
  return [...on].join("");
}

function flagsFor({ searches, state }: Context, typed: string): string {
  const defaults = global.get(state) ? "g" : "";
  const before = typed.includes("&") ? (searches.lastSubstitution.flags ?? "") : defaults;
  return searches.cached(`flags ${before} ${typed}`, () => addFlags(before, typed));
}

/** Undefined leaves it to the options. */
function ignoresCase(flags: string): boolean | undefined {
  if (flags.includes("i")) return true;
  return flags.includes("I") ? false : undefined;
}

/** Also remembers the substitution as the latest. */
function makePlan(context: Context, typed: Substitution): Plan {
  const { searches, state } = context;
  const { pattern, magic } = typed;
  const isRepeat = pattern === undefined;
  const replacement = isRepeat ? searches.lastSubstitution.replacement : (typed.replacement ?? "");
  if (replacement === undefined) {
    throw new ExError("no-previous", "There is no previous substitution");
  }
  const flags = flagsFor(context, typed.flags);
  searches.rememberSubstitution({ flags, replacement });

  const slot = isRepeat && !typed.flags.includes("r") ? "substitute" : "latest";
  const remembered = searches.recall(pattern ?? "", slot, magic);
  const search = searches.use(remembered, ["substitute"], ignoresCase(flags));

  const plan = { typed, remembered, search, takesAll: flags.includes("g"), flags };
  const onlyCounts = flags.includes("n");
  if (isExpression(replacement)) {
    return { ...plan, replacer: expressionReplacer(context, replacement, search, onlyCounts) };
  }

  const expanded = replacement.includes("~")
    ? expandReplacement(state, replacement, searches.lastSubstitution.expanded, magic)
    : replacement;
  checkLimit(expanded.length, maxScriptLength, "characters in a replacement");
  searches.rememberSubstitution({ expanded });
  const compiled = searches.cached(`replacement ${magic} ${expanded}`, () =>
    compileReplacement(state, expanded, magic),
  );
  return { ...plan, replacer: onlyCounts ? undefined : compiled };
}

/** Inside `:global` the same substitution comes up again and again, and its plan mostly holds. */
export function planFor(context: Context, typed: Substitution): Plan {
  const { searches } = context;
  const latest = searches.cached("plan", (): { plan?: Plan } => ({}));
  const buildsOnLast =
    searches.lastSubstitution.replacement?.includes("~") || typed.flags.includes("&");
  const { plan } = latest;
  if (plan?.typed === typed && plan.remembered === searches.latestPattern && !buildsOnLast) {
    plan.search.restart();
    return plan;
  }
  latest.plan = makePlan(context, typed);
  return latest.plan;
}
