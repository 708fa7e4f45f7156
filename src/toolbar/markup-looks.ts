// What the markup items look like, and their order. What they do is in `markdown-items.ts`. The two
// are apart so that the lazy entry can draw the toolbar before it has fetched the markup commands.
import { iconButton, type icons } from "./icons";
import { entriesOf, isControl, type ToolbarControl, type ToolbarItem } from "./item";

function toggle(name: keyof typeof icons, title: string, key?: string): ToolbarControl {
  return { ...iconButton(name, title, key), active: () => false };
}

const heading: ToolbarControl = {
  name: "heading",
  title: "Heading",
  className: "",
  opensMenu: true,
  choices: [
    { value: "0", label: "Paragraph", key: "Mod-Alt-0" },
    ...[1, 2, 3, 4, 5, 6].map((level) => ({
      value: `${level}`,
      label: `Heading ${level}`,
      key: `Mod-Alt-${level}`,
    })),
  ],
};

const table: ToolbarControl = {
  ...iconButton("table", "Table"),
  menu: [
    iconButton("insertTable", "Insert table"),
    "|",
    iconButton("addRowAbove", "Add row above"),
    iconButton("addRowBelow", "Add row below"),
    iconButton("addColumnLeft", "Add column to the left"),
    iconButton("addColumnRight", "Add column to the right"),
    "|",
    toggle("alignLeft", "Align left"),
    toggle("alignCenter", "Align center"),
    toggle("alignRight", "Align right"),
    iconButton("formatTable", "Line up columns"),
    "|",
    iconButton("deleteRow", "Delete row"),
    iconButton("deleteColumn", "Delete column"),
    iconButton("deleteTable", "Delete table"),
  ],
};

const looks: readonly ToolbarItem[] = [
  heading,
  "|",
  toggle("bold", "Bold", "Mod-b"),
  toggle("italic", "Italic", "Mod-i"),
  toggle("strikethrough", "Strikethrough", "Mod-Shift-x"),
  toggle("code", "Code", "Mod-e"),
  iconButton("removeFormat", "Remove formatting", "Mod-\\"),
  "|",
  toggle("bulletList", "Bullet list", "Mod-Shift-8"),
  toggle("orderedList", "Numbered list", "Mod-Shift-7"),
  toggle("taskList", "Task list", "Mod-Shift-9"),
  toggle("quote", "Quote", "Mod-Shift-."),
  toggle("codeBlock", "Code block", "Mod-Alt-c"),
  "|",
  toggle("link", "Link", "Mod-k"),
  toggle("image", "Image"),
  table,
  iconButton("rule", "Horizontal rule"),
  "|",
  iconButton("liftItem", "Lift list item"),
  iconButton("nestItem", "Nest list item"),
  toggle("taskDone", "Task done", "Mod-Enter"),
];

/** What an item does, and when it is visible, enabled and pressed. */
export type Behaviour = Partial<ToolbarControl>;

/** The markup items, each with the behaviour that `behaviourOf` gives for its look. */
export function markupItemsWith(
  behaviourOf: (look: ToolbarControl) => Behaviour,
  items = looks,
): ToolbarItem[] {
  return items.map((look) => {
    if (!isControl(look)) return look;
    const item = { ...look, ...behaviourOf(look) };
    if (look.menu) item.menu = markupItemsWith(behaviourOf, entriesOf(look)) as typeof look.menu;
    return item;
  });
}
