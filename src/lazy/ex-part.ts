import { Part } from "./part";
import { Status } from "./status";

export const exPart = new Part(
  () => import("./cockpit-ex"),
  new Status({
    className: "cm-ex-panel",
    errorClassName: "cm-ex-error",
    loading: (state) => state.phrase("Loading the command line…"),
    failed: (state) => state.phrase("The command line failed to load."),
  }),
);
