import fc from "fast-check";

// Property tests repeat exactly. `SEED=7 npm run test:unit` tries other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });

// jsdom has no layout, and CodeMirror measures text through these two.
if (typeof Range !== "undefined") {
  Range.prototype.getClientRects = () => [];
  Range.prototype.getBoundingClientRect = () => new DOMRect();
}
