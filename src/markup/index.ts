export { queryMarkup, setMarkup, toggleMarkup } from "./commands";
export type {
  MarkupEdit,
  MarkupFormat,
  MarkupMarkers,
  MarkupName,
  MarkupQuery,
  MarkupRange,
} from "./types";
