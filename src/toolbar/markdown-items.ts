import { isEditable } from "../core/editor";
import { setMarkup, toggleMarkup } from "../markup/commands";
import { peekMarkup } from "../markup/query";
import { iconButton, type icons } from "./icons";
import type { ToolbarControl, ToolbarItem } from "./item";
import { endingAfterTyping } from "./typing";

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
  return { ...toggle(name, title, key), command: endingAfterTyping(toggleMarkup(name)) };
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
  toggle("link", "Link", "Mod-k"),
  toggle("image", "Image"),
  toggle("rule", "Horizontal rule"),
];
