// Makes up lines with expressions, the same ones for the same seed.
import { grammar } from "./expression-grammar.js";
import { lines, seeded } from "./generate.js";

/** Vim can cut a character between its bytes, which no JavaScript string can show. */
const asciiLines = lines.filter((line) => /^[\t -~]*$/.test(line));
const variables = "let g:n = 5 | let g:s = 'Foo bar' | let g:l = [4, 0, 9] | let g:d = {'a': 1}";

/** Gives a function that writes out a form, with at most `depth` levels of forms inside it. */
export function formWriter(random) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const write = (form, depth) =>
    form.replace(/«(\w+)»/g, (_, kind) => {
      const { simple, compound } = grammar[kind];
      const staysSimple = simple && (!compound || depth <= 0 || random() < 0.2);
      return write(pick(staysSimple ? simple : compound), depth - 1);
    });
  return { pick, write };
}

/** Gives `count` cases of the form `{ doc, commands }`. */
export function generateExpressions(count, seed) {
  const { pick, write } = formWriter(seeded(seed));
  return Array.from({ length: count }, () => ({
    doc: Array.from({ length: pick([4, 5, 6]) }, () => `${pick(asciiLines)}\n`).join(""),
    commands: [
      `${variables} | let @a = 'one' | 3mark a | call cursor(${pick([1, 2, 4])}, ${pick([1, 3, 6])})`,
      write("«command»", pick([2, 3, 3, 4])),
      "echo g:n g:s g:l",
    ],
  }));
}
