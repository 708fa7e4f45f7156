import { press } from "../support/browser";

export const script = "test/browser/toolbar-page.ts";

export function helpers(tab) {
  const ask = (expression) => tab.page.evaluate(expression);
  return {
    ask,
    open: (config = {}) => ask(`editor(${JSON.stringify(config)})`),
    keys: (...chords) => press(tab.page, ...chords),
    async click(name) {
      const point = await ask(`centreOf("${name}")`);
      await tab.page.mouse.click(...point);
    },
    style: (name, property, pseudo = "") =>
      ask(`getComputedStyle(find("${name}"), "${pseudo}").${property}`),
    /** What has the focus after each of the keys. */
    async walk(...chords) {
      const visited = [];
      for (const chord of chords) {
        await press(tab.page, chord);
        visited.push(await ask("focused()"));
      }
      return visited.join(" ");
    },
  };
}
