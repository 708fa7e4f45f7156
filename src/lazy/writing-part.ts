import { Part } from "./part";
import { Status } from "./status";

export const writingPart = new Part(
  () => import("./cockpit-writing"),
  new Status({
    className: "cm-writing-panel",
    errorClassName: "cm-writing-error",
    loading: (state) => state.phrase("Loading the formatting tools…"),
    failed: (state) => state.phrase("The formatting tools failed to load."),
  }),
);
