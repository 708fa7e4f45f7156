// Runs a translated Vim pattern in the cheapest form that is right for it and for the text.
import { run, type Match, type Matcher } from "./match";
import { translateVim, type VimSettings } from "./vim";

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

/** Takes the first group, which is what came before `\zs`, out of a match. */
function withoutPrefix(match: Match): Match {
  const [{ length }] = match.splice(1, 1);
  match[0] = match[0].slice(length);
  match.origin = match.index;
  match.index += length;
  return match;
}

/** `a\zsb\zec` as `(a)b(?=c)`, with no names: they and indices make a match many times dearer. */
function numbered(body: string, shift: number): string {
  return body
    .replace(/^(.*)\(\?<s\d+>\)/, "($1)")
    .replace(/\(\?<e\d+>\)(.*)/, "(?=$1)")
    .replace(/\?<g\d>/g, "")
    .replace(/\\k<g(\d)>/g, (_, number) => `(?:\\${+number + shift})`);
}

export function compileVim(source: string, settings: VimSettings, ignoreCase: boolean): Matcher {
  const parsed = translateVim(source, settings);
  const ignore = parsed.ignoreCase ?? ignoreCase;
  const fold = ignore && parsed.keepsCase;
  const helpers = parsed.body.match(/(?<=\(\?<)[sea]/g)?.join("");
  const needsIndices = helpers && (parsed.tangled || !/^s?e?$/.test(helpers));
  const hasPrefix = helpers?.[0] === "s";
  const build = (wide: boolean): RegExp => {
    const { body } = wide || fold ? translateVim(source, { ...settings, fold, wide }) : parsed;
    const flags = ignore && !fold ? "gmui" : "gmu";
    if (needsIndices) return new RegExp(body, `${flags}d`);
    return new RegExp(numbered(body, +hasPrefix), flags);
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
      if (!match) return null;
      if (needsIndices) return withoutHelpers(match, text);
      return hasPrefix ? withoutPrefix(match) : match;
    },
  };
}
