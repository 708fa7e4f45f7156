// Fills in what a substitution leaves out, from the one before it and from the options.
import { message } from "../../core/phrase";
import { global, magic } from "../../options/builtin/searching";
import type { Region } from "../buffer/buffer";
import { ExError } from "../error";
import { expressionReplacer, isExpression } from "../expression";
import { checkLimit, maxScriptLength } from "../limits";
import { compileReplacement, expandReplacement, type ReplacementSyntax } from "../pattern";
import type { Context } from "../run/context";
import type { Replacing } from "../run/match-walk";
import type { Steps } from "../run/steps";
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

/** Also remembers the text, for the next `~`. */
function textReplacer(
  { searches }: Context,
  source: string,
  syntax: ReplacementSyntax,
  onlyCounts: boolean,
): Plan["replacer"] {
  const expanded = expandReplacement(source, syntax, searches.lastSubstitution.expanded);
  checkLimit(expanded.length, maxScriptLength, "Past the limit of $1 characters in a replacement");
  searches.rememberSubstitution({ expanded });
  if (onlyCounts) return undefined;
  const key = `replacement ${syntax.dialect} ${syntax.isMagic} ${expanded}`;
  return searches.cached(key, () => compileReplacement(expanded, syntax));
}

/** Holds the latest plan, if that is good for other lines too. */
function keptPlan({ searches }: Context): { plan?: Plan } {
  return searches.cached("plan", () => ({}));
}

/** Plans a substitution in `region`, and remembers it as the latest. */
export function* makePlan(context: Context, typed: Substitution, region: Region): Steps<Plan> {
  const { dialects, searches, state } = context;
  const last = searches.lastSubstitution;
  const isRepeat = typed.pattern === undefined;
  const replacement = isRepeat ? last.replacement : (typed.replacement ?? "");
  if (replacement === undefined) {
    throw new ExError("no-previous", message`There is no previous substitution`);
  }
  const flags = flagsFor(context, typed.flags);
  const settled = isRepeat ? last.dialect : undefined;
  searches.rememberSubstitution({ flags, replacement, dialect: settled });

  const slot = isRepeat && !typed.flags.includes("r") ? "substitute" : "latest";
  const ignoreCase = ignoresCase(flags);
  const isMagic = typed.magic ?? magic.get(state);
  const takesAll = flags.includes("g");
  const onlyCounts = flags.includes("n");
  const choice = yield* dialects.choose({
    pattern: searches.recall(typed.pattern ?? "", slot, typed.magic),
    ignoreCase,
    replacement: onlyCounts || settled ? undefined : { source: replacement, isMagic },
    region,
    takesAll,
    needs: "matches",
  });
  const search = searches.use(choice.pattern, ["substitute"], ignoreCase);

  const syntax = { dialect: settled ?? choice.dialect ?? "js", isMagic };
  if (dialects.setting === "auto")
    searches.rememberSubstitution({ dialect: settled ?? choice.dialect });
  const replacer = isExpression(replacement)
    ? expressionReplacer(context, replacement, search, onlyCounts)
    : textReplacer(context, replacement, syntax, onlyCounts);
  const plan = { typed, remembered: choice.pattern, search, replacer, takesAll, flags };
  keptPlan(context).plan = choice.isFinal ? plan : undefined;
  return plan;
}

/** Inside `:global` the same substitution comes up again and again, and its plan mostly holds. */
export function reusablePlan(context: Context, typed: Substitution): Plan | undefined {
  const { searches } = context;
  const { plan } = keptPlan(context);
  if (plan?.typed !== typed || plan.remembered !== searches.latestPattern) return undefined;
  const buildsOnLast =
    searches.lastSubstitution.replacement?.includes("~") || typed.flags.includes("&");
  if (buildsOnLast) return undefined;
  plan.search.restart();
  return plan;
}
