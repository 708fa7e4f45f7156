// The commands of `execCommand`, under their classic names.
import { indentLess, indentMore } from "@codemirror/commands";
import type { EditorState, StateCommand } from "@codemirror/state";
import { batch } from "../../core/batch";
import type { Editor } from "../../core/editor";
import { docOf, inBatch } from "../../core/pending";
import type { Span } from "../../core/span";
import { toText } from "../../core/text";
import { canMoveInHistory, moveInHistory } from "../../core/undo";
import type { Direction } from "../../core/undo-host";
import { setMarkup, toggleMarkup } from "../../markup/commands";
import { queryMarkup } from "../../markup/query";
import type { MarkupName, MarkupQuery } from "../../markup/types";
import { setSelection } from "../selection";
import { runOnSpan, stateSelecting, type FilterOptions } from "./filtering";

interface ClassicCommand {
  /** Acts on `span`, which ends up where the command would leave the selection. */
  execute(editor: Editor, span: Span, value: string | undefined): boolean;
  /** What the queries answer. In `state`, the range is the selection. */
  query(state: EditorState, editor: Editor): MarkupQuery;
}

type MakeCommand = (value: string | undefined) => StateCommand;

const disabled: MarkupQuery = { status: "off", value: "", enabled: false };

/** The `execute` that runs a `StateCommand` as if the range were the selection. */
function running(make: MakeCommand, options?: FilterOptions): ClassicCommand["execute"] {
  return (editor, span, value) => runOnSpan(editor, span, make(value), options);
}

/** A command that writes the markup `name`. By default it toggles it. */
function markup(name: MarkupName, make: MakeCommand = () => toggleMarkup(name)): ClassicCommand {
  return {
    execute: running(make),
    query: (state) => queryMarkup(state, name) ?? disabled,
  };
}

/** A command that edits plain text, and so applies in any editor that is not read-only. */
function editing(make: MakeCommand, options?: FilterOptions): ClassicCommand {
  return {
    execute: running(make, options),
    query: (state) => ({ ...disabled, enabled: !state.readOnly }),
  };
}

function historyMove(direction: Direction): ClassicCommand {
  return {
    execute: (editor) => moveInHistory(editor, direction),
    query: (state, editor) => ({
      ...disabled,
      enabled: !inBatch(editor) && canMoveInHistory(state, direction),
    }),
  };
}

function replaceSelection(text: string, userEvent: string): StateCommand {
  return ({ state, dispatch }) => {
    if (state.readOnly || (!text && state.selection.main.empty)) return false;
    dispatch(state.update(state.replaceSelection(toText(text, state)), { userEvent }));
    return true;
  };
}

const deleteText: ClassicCommand = {
  execute: running(() => replaceSelection("", "delete")),
  query: (state) => ({ ...disabled, enabled: !state.readOnly && !state.selection.main.empty }),
};

const selectAll: ClassicCommand = {
  execute(editor, span) {
    batch(editor, () => {
      const { length } = docOf(editor);
      setSelection(editor, 0, length);
      span.set(0, length);
    });
    return true;
  },
  query: () => ({ ...disabled, enabled: true }),
};

const unlink: ClassicCommand = {
  execute: running(() => setMarkup("link", false)),
  query(state) {
    const link = queryMarkup(state, "link") ?? disabled;
    return { ...disabled, enabled: link.enabled && link.status !== "off" };
  },
};

/** The blocks of `FormatBlock`. A heading's tag is followed by its level. */
const blocks = [
  { name: "heading", tag: "h" },
  { name: "codeBlock", tag: "pre" },
  { name: "quote", tag: "blockquote" },
] as const;

/** `value` is a tag name such as `h1`, also written `<h1>` or `Heading 1`. */
function formatBlock(value = ""): StateCommand {
  const tag = value.toLowerCase().replace(/[<>]/g, "").replace("heading ", "h");
  const level = /^h([1-6])$/.exec(tag)?.[1];
  if (level) return setMarkup("heading", true, level);
  if (tag === "pre") return setMarkup("codeBlock", true);
  if (tag === "blockquote") return setMarkup("quote", true);
  if (!["p", "div", "normal"].includes(tag)) return () => false;
  return (target) => blocks.some(({ name }) => setMarkup(name, false)(target));
}

/** The first block that any of the selection is in, with its tag name as the value. */
function queryBlock(state: EditorState): MarkupQuery {
  for (const { name, tag } of blocks) {
    const answer = queryMarkup(state, name);
    if (!answer || answer.status === "off") continue;
    const level = name === "heading" ? answer.value : "";
    const hasMixedLevels = name === "heading" && !level;
    if (answer.status === "mixed" || hasMixedLevels)
      return { ...answer, status: "mixed", value: "" };
    return { ...answer, value: tag + level };
  }
  const heading = queryMarkup(state, "heading");
  return heading ? { ...heading, value: "p" } : disabled;
}

const commands: Record<string, ClassicCommand> = {
  bold: markup("bold"),
  italic: markup("italic"),
  strikethrough: markup("strikethrough"),
  underline: markup("underline"),
  insertorderedlist: markup("orderedList"),
  insertunorderedlist: markup("bulletList"),
  inserthorizontalrule: markup("rule"),
  removeformat: markup("removeFormat"),
  createlink: markup("link", (url) => setMarkup("link", true, url)),
  insertimage: markup("image", (url) => setMarkup("image", true, url)),
  unlink,
  formatblock: { execute: running(formatBlock), query: queryBlock },
  undo: historyMove("undo"),
  redo: historyMove("redo"),
  indent: editing(() => indentMore),
  outdent: editing(() => indentLess),
  delete: deleteText,
  inserttext: editing((text = "") => replaceSelection(text, "input"), { indivisible: true }),
  selectall: selectAll,
};

/** The command of that name, whatever its case. */
export function commandNamed(name: string): ClassicCommand | undefined {
  const key = `${name}`.toLowerCase();
  return Object.hasOwn(commands, key) ? commands[key] : undefined;
}

/** What a command's queries answer for `span`. */
export function query(editor: Editor, span: Span, name: string): MarkupQuery {
  return commandNamed(name)?.query(stateSelecting(editor, span), editor) ?? disabled;
}
