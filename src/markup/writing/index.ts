export { chooseImages } from "./images";
export { editLink } from "./links";
export { liftListItem, nestListItem, toggleTaskDone } from "./lists";
export { insertTable } from "./table-insert";
export type { TableAlignment } from "../markdown/tables";
export {
  addTableColumn,
  addTableRow,
  alignTableColumn,
  deleteTable,
  deleteTableColumn,
  deleteTableRow,
  formatTable,
  nextTableCell,
  previousTableCell,
} from "./tables";
export { uploadImages, type ImageUploader } from "./uploads";
