// A Markdown list as a tree that can be rearranged, and then written back as small edits.
//
// How far a line has to be indented depends on every marker above it: "- " asks for two columns and
// "10. " for four, so even a new number can move an item's children. The commands therefore only
// move items in this tree. Writing it works out each marker and column from the outside in, and
// edits those that differ from the text.
//
//     1. a            1. a
//     2. b     Tab       1. b         b is the first item of a new list, at a's content column
//        - c                - c       c keeps its place within b
//     3. d            2. d
import { countColumn } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { indentOf, leastChange, linesOf } from "../../core/text";
import { isFencedCode, isListItem, isQuote, named } from "../markdown/nodes";
import type { Scope } from "../scope";
import type { MarkupEdit } from "../types";

/** What holds lists and other blocks: an item, or the outline itself. */
export interface Holder {
  content: (List | Block)[];
}

export interface Item extends Holder {
  mark: Extent;
  /** Its bullet or number in the text. */
  sign: string;
  /** The white space between the sign and the text. */
  gap: string;
  /** How many columns its sign is to the right of where the content of its holder starts. */
  offset: number;
  list: List;
}

export interface List {
  items: Item[];
  holder: Item | Outline;
  /** The bullet, or the first number. */
  firstSign: string;
  /** Whether all of its items have one number, as some writers prefer. */
  repeatsNumber: boolean;
  /** Whether it has gained or lost items, and so gets its signs anew. */
  isChanged: boolean;
}

/** Any other block in an item. It moves as a whole. */
interface Block {
  node: SyntaxNode;
  /** The column at which the content of its item starts in the text. */
  base: number;
}

/** The white space that follows a line's quote marks. Columns count from its start. */
interface Indentation extends Extent {
  text: string;
  /** The column in the line that counts as 0. */
  origin: number;
  width: number;
}

/** Markdown's tab stops, whatever the editor shows. */
const tabSize = 4;

const isListNode = named("BulletList", "OrderedList");

export function isList(part: List | Block | undefined): part is List {
  return part !== undefined && "items" in part;
}

function signAt({ firstSign, repeatsNumber }: List, index: number): string {
  const number = parseInt(firstSign);
  if (Number.isNaN(number) || repeatsNumber) return firstSign;
  return `${number + index}${firstSign.at(-1)}`;
}

/** The lists that follow each other in a quote or at the top level, with all that they hold. */
export class Outline implements Holder {
  readonly content: (List | Block)[] = [];
  /** By where their nodes start. */
  readonly items = new Map<number, Item>();
  readonly #scope: Scope;
  /** Matches what comes before a line's indentation: the marks of the quotes around the lists. */
  readonly #quoteMarks: RegExp;
  readonly #isQuoted: boolean;
  #usesTabs = false;

  /** Reads the outline that the node of a list item belongs to. */
  constructor(scope: Scope, itemNode: SyntaxNode) {
    this.#scope = scope;
    let first = itemNode.parent!;
    while (isListItem(first.parent!)) first = first.parent!.parent!;
    const depth = scope.path(first.from, 1).filter(isQuote).length;
    this.#isQuoted = depth > 0;
    this.#quoteMarks = new RegExp(`^([-+*.)\\d\\s]*>){${depth}}`);

    const isInOutline = (node: SyntaxNode): boolean =>
      isListNode(node) || node.name === "QuoteMark";
    while (first.prevSibling && isInOutline(first.prevSibling)) first = first.prevSibling;
    for (let node: SyntaxNode | null = first; node && isInOutline(node); node = node.nextSibling) {
      if (isListNode(node)) this.content.push(this.#readList(node, this, 0));
    }
  }

  /** Whether an item's sign is the first on its line, unlike that of `b` in `- - b`. */
  startsLine({ mark }: Item): boolean {
    return this.#indentationAt(mark.from)?.to === mark.from;
  }

  /** The edits that make the text what the tree has become. */
  write(): MarkupEdit[] {
    return this.#writeContent(this, 0);
  }

  #columnInLine(position: number): number {
    const line = this.#scope.state.doc.lineAt(position);
    return countColumn(line.text, tabSize, position - line.from);
  }

