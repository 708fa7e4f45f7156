export { setMarkup, toggleMarkup } from "./commands";
export { queryMarkup } from "./query";
export type {
  MarkupEdit,
  MarkupFormat,
  MarkupMarkers,
  MarkupName,
  MarkupQuery,
  MarkupRange,
} from "./types";
