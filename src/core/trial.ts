import { Annotation } from "@codemirror/state";

/** Marks a transaction that is built only to be looked at. Our extenders leave it alone. */
export const trial = Annotation.define<true>();
