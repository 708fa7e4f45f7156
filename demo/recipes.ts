// The cards that each run a command line.
import type { EditorView } from "@codemirror/view";
import { button, byId, element } from "./dom";
import type { Sample } from "./samples";
import { runAndTell } from "./status";

export function showRecipes(view: EditorView, { recipes }: Sample): void {
  const cards = recipes.map(({ title, command }) => {
    const run = (): void => {
      byId("workspace").scrollIntoView({ block: "nearest" });
      view.focus();
      runAndTell(view, command, (time) => `:${command} took ${Math.ceil(time)} ms.`);
    };
    const card = button(run, title, element("code", {}, `:${command}`));
    card.className = "recipe";
    return card;
  });
  byId("recipes").replaceChildren(...cards);
}
