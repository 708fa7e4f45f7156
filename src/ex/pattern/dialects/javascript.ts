// The JavaScript dialect. Our additions are first rewritten into plain JavaScript. Then `RegExp`
// judges whether the result is valid, and regexpp parses it.
import type { EditorState } from "@codemirror/state";
import { RegExpParser, type AST } from "@eslint-community/regexpp";
import { Message } from "../../../core/phrase";
import { tokensOf } from "../../../core/regexp";
import { wordCharacters } from "../../../core/text";
import { compileRegExp, dotall, multiline } from "../../../options/builtin/searching";
import { badPattern, checkNesting, checkWordEdges } from "../errors";
import { asciiAndBlanks } from "../tree/character-set";
import { choice, look, nodesIn, repeat, sequence } from "../tree/nodes";
import type { Assertion, Character, Node } from "../tree/nodes";
import { lettersIn, namesLineBreak } from "../tree/properties";
import type { CaseRule, Parsed } from "./parsed";

/** Without Unicode mode there is no `\p`, so the blocks that hold letters stand in for it. */
const wordBlocks = String.raw`\w\xaa\xb5\xba\xc0-\xd6\xd8-\xf6\xf8-\u1fff\u2c00-\u2dff\u3040-\ud7ff`;

/** The classes that people write to match anything, line breaks included. */
const catchAlls = ["[^]", "[\\s\\S]", "[\\S\\s]", "[\\d\\D]", "[\\w\\W]"];

