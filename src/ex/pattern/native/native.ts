// The back end that hands a pattern to `RegExp`.
import { splitsSurrogates } from "../../../core/text";
import { applyMarkers, type Match } from "../match";
import { nodesIn, sequence, type Node, type Tree } from "../tree/nodes";
import { groupsIn, markersIn } from "../tree/properties";
import { isPrintable, Printer } from "./print";

export interface Native {
  regexp: RegExp;
  /** Throws if the engine finds the pattern too large, or runs out of stack. */
  exec(text: string, from: number): Match | null;
}

/** The first match of a global expression at or after `from`. */
function firstMatch(regexp: RegExp, text: string, from: number): Match | null {
  regexp.lastIndex = from;
  let match = regexp.exec(text);
  // V8 tries assertions between the halves of a surrogate pair, even in Unicode mode.
  while (match?.[0] === "" && regexp.unicode && splitsSurrogates(text, match.index)) {
    regexp.lastIndex = match.index + 1;
    match = regexp.exec(text);
  }
  return match;
}

/** Runs `regexp`, which is global or sticky. `tidy` takes the traces of extra groups out of a match. */
function nativeFromRegExp(regexp: RegExp, tidy?: (match: Match) => Match): Native {
  return {
    regexp,
    exec(text, from) {
      const match = firstMatch(regexp, text, from);
      return match && tidy ? tidy(match) : match;
    },
  };
}

/** Gives null for a pattern that `RegExp` cannot run. If `sticky`, it tries only the given position. */
export function nativeFor(tree: Tree, { sticky = false } = {}): Native | null {
  const flags = (sticky ? "y" : "g") + tree.flags;
  if (tree.source !== undefined) return nativeFromRegExp(new RegExp(tree.source, flags));
  if (!isPrintable(tree.root)) return null;
  const parts = splitAtMarkers(tree.root);
  return parts ? withoutIndices(parts, flags) : withIndices(tree.root, flags);
}

/** A pattern of the form `before\zsmatched\zeafter`, in which both markers are optional. */
interface Parts {
  before?: Node;
  matched: Node;
  after?: Node;
}

/** Gives nothing if the pattern needs extra groups for more than that form. */
function splitAtMarkers(root: Node): Parts | undefined {
  const items = root.type === "sequence" ? root.items : [root];
  const start = items.findIndex((item) => item.type === "marker" && item.edge === "start");
  const end = items.findIndex((item) => item.type === "marker" && item.edge === "end");
  const needsExtraGroup = (node: Node): boolean =>
    node.type === "atomic" ||
    (node.type === "marker" && node !== items[start] && node !== items[end]);
  if (nodesIn(root).some(needsExtraGroup) || (end >= 0 && end < start)) return undefined;
  return {
    before: start < 0 ? undefined : sequence(items.slice(0, start)),
    matched: sequence(items.slice(start + 1, end < 0 ? undefined : end)),
    after: end < 0 ? undefined : sequence(items.slice(end + 1)),
  };
}

/** Runs `a\zsb\zec` as `(a)b(?=c)`, since the `d` flag makes each match many times dearer. */
function withoutIndices({ before, matched, after }: Parts, flags: string): Native {
  const printer = new Printer();
  let source = "";
  if (before) {
    printer.addGroup();
    source += `(${printer.print(before)})`;
  }
  source += printer.print(matched);
  if (after) source += `(?=${printer.print(after)})`;
  return nativeFromRegExp(new RegExp(source, flags), before && withoutFirstGroup);
}

function withoutFirstGroup(match: Match): Match {
  const [before] = match.splice(1, 1);
  match[0] = match[0].slice(before.length);
  match.origin = match.index;
  match.index += before.length;
  return match;
}

function withIndices(root: Node, flags: string): Native {
  const printer = new Printer();
  const regexp = new RegExp(printer.print(root), `d${flags}`);
  const { numbers } = printer;
  const markers = markersIn(root);
  const kept = [0, ...groupsIn(root).map((group) => numbers.get(group.number)!)];
  return nativeFromRegExp(regexp, (found) => {
    const { index, input, indices } = found;
    const texts = kept.map((number) => found[number]);
    const match = Object.assign(texts, { index, input, groups: undefined }) as Match;
    if (markers.length === 0) return match;
    return applyMarkers(match, markers, (marker) => indices![numbers.get(marker)!]?.[0]);
  });
}
