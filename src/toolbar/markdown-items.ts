import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { isEditable } from "../core/editor";
import { setMarkup, toggleMarkup } from "../markup/commands";
import { peekMarkup, peekScope } from "../markup/query";
import { markupTyping } from "../markup/typing";
import { isInMarkdown } from "../markup/writing/command";
import { chooseImages } from "../markup/writing/images";
import { tickTask } from "../markup/writing/keys";
import { editLink } from "../markup/writing/links";
import {
  isTicked,
  itemAtStart,
  liftListItem,
  nestListItem,
  toggleTaskDone,
} from "../markup/writing/lists";
import { uploader } from "../markup/writing/uploads";
import { keyCommands } from "./config";
import { iconButton, type icons } from "./icons";
import type { ToolbarCommand, ToolbarControl, ToolbarItem } from "./item";
import { tableMenu } from "./table-items";

/** What all markup items share. They follow the language at the cursor. */
function markupItem(name: string): Partial<ToolbarControl> {
  return {
    visible: (state) => peekMarkup(state, name) !== null,
    enabled: (state) => isEditable(state) && peekMarkup(state, name)?.enabled === true,
    // If protected text refuses the italics, Mod-i must not go on to select the paragraph.
    keepsKey: true,
    mayLag: true,
  };
}

function button(name: keyof typeof icons, title: string, key?: string): ToolbarControl {
  return { ...iconButton(name, title, key), ...markupItem(name), command: toggleMarkup(name) };
}

function toggle(name: keyof typeof icons, title: string, key?: string): ToolbarControl {
  return {
    ...button(name, title, key),
    active(state) {
      const status = peekMarkup(state, name)?.status;
      return status === "mixed" ? status : status === "on";
    },
  };
}

function inlineToggle(name: keyof typeof icons, title: string, key: string): ToolbarControl {
  return { ...toggle(name, title, key), extension: markupTyping };
}

const heading: ToolbarControl = {
  name: "heading",
  title: "Heading",
  className: "",
  ...markupItem("heading"),
  opensMenu: true,
  choices: [
    { value: "0", label: "Paragraph", key: "Mod-Alt-0", command: setMarkup("heading", false) },
    ...[1, 2, 3, 4, 5, 6].map((level) => ({
      value: `${level}`,
      label: `Heading ${level}`,
      key: `Mod-Alt-${level}`,
      command: setMarkup("heading", true, level),
    })),
  ],
  value(state) {
    const query = peekMarkup(state, "heading");
    if (query?.status === "off") return "0";
    return query?.status === "on" ? query.value : "";
  },
};

/** `command`, for a button whose key runs `onKey` instead. */
function withKeyCommand(command: ToolbarCommand, onKey: ToolbarCommand): ToolbarCommand {
  const own: ToolbarCommand = (view) => command(view);
  keyCommands.set(own, onKey);
  return own;
}

const toggleLink = toggleMarkup("link");

/** The button is a toggle, and takes a link off. Its key edits the link, and so never loses a URL. */
const link: ToolbarControl = {
  ...toggle("link", "Link", "Mod-k"),
  command: withKeyCommand(toggleLink, (view) => editLink(view) || toggleLink(view)),
};

/** With `upload`, the button adds an image, unless the selection is in one. Beside one is not in it. */
function choosesFiles(state: EditorState): boolean {
  if (!state.facet(uploader)) return false;
  if (peekMarkup(state, "image")?.status !== "on") return true;
  const scope = peekScope(state);
  const isAround = (node: SyntaxNode): boolean =>
    scope.role(node) !== "block" && node.from < scope.from;
  return scope.from === scope.to && !scope.path(scope.from, 1).some(isAround);
}

const imageToggle = toggle("image", "Image");

const image: ToolbarControl = {
  ...imageToggle,
  command: (view) =>
    (choosesFiles(view.state) && chooseImages(view)) || toggleMarkup("image")(view),
  active: (state) => !choosesFiles(state) && imageToggle.active!(state),
};

function hasTask(state: EditorState): boolean {
  return (peekMarkup(state, "taskList")?.status ?? "off") !== "off";
}

const taskDone: ToolbarControl = {
  ...iconButton("taskDone", "Task done", "Mod-Enter"),
  command: withKeyCommand(toggleTaskDone, tickTask),
  visible: isInMarkdown,
  enabled: (state) => isEditable(state) && hasTask(state),
  active: (state) => hasTask(state) && isTicked(peekScope(state)),
  mayLag: true,
};

/** What Tab and Shift-Tab do in a list, for keyboards that have no Tab. */
function nesting(name: keyof typeof icons, title: string, command: ToolbarCommand): ToolbarControl {
  const enabled = (state: EditorState): boolean =>
    isEditable(state) && itemAtStart(peekScope(state)) !== undefined;
  return { ...iconButton(name, title), command, visible: isInMarkdown, enabled, mayLag: true };
}

/** The markup commands, for Markdown and HTML. Each is absent where the language has no such markup. */
export const markdownItems: readonly ToolbarItem[] = [
  heading,
  "|",
  inlineToggle("bold", "Bold", "Mod-b"),
  inlineToggle("italic", "Italic", "Mod-i"),
  inlineToggle("strikethrough", "Strikethrough", "Mod-Shift-x"),
  inlineToggle("code", "Code", "Mod-e"),
  button("removeFormat", "Remove formatting", "Mod-\\"),
  "|",
  toggle("bulletList", "Bullet list", "Mod-Shift-8"),
  toggle("orderedList", "Numbered list", "Mod-Shift-7"),
  toggle("taskList", "Task list", "Mod-Shift-9"),
  toggle("quote", "Quote", "Mod-Shift-."),
  toggle("codeBlock", "Code block", "Mod-Alt-c"),
  "|",
  link,
  image,
  tableMenu,
  toggle("rule", "Horizontal rule"),
  "|",
  nesting("liftItem", "Lift list item", liftListItem),
  nesting("nestItem", "Nest list item", nestListItem),
  taskDone,
];
