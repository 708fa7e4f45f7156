// A recursive-descent parser for Vim's patterns:
//
//   alternatives = branch (\| branch)*
//   branch       = sequence (\& sequence)*
//   sequence     = (atom suffix?)*            a suffix is a repeat or a \@ form
import { message } from "../../../core/phrase";
import { unsupported } from "../../error";
import { badPattern, checkNesting, checkWordEdges } from "../errors";
import { choice, look, repeat, sequence, type Node, type Tree } from "../tree/nodes";
import { lettersIn, markersIn, namesLineBreak } from "../tree/properties";
import { asciiText, type CaseRule, type Parsed, type TextKind } from "./parsed";
import { characterCode, collectionContent, collectionRest } from "./vim-classes";
import { escapeClasses, fromCode } from "./vim-classes";
import { joined, VimLeaves } from "./vim-leaves";
import { readPlace } from "./vim-places";
import { VimTokens } from "./vim-tokens";

export interface VimSettings {
  magic: boolean;
  /** The last replacement, which `~` matches. */
  previous?: string;
  /** Whether the text is a string of an expression, which is one line whatever it holds. */
  inString?: boolean;
}

/** What makes a `$` before it the end of a line. */
const afterLineEnd = /(?:\\[cCmMvV])*(?:$|\\[|&)n])/y;
/** No text is as long as this, and `RegExp` reads no larger count. */
const maxCount = 2 ** 31 - 1;

export function parseVim(source: string, settings: VimSettings, ignoresCase: CaseRule): Parsed {
  const { inString = false } = settings;
  const parser = new Parser(source, settings, new VimLeaves(asciiText, false, inString));
  const root = parser.parse();
  const ignoreCase = parser.ignoreCase ?? ignoresCase(lettersIn(root));
  // The `i` flag would also apply to a class such as `\u`, which has to keep its case.
  const bothCases = ignoreCase && parser.keepsCase;
  const flags = ignoreCase && !bothCases ? "imu" : "mu";
  const treeFor = (kind: TextKind): Tree => ({
    root: new Parser(source, settings, new VimLeaves(kind, bothCases, inString)).parse(),
    flags,
  });
  const tree = bothCases ? treeFor(asciiText) : { root, flags };
  return { tree, treeFor, spansLines: !inString && namesLineBreak(root) };
}

/** After a literal line break, `^` is an anchor again. */
function isLineBreak(atom: Node): boolean {
  const first = atom.type === "sequence" ? atom.items[0] : atom;
  return first?.type === "character" && first.within === "\n";
}

class Parser {
  /** What `\c` or `\C` asked for. */
  ignoreCase?: boolean;
  /** Whether there is a class to which ignoring case does not apply. */
  keepsCase = false;
  readonly #tokens: VimTokens;
  readonly #leaves: VimLeaves;
  readonly #previous?: string;
  readonly #closedGroups = new Set<number>();
  #groupCount = 0;
  #wordEdgeCount = 0;
  #depth = 0;

  constructor(source: string, { magic, previous }: VimSettings, leaves: VimLeaves) {
    this.#tokens = new VimTokens(source, magic);
    this.#leaves = leaves;
    this.#previous = previous;
  }

  parse(): Node {
    // This chooses one of Vim's own engines.
    this.#tokens.take(/\\%#=[012]/y);
    const root = this.#alternatives();
    if (this.#special) throw badPattern(message`a ) has no (`);
    return root;
  }

  get #special(): string {
    return this.#tokens.current.special;
  }

  #alternatives(): Node {
    const branches = [this.#branch()];
    while (this.#special === "|") branches.push(this.#branch());
    return choice(branches);
  }

  /** In `a\&b`, both have to match at the same position, and the match is that of `b`. */
  #branch(): Node {
    const conditions: Node[] = [];
    let last = this.#sequence();
    while (this.#special === "&") {
      for (const marker of markersIn(last)) if (marker.edge === "start") marker.edge = "ignored";
      conditions.push(look(last));
      last = this.#sequence();
    }
    return sequence([...conditions, last]);
  }

