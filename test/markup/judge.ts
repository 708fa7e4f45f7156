// Judges a toggle by how reference renderers show the text before and after it.
//
// A toggle passes if the same words are shown, links lead where they did, the blocks outside the
// selection keep their shape, and the markup really is on or off at the selected word.
import { EditorState } from "@codemirror/state";
import { queryMarkup, toggleMarkup } from "codemirror-cockpit";
import { Parser } from "commonmark";
import MarkdownIt from "markdown-it";

/** A leaf block: its lines, the names of the blocks around it, and its pieces of text. */
const newBlock = (first, last, shape) => ({ first, last, shape, pieces: [] });

const withoutTags = (html) => html.replace(/<!--[^]*?-->|<[^>]*>/g, "");
const targetsIn = (html) =>
  Array.from(html.matchAll(/\b(?:href|src)=["']?([^"'\s>]*)/g), (match) => match[1]);

/** The reference implementation of CommonMark. */
export function commonmark(source) {
  const page = { blocks: [], links: [], hasHTML: false };
  const walker = new Parser().parse(source).walker();
  for (let step; (step = walker.next());) {
    if (!step.entering) continue;
    const { node } = step;
    const around = [];
    for (let each = node; each.parent; each = each.parent) {
      around.unshift(each.type === "item" ? each.listType : each.type + (each.level ?? ""));
    }
    if (/^(paragraph|heading|code_block|html_block|thematic_break)$/.test(node.type)) {
      const [[first], [last]] = node.sourcepos;
      page.blocks.push(newBlock(first, last, around.join(" ")));
    }
    const isHTML = node.type.startsWith("html");
    page.hasHTML ||= isHTML;
    if (node.destination !== null) page.links.push(node.destination);
    if (isHTML) page.links.push(...targetsIn(node.literal));
    const text = isHTML ? withoutTags(node.literal) : (node.literal ?? "");
    page.blocks.at(-1)?.pieces.push({ text, around, isProse: node.type === "text" });
  }
  return page;
}

const markdownIt = new MarkdownIt({ html: true });
const commonmarkNames = {
  blockquote: "block_quote",
  bullet_list: "bullet",
  ordered_list: "ordered",
  em: "emph",
};

/** markdown-it, which also has GitHub's tables and strikethrough. */
export function github(source) {
  const page = { blocks: [], links: [], hasHTML: false };
  const around = [];
  let lines;
  const visit = (token, isInline) => {
    const type = token.type.replace(/_(open|close)$/, "");
    const name = type === "heading" ? `heading${token.tag[1]}` : (commonmarkNames[type] ?? type);
    lines = isInline ? lines : (token.map ?? lines);
    if (token.nesting > 0) around.push(name);
    if (token.nesting < 0) around.pop();
    if (!isInline && token.nesting === 0) {
      page.blocks.push(newBlock(lines[0] + 1, lines[1], [...around, type].join(" ")));
    }
    const isHTML = type.startsWith("html");
    page.hasHTML ||= isHTML;
    page.links.push(...[token.attrGet("href") ?? token.attrGet("src") ?? []].flat());
    if (isHTML) page.links.push(...targetsIn(token.content));
    if (token.children) return token.children.forEach((child) => visit(child, true));
    const text = isHTML ? withoutTags(token.content) : token.content;
    page.blocks.at(-1)?.pieces.push({ text, around: [...around], isProse: type === "text" });
  };
  for (const token of markdownIt.parse(source, {})) visit(token, false);
  return page;
}

const piecesOf = (page) => page.blocks.flatMap(({ pieces }) => pieces);
const textOf = (pieces) => pieces.map(({ text }) => text.replace(/\s+/g, "")).join("");

/** Whether a page shows raw HTML or markers that found no partner. */
export function isUntidy(page) {
  return page.hasHTML || piecesOf(page).some(({ text, isProse }) => isProse && /[*_`]/.test(text));
}

/** For each command, the node that it should put around text. */
export const commands = {
  bold: /^strong$/,
  italic: /^emph$/,
  quote: /^block_quote$/,
  bulletList: /^bullet$/,
  orderedList: /^ordered$/,
  heading: /^heading/,
};

/** The piece of `page` that shows the character at `index` of its text. */
function pieceAt(page, index) {
  let end = 0;
  return piecesOf(page).find((piece) => (end += textOf([piece]).length) > index);
}

/** Where the word at `position` is in the text that is shown, found by putting a sign into it. */
function shownIndex(render, doc, position, page) {
  const probed = textOf(piecesOf(render(`${doc.slice(0, position)}ǂ${doc.slice(position)}`)));
  return probed.replace("ǂ", "") === textOf(piecesOf(page)) ? probed.indexOf("ǂ") : -1;
}

/** The shape of the block at each character that is shown. */
const shapesOf = (page) =>
  page.blocks.flatMap((block) =>
    Array.from({ length: textOf(block.pieces).length }, (_, offset) => ({ block, offset })),
  );

/** The blocks that a command may reshape: the cursor's own, and those of its list or its table. */
function reach(doc, position, name, { blocks }) {
  const line = doc.slice(0, position).split("\n").length;
  const own = blocks.findIndex(({ first, last }) => first <= line && line <= last);
  const movesTogether = name === "heading" ? /table/ : /bullet|ordered|table/;
  const isMoved = (index) => movesTogether.test(blocks[index]?.shape ?? "");
  let [first, last] = [own, own];
  while (isMoved(own) && isMoved(first - 1)) first--;
  while (isMoved(own) && isMoved(last + 1)) last++;
  return new Set(own < 0 ? [] : blocks.slice(first, last + 1));
}

function changedShape(before, after, mayChange) {
  const later = shapesOf(after);
  return shapesOf(before).some(({ block, offset }, index) => {
    if (mayChange.has(block)) return false;
    const now = later[index];
    // Indented code below a new item has no way to stay out of it.
    if (/code_block$/.test(block.shape) && /code_block$/.test(now.block.shape)) return false;
    return now.block.shape !== block.shape || now.offset !== offset;
  });
}

/**
 * Toggles `name` at `position`, or over everything. The verdict is "passed", "no prose" or
 * "refused" if nothing changed, or else what went wrong.
 */
export function judge({ doc, position, name, language, render, before = render(doc) }) {
  const isAll = position === undefined;
  const selection = isAll ? { anchor: 0, head: doc.length } : { anchor: position };
  const state = EditorState.create({ doc, selection, extensions: language });
  const turnsOn = queryMarkup(state, name)?.status !== "on";
  let result = doc;
  toggleMarkup(name)({ state, dispatch: ({ newDoc }) => (result = newDoc.toString()) });
  const outcome = (verdict) => ({ verdict, result });

  const index = isAll ? -1 : shownIndex(render, doc, position, before);
  const isInline = name === "bold" || name === "italic";
  const takesIt = ({ isProse, text, around }) =>
    isProse && /[\p{L}\p{N}]/u.test(text) && (isInline || !around.includes("table"));
  const atWord = index < 0 ? [] : [pieceAt(before, index)];
  const prose = (isAll ? piecesOf(before) : atWord).filter(takesIt);
  if (result === doc) return outcome(prose.length ? "refused" : "no prose");

  const after = render(result);
  if (textOf(piecesOf(after)) !== textOf(piecesOf(before))) return outcome("other words");
  if (after.links.join("\n") !== before.links.join("\n")) return outcome("other links");
  const selected = isAll ? new Set(before.blocks) : reach(doc, position, name, before);
  const mayChange = isInline ? new Set() : selected;
  if (changedShape(before, after, mayChange)) return outcome("other blocks");
  if (isAll || !prose.length) return outcome("passed");
  const count = (piece) => piece.around.filter((node) => commands[name].test(node)).length;
  const [was, is] = [count(prose[0]), count(pieceAt(after, index))];
  const hasEffect = turnsOn ? is > 0 : is < was || (was === 0 && is === 0);
  return outcome(hasEffect ? "passed" : "no effect");
}
