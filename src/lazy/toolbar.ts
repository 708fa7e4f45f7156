// The toolbar for the lazy entry. Its markup items look like the real ones, and pass each call on to
// those once the writing part has arrived. Until then they guess, and their commands wait.
import type { EditorState, Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { isEditable, type Editor } from "../core/editor";
import { keyCommands, type ToolbarConfig } from "../toolbar/config";
import { toolbarWith } from "../toolbar/create";
import type { ToolbarCommand, ToolbarControl, ToolbarItem } from "../toolbar/item";
import { defaultItems } from "../toolbar/items";
import { markupItemsWith, type Behaviour } from "../toolbar/markup-looks";
import { resolveMenu } from "../toolbar/names";
import { isAvailable } from "../toolbar/run";
import { setToolbarItem } from "../toolbar/runtime";
import { seemsInList, seemsInTask, seemsMarkdown, seemsToHaveMarkup } from "./guess";
import { hold } from "./hold";
import { writingPart } from "./writing-part";
import { fromWritingPart } from "./writing";

/** The items that only Markdown has, each with where it seems to apply. */
const markdownOnly = new Map([
  ["table", seemsMarkdown],
  ["liftItem", seemsInList],
  ["nestItem", seemsInList],
  ["taskDone", seemsInTask],
]);

function realItem(state: EditorState, name: string): ToolbarControl | undefined {
  return writingPart.in(state)?.itemsByName.get(name);
}

/** Runs the command that `pick` takes from the real item, now or when that has arrived. */
function passOn(name: string, pick: (item: ToolbarControl) => ToolbarCommand): ToolbarCommand {
  return (view: EditorView) => {
    const item = realItem(view.state, name);
    if (item) return pick(item)(view);
    return hold(view, () => {
      const arrived = realItem(view.state, name);
      return arrived && isAvailable(arrived, view.state) && pick(arrived)(view);
    });
  };
}

function commandOf({ command }: Pick<ToolbarControl, "command">): ToolbarCommand {
  return command as ToolbarCommand;
}

function buttonCommand(name: string): ToolbarCommand {
  const command = passOn(name, commandOf);
  const onKey = passOn(name, (item) => keyCommands.get(commandOf(item)) ?? commandOf(item));
  keyCommands.set(command, onKey);
  return command;
}

function standIn({ name, active, choices, menu }: ToolbarControl): Behaviour {
  const applies = markdownOnly.get(name);
  const behaviour: Behaviour = {
    visible(state) {
      const item = realItem(state, name);
      if (item) return item.visible?.(state) ?? true;
      return applies ? seemsMarkdown(state) : seemsToHaveMarkup(state, name);
    },
    enabled: (state) =>
      realItem(state, name)?.enabled?.(state) ?? (isEditable(state) && (applies?.(state) ?? true)),
    keepsKey: !applies,
    mayLag: true,
    extension: fromWritingPart(({ itemsByName }) => itemsByName.get(name)!.extension ?? []),
  };
  if (active) behaviour.active = (state) => realItem(state, name)?.active!(state) ?? false;
  if (menu) return behaviour;
  if (!choices) return { ...behaviour, command: buttonCommand(name) };
  return {
    ...behaviour,
    value: (state) => realItem(state, name)?.value!(state) ?? "",
    choices: choices.map((choice, index) => ({
      ...choice,
      command: passOn(name, (item) => commandOf(item.choices![index])),
    })),
  };
}

export const markdownItems: readonly ToolbarItem[] = markupItemsWith(standIn);

export function toolbar(config: ToolbarConfig = {}): Extension {
  return toolbarWith(defaultItems(markdownItems), config);
}

export function addToolbarItem(editor: Editor, item: ToolbarControl): void {
  setToolbarItem(editor, resolveMenu(item, defaultItems(markdownItems)));
}