  #sequence(): Node {
    const tokens = this.#tokens;
    const items: Node[] = [];
    let atStart = true;
    tokens.advance();
    while (tokens.current.character && !["|", "&", ")"].includes(this.#special)) {
      if (this.#applySwitch()) {
        tokens.advance();
        continue;
      }
      const isGroup = this.#special === "%" && tokens.peek(/\(/y) !== null;
      const atom = this.#atom(atStart);
      tokens.advance();
      const isCaret = !isGroup && atom.type === "assertion" && atom.edge === "lineStart";
      // A star after a leading `^` is itself.
      if (atStart && isCaret && this.#special === "*") tokens.current.special = "";
      const withSuffix = this.#suffix(atom);
      if (withSuffix) tokens.advance();
      atStart = !withSuffix && !isGroup && isLineBreak(atom);
      items.push(withSuffix ?? atom);
    }
    return joined(items);
  }

  /** Obeys the current token if it is `\c`, `\C` or a magic level. `\c` wins over `\C`. */
  #applySwitch(): boolean {
    if (this.#special === "c") this.ignoreCase = true;
    else if (this.#special === "C") this.ignoreCase ??= false;
    else return this.#tokens.switchLevel();
    return true;
  }

  /** Applies the current token to `atom`, if it is a suffix. */
  #suffix(atom: Node): Node | undefined {
    switch (this.#special) {
      case "*":
        return repeat(atom, 0, Infinity);
      case "+":
        return repeat(atom, 1, Infinity);
      case "=":
      case "?":
        return repeat(atom, 0, 1);
      case "{":
        return this.#counted(atom);
      case "@":
        return this.#lookaround(atom);
      default:
        return undefined;
    }
  }

  #counted(atom: Node): Node {
    const match = this.#tokens.takeMatch(/(?<minus>-?)(?<least>\d*)(?:,(?<most>\d*))?\\?\}/y);
    if (!match) throw badPattern(message`a repeat should look like {2}, {2,5} or {-}`);
    const { minus, least, most = least } = match.groups!;
    const first = Math.min(Number(least), maxCount);
    const second = most ? Math.min(Number(most), maxCount) : Infinity;
    return repeat(atom, Math.min(first, second), Math.max(first, second), minus === "-");
  }

