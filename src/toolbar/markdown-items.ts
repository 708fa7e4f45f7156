import { isEditable } from "../core/editor";
import { peekMarkup, setMarkup, toggleMarkup } from "../markup/commands";
import { iconButton, type icons } from "./icons";
import type { ToolbarControl, ToolbarItem } from "./item";
import { endingAfterTyping } from "./typing";

function followsLanguage(name: string): Partial<ToolbarControl> {
  return {
    visible: (state) => !!peekMarkup(state, name),
    enabled: (state) => isEditable(state) && !!peekMarkup(state, name)?.enabled,
  };
}

function button(name: keyof typeof icons, title: string, key?: string): ToolbarControl {
  return { ...iconButton(name, title, key), ...followsLanguage(name), command: toggleMarkup(name) };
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
  ...followsLanguage("heading"),
  choices: [0, 1, 2, 3, 4, 5, 6].map((level) => ({
    value: `${level}`,
    label: level ? `Heading ${level}` : "Paragraph",
    key: `Mod-Alt-${level}`,
    command: setMarkup("heading", level > 0, level || undefined),
  })),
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