  /** Undefined for a line that trails a quote without its marks. */
  #indentationAt(position: number): Indentation | undefined {
    const line = this.#scope.state.doc.lineAt(position);
    const marks = this.#quoteMarks.exec(line.text)?.[0];
    if (marks === undefined) return undefined;
    const text = indentOf(line.text.slice(marks.length));
    const from = line.from + marks.length;
    const to = from + text.length;
    // The first space after a quote mark belongs to that.
    const origin = this.#columnInLine(from) + (this.#isQuoted ? 1 : 0);
    return { from, to, text, origin, width: Math.max(0, this.#columnInLine(to) - origin) };
  }

  #readList(node: SyntaxNode, holder: List["holder"], base: number): List {
    const list: List = { items: [], holder, firstSign: "", repeatsNumber: false, isChanged: false };
    list.items = node.getChildren("ListItem").map((child) => this.#readItem(child, list, base));
    list.firstSign = list.items[0].sign;
    list.repeatsNumber =
      list.items.length > 1 && list.items.every(({ sign }) => sign === list.firstSign);
    return list;
  }

  #readItem(node: SyntaxNode, list: List, base: number): Item {
    const mark = node.getChild("ListMark")!;
    const sign = this.#scope.source(mark);
    const indentation = this.#indentationAt(mark.from)!;
    this.#usesTabs ||= indentation.text.includes("\t");
    const column = Math.max(0, this.#columnInLine(mark.from) - indentation.origin);
    // More than four spaces start a code block.
    const gap = /^( {1,4}|\t)(?=\S)/.exec(this.#scope.text(mark.to, mark.to + 5))?.[0] ?? " ";
    const item: Item = { mark, sign, gap, offset: column - base, list, content: [] };
    const ownBase = this.#contentColumn(item, sign, column);
    for (let child = mark.nextSibling; child; child = child.nextSibling) {
      if (isListNode(child)) item.content.push(this.#readList(child, item, ownBase));
      else if (child.name !== "QuoteMark") item.content.push({ node: child, base: ownBase });
    }
    this.items.set(node.from, item);
    return item;
  }

  #contentColumn({ mark, gap }: Item, sign: string, column: number): number {
    const { origin } = this.#indentationAt(mark.from)!;
    return countColumn(" ".repeat(origin + column) + sign + gap, tabSize) - origin;
  }

  #writeContent({ content }: Holder, base: number): MarkupEdit[] {
    return content.flatMap((part) =>
      isList(part) ? this.#writeList(part, base) : this.#writeBlock(part, base),
    );
  }

  #writeList(list: List, base: number): MarkupEdit[] {
    let previous: { column: number; contentColumn: number } | undefined;
    return list.items.flatMap((item, index) => {
      const { from, to } = item.mark;
      const sign = list.isChanged ? signAt(list, index) : item.sign;
      let column = base + item.offset;
      // In a ragged list, an item could end up inside its new neighbour.
      if (previous && column >= previous.contentColumn) column = previous.column;
      previous = { column, contentColumn: this.#contentColumn(item, sign, column) };
      return [
        ...(this.startsLine(item) ? this.#indent(this.#indentationAt(from)!, column) : []),
        { from, to, insert: sign },
        ...this.#writeContent(item, previous.contentColumn),
      ];
    });
  }

  #writeBlock({ node, base }: Block, newBase: number): MarkupEdit[] {
    if (newBase === base) return [];
    const { doc } = this.#scope.state;
    const itemLine = doc.lineAt(node.parent!.from).number;
    const [first, last] = linesOf(doc, node);
    const edits: MarkupEdit[] = [];
    for (let number = Math.max(first, itemLine + 1); number <= last; number++) {
      const line = doc.line(number);
      const whole = this.#indentationAt(line.from);
      // A blank line stays as it is, and so does one that trails a paragraph without indentation.
      if (!whole || whole.to === line.to || whole.width < base) continue;
      const moving = isFencedCode(node) ? this.#upTo(whole, base) : whole;
      edits.push(...this.#indent(moving, moving.width + newBase - base));
    }
    return edits;
  }

  /** The part of an indentation that reaches `column`. In code, the tabs after that are text. */
  #upTo(whole: Indentation, column: number): Indentation {
    const { from, origin } = whole;
    let to = from;
    while (this.#columnInLine(to) - origin < column) to++;
    const text = whole.text.slice(0, to - from);
    return { from, to, text, origin, width: this.#columnInLine(to) - origin };
  }

  #indent({ from, text, width }: Indentation, newWidth: number): MarkupEdit[] {
    if (newWidth === width) return [];
    const tabs = this.#usesTabs && !this.#isQuoted ? Math.floor(newWidth / tabSize) : 0;
    const spaces = newWidth - tabs * tabSize + (this.#isQuoted ? 1 : 0);
    return [leastChange(text, "\t".repeat(tabs) + " ".repeat(spaces), from)];
  }
}
