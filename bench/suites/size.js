// Bytes, minified and gzipped, that each part of the built package adds to a bundle.
import { recordedSizes, sizeOf } from "../../scripts/sizes.js";

export default function size() {
  const row = async ([part, recorded]) => ({ part, bytes: await sizeOf(part), recorded });
  return Promise.all(Object.entries(recordedSizes).map(row));
}
