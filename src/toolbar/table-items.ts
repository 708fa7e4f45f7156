// The Table menu. Its entries are asked about only while it is open, so typing pays for none of them.
import type { EditorState, StateCommand } from "@codemirror/state";
import { isEditable } from "../core/editor";
import { isInMarkdown, markdownScope } from "../markup/writing/command";
import { insertTable, takesTable } from "../markup/writing/table-insert";
import type { TableAlignment } from "../markup/writing/table-read";
import {
  addTableColumn,
  addTableRow,
  alignTableColumn,
  deleteTable,
  deleteTableColumn,
  deleteTableRow,
  formatTable,
  tableSelection,
  type TableSelection,
} from "../markup/writing/tables";
import { iconButton, type icons } from "./icons";
import type { ToolbarControl } from "./item";

type Name = keyof typeof icons;

const selections = new WeakMap<EditorState, TableSelection | undefined>();

/** All entries share one reading of the table. */
function selectionIn(state: EditorState): TableSelection | undefined {
  if (!selections.has(state)) selections.set(state, tableSelection(state));
  return selections.get(state);
}

function entry(name: Name, title: string, command: StateCommand): ToolbarControl {
  const enabled = (state: EditorState): boolean => isEditable(state) && !!selectionIn(state);
  return { ...iconButton(name, title), command, enabled };
}

/** Choosing the alignment that the column has takes it off. */
function alignEntry(name: Name, title: string, alignment: TableAlignment): ToolbarControl {
  const active = (state: EditorState): boolean => {
    const selected = selectionIn(state);
    return selected?.table.alignments[selected.start.column] === alignment;
  };
  const command: StateCommand = (target) =>
    alignTableColumn(active(target.state) ? "none" : alignment)(target);
  return { ...entry(name, title, command), active };
}

function canInsert(state: EditorState): boolean {
  const scope = markdownScope(state, state.selection.main);
  return isEditable(state) && scope !== undefined && takesTable(scope);
}

export const tableMenu: ToolbarControl = {
  ...iconButton("table", "Table"),
  visible: isInMarkdown,
  enabled: isEditable,
  mayLag: true,
  menu: [
    { ...entry("insertTable", "Insert table", insertTable()), enabled: canInsert },
    "|",
    entry("addRowAbove", "Add row above", addTableRow("above")),
    entry("addRowBelow", "Add row below", addTableRow("below")),
    entry("addColumnLeft", "Add column to the left", addTableColumn("left")),
    entry("addColumnRight", "Add column to the right", addTableColumn("right")),
    "|",
    alignEntry("alignLeft", "Align left", "left"),
    alignEntry("alignCenter", "Align center", "center"),
    alignEntry("alignRight", "Align right", "right"),
    entry("formatTable", "Line up columns", formatTable),
    "|",
    entry("deleteRow", "Delete row", deleteTableRow),
    entry("deleteColumn", "Delete column", deleteTableColumn),
    entry("deleteTable", "Delete table", deleteTable),
  ],
};
