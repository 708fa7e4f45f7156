// The options that say where the units of a text end, each as a pattern for what lies between two.
import { anyOf } from "../../core/regexp";
import { wordCharacters } from "../../core/text";
import { builtin } from "./define";

const blankLine = /\n\s*\n/;
/** The space after a full stop or the like, and any closing quotes and brackets. */
const spaceAfterStop = /(?<=[.!?…؟।]["'”’)\]]*)\s+/;
/** Chinese and Japanese sentences need no space between them. */
const afterWideStop = /(?<=[。！？][」』）]*)(?![」』）。！？])\s*/;
const horizontalRule = /\n(?:<hr ?\/?>|[-*_]{3,})\n/;
const breakBeforeHeading = /\n(?=#{1,6} )/;

export const words = builtin({
  name: "words",
  value: new RegExp(`[^${wordCharacters}]+`, "u"),
  description: "What separates words",
});

export const bigwords = builtin({
  name: "bigwords",
  value: /\s+/,
  description: "What separates big words",
});

export const sentences = builtin({
  name: "sentences",
  value: anyOf([spaceAfterStop, afterWideStop, blankLine]),
  description: "What separates sentences",
});

export const paragraphs = builtin({
  name: "paragraphs",
  aliases: ["para"],
  value: blankLine,
  description: "What separates paragraphs",
});

export const sections = builtin({
  name: "sections",
  aliases: ["sect"],
  value: anyOf([horizontalRule, breakBeforeHeading], "i"),
  description: "What separates sections",
});
