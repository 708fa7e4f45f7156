// What the markup items do. Their titles, icons, keys and order are in `markup-looks.ts`.
import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { isEditable } from "../core/editor";
import { setMarkup, toggleMarkup } from "../markup/commands";
import { peekMarkup, peekScope } from "../markup/query";
import { markupTyping } from "../markup/typing/toggle";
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
import type { ToolbarChoice, ToolbarCommand, ToolbarControl, ToolbarItem } from "./item";
import { markupItemsWith, type Behaviour } from "./markup-looks";
import { tableBehaviours } from "./table-items";

/** What all markup items share. They follow the language at the cursor. */
function markupItem(name: string): Behaviour {
  return {
    visible: (state) => peekMarkup(state, name) !== null,
    enabled: (state) => isEditable(state) && peekMarkup(state, name)?.enabled === true,
    // If protected text refuses the italics, Mod-i must not go on to select the paragraph.
    keepsKey: true,
    mayLag: true,
  };
}

function button(name: string): Behaviour {
  return { ...markupItem(name), command: toggleMarkup(name) };
}

function toggle(name: string): Behaviour {
  return {
    ...button(name),
    active(state) {
      const status = peekMarkup(state, name)?.status;
      return status === "mixed" ? status : status === "on";
    },
  };
}

function inlineToggle(name: string): Behaviour {
  return { ...toggle(name), extension: markupTyping };
}

function heading(levels: readonly ToolbarChoice[]): Behaviour {
  return {
    ...markupItem("heading"),
    choices: levels.map((level) => ({
      ...level,
      command:
        level.value === "0" ? setMarkup("heading", false) : setMarkup("heading", true, level.value),
    })),
    value(state) {
      const query = peekMarkup(state, "heading");
      if (query?.status === "off") return "0";
      return query?.status === "on" ? query.value : "";
    },
  };
}

/** `command`, for a button whose key runs `onKey` instead. */
function withKeyCommand(command: ToolbarCommand, onKey: ToolbarCommand): ToolbarCommand {
  const own: ToolbarCommand = (view) => command(view);
  keyCommands.set(own, onKey);
  return own;
}

const toggleLink = toggleMarkup("link");

/** The button is a toggle, and takes a link off. Its key edits the link, and so never loses a URL. */
const link: Behaviour = {
  ...toggle("link"),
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

const imageToggle = toggle("image");

const image: Behaviour = {
  ...imageToggle,
  command: (view) =>
    (choosesFiles(view.state) && chooseImages(view)) || toggleMarkup("image")(view),
  active: (state) => !choosesFiles(state) && imageToggle.active!(state),
};

function hasTask(state: EditorState): boolean {
  return (peekMarkup(state, "taskList")?.status ?? "off") !== "off";
}

const taskDone: Behaviour = {
  command: withKeyCommand(toggleTaskDone, tickTask),
  visible: isInMarkdown,
  enabled: (state) => isEditable(state) && hasTask(state),
  active: (state) => hasTask(state) && isTicked(peekScope(state)),
  mayLag: true,
};

/** What Tab and Shift-Tab do in a list, for keyboards that have no Tab. */
function nesting(command: ToolbarCommand): Behaviour {
  const enabled = (state: EditorState): boolean =>
    isEditable(state) && itemAtStart(peekScope(state)) !== undefined;
  return { command, visible: isInMarkdown, enabled, mayLag: true };
}

const behaviours: Record<string, Behaviour> = {
  bold: inlineToggle("bold"),
  italic: inlineToggle("italic"),
  strikethrough: inlineToggle("strikethrough"),
  code: inlineToggle("code"),
  link,
  image,
  liftItem: nesting(liftListItem),
  nestItem: nesting(nestListItem),
  taskDone,
  ...tableBehaviours,
};

/** Any other item toggles the markup of its name. */
function behaviourOf({ name, choices, active }: ToolbarControl): Behaviour {
  if (name === "heading") return heading(choices!);
  return behaviours[name] ?? (active ? toggle(name) : button(name));
}

/** The markup commands, for Markdown and HTML. Each is absent where the language has no such markup. */
export const markdownItems: readonly ToolbarItem[] = markupItemsWith(behaviourOf);
