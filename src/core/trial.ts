import { Annotation } from "@codemirror/state";

/** Marks a transaction that is built only to be looked at. Our filters and extenders let it be. */
export const trial = Annotation.define<true>();
