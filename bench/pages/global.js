import { ex, headless } from "codemirror-cockpit";
import { race } from "../measure.js";

/** The milliseconds of `line` on `unit` repeated `count` times, and on ten times as much. */
export function scale(line, unit, count) {
  const contender = (doc) => () => {
    const editor = headless({ doc });
    const run = async () => {
      const { error } = await ex(editor, line);
      if (error) throw new Error(`${line}: ${error.message}`);
    };
    return { run };
  };
  const [short, long] = [count, count * 10].map((times) => contender(unit.repeat(times)));
  return race({ short, long }, 5);
}