/** Such a backslash, as before a delimiter, would rule out Unicode mode. */
const needlessBackslash = /^\\(?=[- "#%&';@_`~])/;

/** Parses a pattern. It spans lines only if it says so: `\s+$` stays in its line. */
export function parseJavaScript(state: EditorState, source: string, ignoresCase: CaseRule): Parsed {
  const eachLine = multiline.get(state);
  const dotTakesBreak = dotall.get(state);
  const tokens = tokensOf(source);
  checkSize(tokens);
  const { unicode } = validated(state, rewritten(tokens, wordBlocks, eachLine));
  const plain = rewritten(tokens, unicode ? wordCharacters : wordBlocks, eachLine);
  const syntax = new RegExpParser().parsePattern(plain, 0, plain.length, { unicode });
  const root = new Converter(unicode, dotTakesBreak).convert(syntax);

  const hasTextEdge =
    !eachLine && nodesIn(root).some((node) => node.type === "assertion" && node.edge);
  const spansLines = hasTextEdge || namesLineBreak(root);
  let flags = unicode ? "u" : "";
  if (ignoresCase(lettersIn(root))) flags += "i";
  if (spansLines && eachLine) flags += "m";
  // Inside one line, a dot also has to match the characters that only `RegExp` takes for breaks.
  if (!spansLines || dotTakesBreak) flags += "s";
  return { tree: { root, flags, source: plain }, spansLines };
}

/** Runs before the parsers, which are recursive. */
function checkSize(tokens: string[]): void {
  checkWordEdges(tokens.filter((token) => token === "\\<" || token === "\\>").length);
  let depth = 0;
  for (const token of tokens) {
    if (token === ")") depth--;
    if (token.startsWith("(")) checkNesting(++depth);
  }
}

function rewritten(tokens: string[], word: string, eachLine: boolean): string {
  const rewrites = new Map([
    ["\\<", `(?<![${word}])(?=[${word}])`],
    ["\\>", `(?<=[${word}])(?![${word}])`],
    // The searched text ends in a break that is not the user's.
    ["$", eachLine ? "$" : "(?=\\n$)"],
  ]);
  return tokens
    .map((token) => rewrites.get(token) ?? token.replace(needlessBackslash, ""))
    .join("");
}

function validated(state: EditorState, source: string): RegExp {
  try {
    return compileRegExp(state, source, "");
  } catch (error) {
    const reason = (error as Error).message.replace(/^[^]*: /, "");
    // These are the browser's words. The list of phrases has the common ones.
    throw badPattern(new Message(reason.toLowerCase()));
  }
}

type SetSyntax = AST.Character | AST.CharacterSet | AST.CharacterClass;

/** The single characters and the ends of the ranges that are written in `syntax`. */
function literalsIn(syntax: AST.Node): AST.Character[] {
  if (syntax.type === "Character") return [syntax];
  if (syntax.type === "CharacterClassRange") return [syntax.min, syntax.max];
  return syntax.type === "CharacterClass" ? syntax.elements.flatMap(literalsIn) : [];
}

function isAsciiOrBlank(syntax: AST.Node): boolean {
  switch (syntax.type) {
    case "CharacterClass":
      return !syntax.negate && syntax.elements.every(isAsciiOrBlank);
    case "CharacterSet":
      return syntax.kind !== "any" && syntax.kind !== "property" && !syntax.negate;
    default:
      return literalsIn(syntax).every(({ value }) => value < 128);
  }
}

/** The groups such as `(?i:…)` that `syntax` is in, from the innermost out. */
function modifiersAround(syntax: AST.Node): AST.Modifiers[] {
  const found: AST.Modifiers[] = [];
  for (let outer = syntax.parent; outer; outer = outer.parent) {
    if (outer.type === "Group" && outer.modifiers) found.push(outer.modifiers);
  }
  return found;
}

/** `source`, which stands for the leaf `syntax`, with the modifiers that apply to it. */
function modified(source: string, syntax: AST.Node): string {
  return modifiersAround(syntax).reduce((inner, { raw }) => `(?${raw}:${inner})`, source);
}

/** Turns regexpp's tree into ours. */
class Converter {
  readonly #unicode: boolean;
  readonly #dotTakesBreak: boolean;
  readonly #groups: AST.CapturingGroup[] = [];

  constructor(unicode: boolean, dotTakesBreak: boolean) {
    this.#unicode = unicode;
    this.#dotTakesBreak = dotTakesBreak;
  }

  convert(pattern: AST.Pattern): Node {
    // A reference may come before its group, so the groups are numbered first.
    this.#collectGroups(pattern);
    return this.#branches(pattern);
  }

  #collectGroups(syntax: AST.Pattern | AST.Element): void {
    if (syntax.type === "CapturingGroup") this.#groups.push(syntax);
    if (syntax.type === "Quantifier") this.#collectGroups(syntax.element);
    if (!("alternatives" in syntax)) return;
    for (const { elements } of syntax.alternatives) {
      for (const element of elements) this.#collectGroups(element);
    }
  }

  #numberOf(group: AST.CapturingGroup): number {
    return this.#groups.indexOf(group) + 1;
  }

  #branches({ alternatives }: { alternatives: AST.Alternative[] }): Node {
    return choice(
      alternatives.map(({ elements }) => sequence(elements.map((item) => this.#element(item)))),
    );
  }

  #element(syntax: AST.Element): Node {
    switch (syntax.type) {
      case "Group":
        return this.#branches(syntax);
      case "CapturingGroup": {
        const name = syntax.name ?? undefined;
        return {
          type: "group",
          body: this.#branches(syntax),
          number: this.#numberOf(syntax),
          name,
        };
      }
      case "Quantifier":
        return repeat(this.#element(syntax.element), syntax.min, syntax.max, !syntax.greedy);
      case "Assertion":
        return this.#assertion(syntax);
      case "Backreference":
        return this.#reference(syntax);
      default:
        // The one other kind of element needs the `v` flag, which we never set.
        return this.#character(syntax as SetSyntax);
    }
  }

  #assertion(syntax: AST.Assertion): Node {
    if (syntax.kind === "lookahead" || syntax.kind === "lookbehind") {
      const behind = syntax.kind === "lookbehind";
      return look(this.#branches(syntax), { behind, negated: syntax.negate });
    }
    const assertion: Assertion = { type: "assertion", source: modified(syntax.raw, syntax) };
    // Inside `(?m:…)`, `^` and `$` also match at characters that are no line breaks to the editor.
    if (modifiersAround(syntax).some(({ add }) => add.multiline)) return assertion;
    if (syntax.kind === "start") assertion.edge = "lineStart";
    if (syntax.kind === "end") assertion.edge = "lineEnd";
    return assertion;
  }

  #reference(syntax: AST.Backreference): Node {
    const groups = [syntax.resolved].flat().map((group) => this.#numberOf(group));
    const aboutCase = modifiersAround(syntax).find(
      ({ add, remove }) => add.ignoreCase || remove?.ignoreCase,
    );
    return { type: "reference", groups, ignoreCase: aboutCase?.add.ignoreCase };
  }

  #character(syntax: SetSyntax): Character {
    const source = syntax.type === "Character" ? this.#escaped(syntax.value) : syntax.raw;
    return {
      type: "character",
      source: modified(source, syntax),
      within: this.#within(syntax),
      namesBreak: this.#namesBreak(syntax),
      letters: literalsIn(syntax)
        .map(({ raw }) => (raw.startsWith("\\") ? "" : raw))
        .join(""),
    };
  }

  #escaped(code: number): string {
    const digits = code.toString(16);
    return this.#unicode ? `\\u{${digits}}` : `\\u${digits.padStart(4, "0")}`;
  }

  #within(syntax: SetSyntax): string | undefined {
    // Sets can be compared by one case of their members only if all treat case alike.
    if (modifiersAround(syntax).length > 0) return undefined;
    if (syntax.type === "Character") return String.fromCodePoint(syntax.value);
    return isAsciiOrBlank(syntax) ? asciiAndBlanks : undefined;
  }

  #namesBreak(syntax: SetSyntax): boolean {
    if (syntax.raw === ".") return this.#dotTakesBreak;
    if (catchAlls.includes(syntax.raw)) return true;
    if (syntax.type === "CharacterClass" && syntax.negate) return false;
    return literalsIn(syntax).some(({ raw }) => raw === "\\n" || raw === "\n");
  }
}
