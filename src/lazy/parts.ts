// The two parts that the lazy entry fetches.
import { keepsAll } from "../core/filters";
import { segmentAt } from "../core/segments";
import { displayWidth } from "../core/width";
import { unspacedBoundary } from "../core/words";
import { Part } from "./part";
import { Status } from "./status";

/** One export of each module that both parts import, and that the first load has no other use for. */
const shared = [keepsAll, segmentAt, displayWidth, unspacedBoundary];

export const exPart = new Part(
  () => import("./cockpit-ex"),
  new Status({
    className: "cm-ex-panel",
    errorClassName: "cm-ex-error",
    loading: (state) => state.phrase("Loading the command line…"),
    failed: (state) => state.phrase("The command line failed to load."),
  }),
  shared,
);

export const writingPart = new Part(
  () => import("./cockpit-writing"),
  new Status({
    className: "cm-writing-panel",
    errorClassName: "cm-writing-error",
    loading: (state) => state.phrase("Loading the formatting tools…"),
    failed: (state) => state.phrase("The formatting tools failed to load."),
  }),
  shared,
);
