// The Table menu. Its entries are asked about only while it is open, so typing pays for none of them.
import type { EditorState, StateCommand } from "@codemirror/state";
import { isEditable } from "../core/editor";
import { isInMarkdown, markdownScope } from "../markup/writing/command";
import { insertTable, takesTable } from "../markup/writing/table-insert";
import type { TableAlignment } from "../markup/markdown/tables";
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
import type { Behaviour } from "./markup-looks";

const selections = new WeakMap<EditorState, TableSelection | undefined>();

/** All entries share one reading of the table. */
function selectionIn(state: EditorState): TableSelection | undefined {
  if (!selections.has(state)) selections.set(state, tableSelection(state));
  return selections.get(state);
}

function entry(command: StateCommand): Behaviour {
  const enabled = (state: EditorState): boolean => isEditable(state) && !!selectionIn(state);
  return { command, enabled };
}

/** Choosing the alignment that the column has takes it off. */
function alignEntry(alignment: TableAlignment): Behaviour {
  const active = (state: EditorState): boolean => {
    const selected = selectionIn(state);
    return selected?.table.alignments[selected.start.column] === alignment;
  };
  const command: StateCommand = (target) =>
    alignTableColumn(active(target.state) ? "none" : alignment)(target);
  return { ...entry(command), active };
}

function canInsert(state: EditorState): boolean {
  const scope = markdownScope(state, state.selection.main);
  return isEditable(state) && scope !== undefined && takesTable(scope);
}

/** What the menu and its entries do, by name. */
export const tableBehaviours: Record<string, Behaviour> = {
  table: { visible: isInMarkdown, enabled: isEditable, mayLag: true },
  insertTable: { command: insertTable(), enabled: canInsert },
  addRowAbove: entry(addTableRow("above")),
  addRowBelow: entry(addTableRow("below")),
  addColumnLeft: entry(addTableColumn("left")),
  addColumnRight: entry(addTableColumn("right")),
  alignLeft: alignEntry("left"),
  alignCenter: alignEntry("center"),
  alignRight: alignEntry("right"),
  formatTable: entry(formatTable),
  deleteRow: entry(deleteTableRow),
  deleteColumn: entry(deleteTableColumn),
  deleteTable: entry(deleteTable),
};
