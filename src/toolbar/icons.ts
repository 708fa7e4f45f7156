import type { ToolbarControl } from "./item";

const bullets = "M10 6h11M10 12h11M10 18h11";
const grid = "M3 4h18v16H3zM3 9h18M3 14.5h18M12 4v16";

/** Path data, stroked on a 24 by 24 grid. */
export const icons = {
  undo: "M9 4 4 9l5 5M4 9h11a5 5 0 0 1 0 11h-4",
  redo: "m15 4 5 5-5 5M20 9H9a5 5 0 0 0 0 11h4",
  bold: "M7 12h7a4 4 0 0 1 0 8H6V4h7a4 4 0 0 1 0 8M7 4v16",
  italic: "M10 4h9M5 20h9M15 4 9 20",
  strikethrough: "M4 12h16M17 6c-3-4-10-2-10 2M7 18c3 4 10 2 10-2",
  code: "m8 7-5 5 5 5m8-10 5 5-5 5",
  link: "M9 7H7a5 5 0 0 0 0 10h2m6-10h2a5 5 0 0 1 0 10h-2M8 12h8",
  image: "M3 4h18v16H3zM6 20l9-9 6 6M8 9h1v1H8z",
  bulletList: `${bullets}M4 6h1M4 12h1M4 18h1`,
  orderedList: `${bullets}M3 5l2-1v6M3 15c3-3 5 1 0 5h3`,
  taskList: "M13 7h8M13 17h8M3 7l2 2 4-4M3 14h6v6H3z",
  quote: "M10 12H4V6h6v6q0 5-5 6m15-6h-6V6h6v6q0 5-5 6",
  codeBlock: "M3 4h18v16H3zM10 9l-3 3 3 3m4-6 3 3-3 3",
  liftItem: "M12 6h9M12 12h9M12 18h9M7 8l-4 4 4 4",
  nestItem: "M12 6h9M12 12h9M12 18h9M3 8l4 4-4 4",
  taskDone: "M4 4h16v16H4zM8 12l3 3 5-6",
  table: grid,
  insertTable: grid,
  addRowAbove: "M3 14h18v6H3zM12 3v8M8 7h8",
  addRowBelow: "M3 4h18v6H3zM12 13v8M8 17h8",
  addColumnLeft: "M14 3h6v18h-6zM3 12h8M7 8v8",
  addColumnRight: "M4 3h6v18H4zM13 12h8M17 8v8",
  alignLeft: "M4 6h16M4 12h9M4 18h13",
  alignCenter: "M4 6h16M8 12h8M6 18h12",
  alignRight: "M4 6h16M11 12h9M7 18h13",
  formatTable: "M4 4v16M12 4v16M20 4v16",
  deleteRow: "M3 4h18v6H3zM9 14l6 6m0-6-6 6",
  deleteColumn: "M4 3h6v18H4zM14 9l6 6m0-6-6 6",
  deleteTable: "M3 4h18v16H3zM9 9l6 6m0-6-6 6",
  rule: "M3 12h18",
  removeFormat: "M5 4h14M12 4 9 20m6-5 5 5m0-5-5 5",
  search: "M11 4a7 7 0 0 0 0 14 7 7 0 0 0 0-14m5 12 5 5",
  wrap: "M3 5h18M3 12h14a3 3 0 0 1 0 7h-5m2-3-3 3 3 3M3 19h3",
  number: "M4 9h16M4 15h16M10 4 8 20m8-16-2 16",
  list: "M13 4v16m4-16v16m3-16H10a4 4 0 0 0 0 9h3",
  spellcheck: "M3 16 8 4l5 12M5 12h6m2 7 3 2 5-7",
  command: "m4 6 6 6-6 6m9 0h7",
};

/** The look of a ready-made button. It has no class, since a host's page may use a word like "link". */
export function iconButton(name: keyof typeof icons, title: string, key?: string): ToolbarControl {
  return { name, title, key, icon: icons[name], className: "" };
}
