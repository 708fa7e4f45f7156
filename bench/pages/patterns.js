import { ex, headless } from "codemirror-cockpit";
import { race } from "../measure.js";

/** A line of about `length` characters: "x(ab)y" stands for an x, many times ab, and a y. */
function lineOf(shape, length) {
  return shape.replace(/\((.+)\)/u, (_, unit) => unit.repeat(length / unit.length));
}

function contender({ pattern, dialect, line, result }, length) {
  return async () => {
    const editor = headless({ doc: lineOf(line, length) });
    await ex(editor, `set regexp=${dialect}`);
    const run = async () => {
      const { error } = await ex(editor, `s/${pattern}/X/ge`);
      if (error) throw new Error(`${pattern}: ${error.message}`);
    };
    const finish = () => {
      const isRight = editor.state.doc.toString() === lineOf(result, length);
      if (!isRight) throw new Error(`${pattern} gives the wrong text`);
    };
    return { run, finish };
  };
}

/** The milliseconds of a substitution on a line of `length` characters, and on a tenth of that. */
export function substitute(work, length) {
  return race({ short: contender(work, length / 10), long: contender(work, length) }, 5);
}
