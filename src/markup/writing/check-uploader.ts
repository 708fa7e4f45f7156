/** Throws unless a config's `upload` is a function or absent. */
export function checkUploader(upload: unknown): void {
  if (upload === undefined || typeof upload === "function") return;
  throw new TypeError("`upload` must be a function of a file");
}
