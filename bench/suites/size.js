// Bytes, minified and gzipped, that each part of the built package adds to a bundle.
import { sizeLimits, sizeOf } from "../../scripts/sizes.js";

export default function size() {
  const row = async ([part, limit]) => ({ part, bytes: await sizeOf(part), limit });
  return Promise.all(Object.entries(sizeLimits).map(row));
}
