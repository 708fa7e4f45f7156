import { ex, headless } from "codemirror-cockpit";
import { race } from "../measure.js";
import { numberedSample } from "../sample.js";

async function open(doc) {
  const editor = headless({ doc });
  await ex(editor, "set regexp=vim");
  return editor;
}

async function run(editor, command) {
  const { error } = await ex(editor, command);
  if (error) throw new Error(`${command}: ${error.message}`);
}

/** The milliseconds until the editor has the new text, and how far the live heap has grown by then. */
export async function cost(command, lines, rounds) {
  const doc = numberedSample(lines);
  const contender = async () => {
    const editor = await open(doc);
    return { run: () => run(editor, command) };
  };
  const { time } = await race({ time: contender }, rounds);

  const heap = () => (globalThis.gc(), performance.memory.usedJSHeapSize);
  const editor = await open(doc);
  const { dispatch } = editor;
  // The last editor of the race is let go only once its task has ended.
  await new Promise((resolve) => setTimeout(resolve, 50));
  heap();
  const before = heap();
  let bytes = 0;
  editor.dispatch = (transaction) => {
    dispatch(transaction);
    bytes = Math.max(bytes, heap() - before);
  };
  await run(editor, command);
  return { time, bytes };
}
