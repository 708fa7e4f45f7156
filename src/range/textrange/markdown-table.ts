// Lays the cells of an HTML table out as Markdown's grid, which has one header row and no spans.
import type { Grid, TableAlignment, TableRow } from "../../markup/markdown/tables";
import { clamp } from "../../core/text";
import { childrenOf, type Shape } from "../tree/shape";

/** The most columns that a span covers, and that spans can widen a table to. */
const maxColumns = 100;

/** The elements with one of `names` below `shape`, but not those within each other. */
export function elementsIn(shape: Shape, names: readonly string[]): Shape[] {
  return childrenOf(shape).flatMap((child) => {
    if (!child.tag) return [];
    return names.includes(child.name) ? child : elementsIn(child, names);
  });
}

function alignmentOf({ tag }: Shape): TableAlignment {
  const { align = "", style = "" } = tag!.attributes;
  const value = (/text-align: ?(\w+)/i.exec(style)?.[1] ?? align).toLowerCase();
  return value === "left" || value === "center" || value === "right" ? value : "none";
}

function spanOf({ tag }: Shape, name: "colspan" | "rowspan"): number {
  return Math.max(1, parseInt(tag!.attributes[name]) || 1);
}

/** Whether a table holds data. Mail and old pages also use tables to arrange whole blocks. */
export function holdsData(table: Shape): boolean {
  if (table.tag!.attributes.role === "presentation") return false;
  return elementsIn(table, ["td", "th"]).length > 1 && !elementsIn(table, ["table"]).length;
}

/** A cell that spans several has its text in the first, and leaves the others empty. */
export function gridOf(table: Shape, write: (cell: Shape) => string): Grid {
  const alignments: TableAlignment[] = [];
  /** For each column, the first row that no cell from above reaches into. */
  const freeFrom: number[] = [];
  const rows = elementsIn(table, ["tr"]).map((row, rowIndex): TableRow => {
    const texts: string[] = [];
    for (const cell of elementsIn(row, ["td", "th"])) {
      while (freeFrom[texts.length] > rowIndex) texts.push("");
      const width = clamp(spanOf(cell, "colspan"), 1, maxColumns - texts.length);
      for (let part = 0; part < width; part++) {
        alignments[texts.length] ??= alignmentOf(cell);
        freeFrom[texts.length] = rowIndex + spanOf(cell, "rowspan");
        texts.push(part === 0 ? write(cell) : "");
      }
    }
    return { cells: texts.map((text) => ({ text })) };
  });
  return { rows, alignments };
}
