import type { EditorState } from "@codemirror/state";
import type { Message } from "../../core/phrase";
import { ignoresCase, magic, regexp } from "../../options/builtin/searching";
import { ExError, withNote } from "../error";
import { checkLimit } from "../limits";
import {
  bracketHint,
  hintFor,
  isAlwaysVim,
  type Dialect,
  type DialectSetting,
} from "./dialects/dialect";
import { parseJavaScript } from "./dialects/javascript";
import { asciiText, kindOf, type Parsed } from "./dialects/parsed";
import { parseVim } from "./dialects/vim";
import { Engine } from "./engine";
import { tooComplex } from "./errors";
import type { MatchScope, PartResult, SearchResult } from "./match";
import { beginsWithCaret, groupsIn, reachBehindOf, reachOf, usesPlaces } from "./tree/properties";

const maxLength = 10_000;

export interface Pattern {
  source: string;
  /** A note to add to "not found" if the pattern looks like a mistake. */
  hint?: Message;
  /** If false, `exec` takes one line. If true, it takes all of them, each followed by a break. */
  spansLines: boolean;
  /** Past how many lines a match can look, not counting blank ones. */
  reach: number;
  /** The same for its lookbehinds alone. */
  reachBehind: number;
  groupCount: number;
  /** Whether it starts with `^`. */
  anchored: boolean;
  /** Whether it has `\%V`, `\%23l` or the like, so that `exec` needs `scope.places`. */
  usesPlaces: boolean;
  /** An equivalent for ASCII text, if there is one that is surely quick on `length` characters. */
  regexpFor(length: number): RegExp | null;
  /** The first match that begins at or after `from`. */
  exec(text: string, from: number, scope?: MatchScope): SearchResult;
  /**
   * Like `exec`, where `text` is only the start of the real text, for a match that begins no later than
   * `lastStart`. Gives `needsMore` if the rest of the text could make a difference.
   */
  execInPart(text: string, from: number, lastStart: number, scope?: MatchScope): PartResult;
}

interface PatternOptions {
  /** Overrides `ignorecase` and `smartcase`, but not `\c` and `\C`. */
  ignoreCase?: boolean;
  /** Overrides the option. */
  magic?: boolean;
  /** Overrides the `regexp` option. `auto` counts as `js`, for a pattern on which both agree. */
  setting?: DialectSetting;
  /** Overrides that, and a magic level too. */
  dialect?: Dialect;
  /** The last replacement, which Vim's `~` matches. */
  previous?: string;
  /** Makes it Vim's pattern for a string, where a line feed is a character like any other. */
  inString?: boolean;
}

/** Compiles a pattern in the editor's dialect, under its search options. */
export function compilePattern(
  state: EditorState,
  source: string,
  options: PatternOptions = {},
): Pattern {
  checkLimit(source.length, maxLength, "Past the limit of $1 characters in a pattern");
  const { setting = regexp.get(state), magic: isMagic = magic.get(state) } = options;
  const isVim = options.inString || setting === "vim" || isAlwaysVim(source, isMagic);
  const dialect = options.dialect ?? (isVim ? "vim" : "js");
  const couldBeOther = setting !== "auto" && !options.dialect && !options.inString;
  const hint = bracketHint(source) ?? (couldBeOther ? hintFor(source, dialect) : undefined);
  try {
    return { source, hint, ...prepare(parsePattern(state, source, dialect, options)) };
  } catch (error) {
    // Anything else is the platform's way to say that the pattern is more than it can take.
    if (!(error instanceof ExError)) throw tooComplex();
    if (error.code === "bad-pattern") error.reword(withNote(error.text, hint));
    throw error;
  }
}

export function parsePattern(
  state: EditorState,
  source: string,
  dialect: Dialect,
  options: PatternOptions = {},
): Parsed {
  const caseRule = (letters: string): boolean => options.ignoreCase ?? ignoresCase(state, letters);
  if (dialect === "js") return parseJavaScript(state, source, caseRule);
  const settings = { ...options, magic: options.magic ?? magic.get(state) };
  return parseVim(source, settings, caseRule);
}

function prepare(parsed: Parsed): Omit<Pattern, "source" | "hint"> {
  const { tree, spansLines } = parsed;
  const asciiEngine = new Engine(tree, spansLines);
  const engineFor = engineChooser(parsed, asciiEngine);
  return {
    spansLines,
    reach: spansLines ? reachOf(tree) : 0,
    reachBehind: spansLines ? reachBehindOf(tree) : 0,
    groupCount: groupsIn(tree.root).length,
    anchored: beginsWithCaret(tree.root),
    usesPlaces: usesPlaces(tree.root),
    regexpFor: (length) => asciiEngine.regexpFor(length),
    exec: (text, from, scope) => engineFor(text).exec(text, from, scope),
    execInPart: (text, ...rest) => engineFor(text).execInPart(text, ...rest),
  };
}

/** Gives the engine for the kind of a text. Successive calls with one text read it only once. */
function engineChooser(parsed: Parsed, asciiEngine: Engine): (text: string) => Engine {
  const { treeFor, spansLines } = parsed;
  if (!treeFor) return () => asciiEngine;
  const engines = new Map([[asciiText, asciiEngine]]);
  let latestText = "";
  let latestKind = asciiText;
  let latestEngine = asciiEngine;
  return (text) => {
    const kind = text === latestText ? latestKind : kindOf(text);
    if (kind !== latestKind) {
      latestEngine = engines.get(kind) ?? new Engine(treeFor(kind), spansLines);
      engines.set(kind, latestEngine);
    }
    latestText = text;
    latestKind = kind;
    return latestEngine;
  };
}
