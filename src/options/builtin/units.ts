import { wordCharacters } from "../../core/text";
import { builtin } from "./define";

export const words = builtin(
  "words",
  new RegExp(`[^${wordCharacters}]+`, "u"),
  "What separates words",
);
export const bigwords = builtin("bigwords", /\s+/, "What separates big words");
export const sentences = builtin(
  "sentences",
  /(?<=[.!?…؟।]["'”’)\]]*)\s+|(?<=[。！？][」』）]*)(?![」』）。！？])\s*|\n\s*\n/,
  "What separates sentences",
);
export const paragraphs = builtin("paragraphs para", /\n\s*\n/, "What separates paragraphs");
export const sections = builtin(
  "sections sect",
  /\n(?:<hr ?\/?>|[-*_]{3,})\n|\n(?=#{1,6} )/i,
  "What separates sections",
);
