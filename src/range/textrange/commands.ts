// The commands of `execCommand`, under their classic names.
import { indentLess, indentMore, selectAll } from "@codemirror/commands";
import { Transaction, type EditorState, type StateCommand } from "@codemirror/state";
import { batch } from "../../core/batch";
import type { Editor } from "../../core/editor";
import { inBatch, stateOf } from "../../core/pending";
import type { Span } from "../../core/span";
import { toText } from "../../core/text";
import { canMoveInHistory, moveInHistory } from "../../core/undo";
import type { Direction } from "../../core/undo-host";
import { queryMarkup, setMarkup, toggleMarkup } from "../../markup/commands";
import type { MarkupName, MarkupQuery } from "../../markup/types";
import { setSelection } from "../selection";

interface ClassicCommand {
  /** Makes the command. It gets a state in which the range is the selection. */
  make(value: string | undefined): StateCommand;
  /** The markup that the queries read; of several, the first that is on. */
  markup?: MarkupName[];
}

function toggle(name: MarkupName): ClassicCommand {
  return { make: () => toggleMarkup(name), markup: [name] };
}

function address(name: MarkupName): ClassicCommand {
  return { make: (url) => setMarkup(name, true, url), markup: [name] };
}

function replaceWith(text: string, userEvent: string): StateCommand {
  return ({ state, dispatch }) => {
    if (state.readOnly || (!text && state.selection.main.empty)) return false;
    dispatch(state.update(state.replaceSelection(toText(text, state)), { userEvent }));
    return true;
  };
}

/** The blocks of `FormatBlock`, by the markup that they are. */
const blockTags = { heading: "h", codeBlock: "pre", quote: "blockquote" };
const blocks = Object.keys(blockTags) as (keyof typeof blockTags)[];

function formatBlock(value = ""): StateCommand {
  const tag = value.toLowerCase().replace(/[<>]|eading /g, "");
  const level = /^h([1-6])$/.exec(tag)?.[1];
  const name = level ? "heading" : blocks.slice(1).find((block) => blockTags[block] === tag);
  if (name) return setMarkup(name, true, level);
  const plain = /^(p|div|normal)$/.test(tag);
  return (target) => plain && blocks.some((block) => setMarkup(block, false)(target));
}

const commands: Record<string, ClassicCommand> = {
  bold: toggle("bold"),
  italic: toggle("italic"),
  strikethrough: toggle("strikethrough"),
  underline: toggle("underline"),
  insertorderedlist: toggle("orderedList"),
  insertunorderedlist: toggle("bulletList"),
  inserthorizontalrule: toggle("rule"),
  removeformat: toggle("removeFormat"),
  createlink: address("link"),
  insertimage: address("image"),
  unlink: { make: () => setMarkup("link", false), markup: ["link"] },
  formatblock: { make: formatBlock, markup: blocks },
  indent: { make: () => indentMore },
  outdent: { make: () => indentLess },
  delete: { make: () => replaceWith("", "delete") },
  inserttext: { make: (text = "") => replaceWith(text, "input") },
  selectall: { make: () => selectAll },
};

/** `Undo` and `Redo` act on the editor's history, and not on the range. */
function directionNamed(name: string): Direction | undefined {
  const key = `${name}`.toLowerCase();
  return key === "undo" || key === "redo" ? key : undefined;
}

export function isSupported(name: string): boolean {
  return directionNamed(name) !== undefined || commandNamed(name) !== undefined;
}

function commandNamed(name: string): ClassicCommand | undefined {
  const key = `${name}`.toLowerCase();
  return Object.hasOwn(commands, key) ? commands[key] : undefined;
}

function selecting(editor: Editor, { from, to }: Span): EditorState {
  return stateOf(editor).update({ selection: { anchor: from, head: to }, filter: false }).state;
}

/** Runs a command on `span`, which ends up where the command would leave the selection. */
export function execute(editor: Editor, span: Span, name: string, value?: string): boolean {
  const direction = directionNamed(name);
  if (direction) return moveInHistory(editor, direction);
  const command = commandNamed(name);
  if (!command) return false;
  const run = command.make(value);
  const dispatch = (transaction: Transaction): void =>
    batch(editor, () => {
      const { from, to } = transaction.newSelection.main;
      if (run === selectAll) setSelection(editor, from, to);
      else span.edit(transaction.changes, transaction.annotation(Transaction.userEvent)!);
      span.set(from, to);
    });
  return run({ state: selecting(editor, span), dispatch });
}

/** What a command's queries answer for `span`. */
export function query(editor: Editor, span: Span, name: string): MarkupQuery {
  const command = commandNamed(name);
  const state = selecting(editor, span);
  const none = { status: "off", value: "", enabled: false } as const;
  const direction = directionNamed(name);
  if (direction)
    return { ...none, enabled: !inBatch(editor) && canMoveInHistory(state, direction) };
  if (!command?.markup) {
    return { ...none, enabled: !!command && command.make("text")({ state, dispatch() {} }) };
  }
  const answers = command.markup.map((markup) => queryMarkup(state, markup));
  const index = answers.findIndex((answer) => answer && answer.status !== "off");
  const answer = answers[Math.max(index, 0)] ?? none;
  if (command === commands.unlink) return { ...none, enabled: answer.enabled && index === 0 };
  if (command !== commands.formatblock || answer === none) return answer;
  if (index < 0) return { ...answer, value: "p" };
  const level = index ? "" : answer.value;
  const uniform = answer.status === "on" && (index || level);
  return uniform
    ? { ...answer, value: blockTags[blocks[index]] + level }
    : { ...answer, status: "mixed", value: "" };
}
