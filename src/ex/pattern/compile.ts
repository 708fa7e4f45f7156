import type { EditorState } from "@codemirror/state";
import { splitsSurrogates } from "../../core/text";
import { ignoresCase, magic, regexp } from "../../options/builtin/searching";
import { ExError } from "../error";
import { pastLimit } from "./errors";
import { compileJavaScript } from "./javascript";
import { translateVim, type VimSettings } from "./vim";
import { collectionRest } from "./vim-classes";

const maxLength = 10_000;

/** `index` and `[0]` honour `\zs` and `\ze`. With those, `origin` is where matching began. */
export type Match = RegExpExecArray & { origin?: number };

export interface Pattern {
  source: string;
  /** What runs on ASCII text. */
  regexp: RegExp;
  /** If false, `exec` takes one line. If true, it takes all of them, each followed by a break. */
  spansLines: boolean;
  /** A sentence to add to "not found" if the pattern looks like the other dialect, or "". */
  hint: string;
  /** The first match that begins at or after `from`. */
  exec(text: string, from: number): Match | null;
}

interface PatternOptions {
  /** Overrides `ignorecase` and `smartcase`, but not `\c` and `\C`. */
  ignoreCase?: boolean;
  /** Overrides the option. */
  magic?: boolean;
  /** The last replacement, which Vim's `~` matches. */
  previous?: string;
}

type Matcher = Omit<Pattern, "source" | "hint">;

/** JavaScript has no `nomagic`, so such a pattern is Vim's too. */
function isVim(state: EditorState, start: string, isMagic: boolean): boolean {
  return regexp.get(state) === "vim" || !isMagic || /^\\v/i.test(start);
}

function hintFor(source: string, vim: boolean): string {
  if (!vim) {
    const vimLike = /\\[(|+={%@_]|\\z[se]|\\[acCl]|\\u(?![\da-f{])|\[\[:/.test(source);
    return vimLike ? " (It looks like a Vim pattern: try set regexp=vim)" : "";
  }
  const javascriptLike = !/\\v/i.test(source) && /(?<!\\%?)[(|+?]|(?<!\\)\{\d|\\b/.test(source);
  return javascriptLike ? " (It looks like a JavaScript pattern: try set regexp=js, or \\v)" : "";
}

function run(expression: RegExp, text: string, from: number): Match | null {
  expression.lastIndex = from;
  try {
    const match = expression.exec(text);
    // V8 tries assertions between the halves of a surrogate pair, even in Unicode mode.
    const inside = match && !match[0] && expression.unicode && splitsSurrogates(text, match.index);
    return inside ? run(expression, text, match.index + 1) : match;
  } catch {
    // Engines compile on first use, and only then find that a pattern is more than they can take.
    throw pastLimit("too complex");
  }
}

/** Gives a match with helper groups the bounds and the numbered groups that Vim would. */
function withoutHelpers(match: Match, text: string): Match {
  const groups = Object.entries(match.indices!.groups!).filter(([, bounds]) => bounds);
  const edge = (kind: string): number | undefined =>
    groups.findLast(([name]) => name[0] === kind)?.[1][0];
  const index = edge("s") ?? match.index;
  const whole = text.slice(index, edge("e") ?? match.index + match[0].length);
  const numbered = Array.from({ length: 10 }, (_, n) => (n ? match.groups![`g${n}`] : whole));
  return Object.assign(numbered as Match, { index, origin: match.index });
}

function compileVim(source: string, settings: VimSettings, ignoreCase: boolean): Matcher {
  const parsed = translateVim(source, settings);
  const ignore = parsed.ignoreCase ?? ignoreCase;
  const fold = ignore && parsed.keepsCase;
  const hasHelpers = /\(\?<[sea]/.test(parsed.body);
  const build = (wide: boolean): RegExp => {
    const { body } = wide || fold ? translateVim(source, { ...settings, fold, wide }) : parsed;
    const flags = ignore && !fold ? "gmui" : "gmu";
    if (hasHelpers) return new RegExp(body, `${flags}d`);
    // Names and indices each make a match several times dearer.
    return new RegExp(body.replace(/\?<g\d>/g, "").replace(/\\k<g(\d)>/g, "(?:\\$1)"), flags);
  };
  const forAscii = build(false);
  let forAny: RegExp | undefined;
  let lastText = "";
  let expression = forAscii;
  return {
    regexp: forAscii,
    spansLines: parsed.spansLines,
    exec(text, from) {
      if (text !== lastText) {
        expression = /[\r\x80-\uffff]/.test(text) ? (forAny ??= build(true)) : forAscii;
      }
      lastText = text;
      const match = run(expression, text, from);
      return match && hasHelpers ? withoutHelpers(match, text) : match;
    },
  };
}

/** Compiles a pattern in the editor's dialect, under its search options. */
export function compilePattern(
  state: EditorState,
  source: string,
  options: PatternOptions = {},
): Pattern {
  if (source.length > maxLength) throw pastLimit(`longer than ${maxLength} characters`);
  const settings = { magic: options.magic ?? magic.get(state), previous: options.previous };
  const vim = isVim(state, source, settings.magic);
  const hint = hintFor(source, vim);
  const escapes = vim ? /\\[_%]?./g : /\\(?:[pPu]\{.*?\}|u\w{4}|x\w\w|k<\w+|.)|\(\?<\w+/g;
  const ignoreCase = options.ignoreCase ?? ignoresCase(state, source.replace(escapes, ""));
  try {
    if (vim) return { source, hint, ...compileVim(source, settings, ignoreCase) };
    const compiled = compileJavaScript(state, source, ignoreCase ? "gi" : "g");
    return { source, hint, ...compiled, exec: (text, from) => run(compiled.regexp, text, from) };
  } catch (error) {
    if (!(error instanceof ExError)) throw pastLimit("too complex");
    if (error.code === "bad-pattern") error.message += hint;
    throw error;
  }
}

/**
 * Reads a pattern from `from` up to `delimiter`, which does not count after a backslash or inside
 * brackets. `end` is the delimiter's index, or the text's length if there is none.
 */
export function scanPattern(
  state: EditorState,
  text: string,
  from: number,
  delimiter: string,
  isMagic = magic.get(state),
): { source: string; end: number } {
  const vim = isVim(state, text.slice(from, from + 2), isMagic);
  const brackets = vim ? collectionRest : /(?:\\[^]|[^\]\\])*\]/y;
  let opener = isMagic ? "[" : "\\[";
  let source = "";
  let end = from;
  while (end < text.length && !text.startsWith(delimiter, end)) {
    let token = text.slice(end, end + (text[end] === "\\" ? 2 : 1));
    if (token === opener && source.length <= maxLength) {
      brackets.lastIndex = end + token.length;
      token += brackets.exec(text)?.[0] ?? "";
    } else if (vim && /^\\[vm]/i.test(token)) opener = /[vm]/.test(token) ? "[" : "\\[";
    end += token.length;
    source += vim && delimiter === "?" && token === "\\?" ? "?" : token;
  }
  return { source, end };
}