  #lookaround(atom: Node): Node {
    const match = this.#tokens.takeMatch(/(?<bytes>\d*)(?<form><?[=!]|>)/y);
    if (!match) throw badPattern(message`\\@ needs one of = ! <= <! >`);
    const { bytes, form } = match.groups!;
    if (form === ">") return { type: "atomic", body: atom };
    const behind = form.startsWith("<");
    const maxBytes = behind && Number(bytes) > 0 ? Number(bytes) : undefined;
    return look(atom, { behind, negated: form.endsWith("!"), maxBytes });
  }

  #atom(atStart: boolean): Node {
    const tokens = this.#tokens;
    const { character, special, hasBackslash } = tokens.current;
    switch (special) {
      case "":
        return this.#literal(character, hasBackslash ? "" : character);
      case "^":
        return atStart || tokens.anchorsAnywhere ? this.#leaves.lineStart() : this.#literal("^");
      case "$": {
        const isAnchor = tokens.anchorsAnywhere || tokens.peek(afterLineEnd);
        return isAnchor ? this.#leaves.lineEnd() : this.#literal("$");
      }
      case "<":
      case ">":
        checkWordEdges(++this.#wordEdgeCount);
        return this.#leaves.wordEdge(special === "<" ? "start" : "end");
      case "(":
        return this.#capturingGroup();
      case "~":
        if (this.#previous === undefined) throw badPattern(message`~ needs an earlier replacement`);
        return sequence(Array.from(this.#previous, (each) => this.#leaves.character(each)));
      case "%":
        return this.#percentAtom();
      case "_":
        return this.#underscoreAtom();
      case "z":
        return this.#marker();
      case "Z":
        throw unsupported("\\Z");
    }
    if (/[1-9]/.test(special)) return this.#reference(Number(special));
    const set = this.#set(special, false);
    if (set) return set;
    const isItself = special === "[" || special === "0" || (special === "*" && atStart);
    if (isItself) return this.#literal(special);
    throw badPattern(message`${special} has nothing to repeat`);
  }

  #literal(character: string, letters = ""): Node {
    return this.#leaves.literal(character, this.#tokens.take(/\p{M}*/uy)!, letters);
  }

  /** `.`, `[…]` or a class such as `\s`; undefined if `name` starts none of them. */
  #set(name: string, withBreak: boolean): Node | undefined {
    if (name === ".") return this.#leaves.set({ inside: "" }, { negated: true, withBreak });
    if (name === "[") return this.#collection(withBreak);
    const content = escapeClasses[name.toLowerCase()];
    if (!content) return undefined;
    if (content.keepsCase) this.keepsCase = true;
    const isCapital = name !== name.toLowerCase();
    const withoutDigits = isCapital && content.capitalDropsDigits;
    const negated = isCapital && !withoutDigits;
    return this.#leaves.set(content, { negated, withBreak, withoutDigits });
  }

  #collection(withBreak: boolean): Node | undefined {
    const rest = this.#tokens.take(collectionRest);
    if (!rest) return undefined;
    const negated = rest.startsWith("^");
    const written = rest.slice(negated ? 1 : 0, -1);
    const content = collectionContent(written, this.#leaves.bothCases);
    if (content.keepsCase) this.keepsCase = true;
    const letters = written.replace(/\\./g, "");
    return this.#leaves.set(content, { negated, withBreak, letters });
  }

  #underscoreAtom(): Node {
    const name = this.#tokens.take(/[^]?/uy)!;
    if (name === "^") return this.#leaves.lineStart();
    if (name === "$") return this.#leaves.lineEnd();
    const set = this.#set(name, true);
    if (!set) throw badPattern(message`\\_${name} is not a class`);
    return set;
  }

  #percentAtom(): Node {
    const code = this.#tokens.take(characterCode);
    // As in Vim, a capital among the hexadecimal digits counts for `smartcase`.
    if (code) return this.#literal(fromCode(code), code.slice(1));
    const place = readPlace(this.#tokens);
    if (place) return place;
    const name = this.#tokens.take(/[<>]?(?:\d+|\.)?[^]?/uy);
    if (name === "(") return this.#groupBody();
    if (name === "[") return this.#optionalTail();
    if (name === "^") return this.#leaves.textStart();
    if (name === "$") return this.#leaves.textEnd();
    throw unsupported(`\\%${name}`);
  }

  /** The rest of `\%[abc]`, which matches as much of "abc" as there is. */
  #optionalTail(): Node {
    this.#tokens.advance();
    const { character } = this.#tokens.current;
    if (!character) throw badPattern(message`a \\%[ is not closed`);
    if (character === "]") return sequence([]);
    return this.#nested(() => repeat(sequence([this.#atom(false), this.#optionalTail()]), 0, 1));
  }

  #marker(): Node {
    const name = this.#tokens.take(/[^]?/uy);
    if (name === "s") return { type: "marker", edge: "start" };
    if (name === "e") return { type: "marker", edge: "end" };
    throw unsupported(`\\z${name}`);
  }

  #capturingGroup(): Node {
    const number = ++this.#groupCount;
    if (number > 9) throw badPattern(message`it has more than 9 groups; use \\%( for the rest`);
    const body = this.#groupBody();
    this.#closedGroups.add(number);
    return { type: "group", body, number };
  }

  #groupBody(): Node {
    const body = this.#nested(() => this.#alternatives());
    if (this.#special !== ")") throw badPattern(message`a ( is not closed`);
    return body;
  }

  #reference(number: number): Node {
    if (!this.#closedGroups.has(number)) {
      throw badPattern(message`\\${number} comes before its group ends`);
    }
    return { type: "reference", groups: [number] };
  }

  #nested(parse: () => Node): Node {
    checkNesting(++this.#depth);
    const parsed = parse();
    this.#depth--;
    return parsed;
  }
}
