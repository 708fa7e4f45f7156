// The help on options, a host's own included, which is made from their definitions.
import type { EditorState } from "@codemirror/state";
import type { Phrase } from "../../../core/phrase";
import { optionsOf } from "../../../options/registry";
import type { AnyOption } from "../../../options/types";
import { brief } from "../../error";
import type { HelpRow } from "../../run/help-rows";
import { toWord } from "../../syntax/assignments";
import { valueText } from "../set-values";
import { exampleRows, heading, link, paragraph, type Topic } from "./topic";

function assignments(state: EditorState, option: AnyOption): Record<string, Phrase> {
  const { name, spec } = option;
  const value = option.get(state);
  if (typeof value === "boolean") {
    return { [`set ${name}`]: "Turn it on", [`set no${name}`]: "Turn it off" };
  }
  const assigning = (each: unknown): string => `set ${name}=${toWord(valueText(each))}`;
  if (spec.choices) {
    return Object.fromEntries(
      spec.choices.map((choice) => [assigning(choice), "Choose this value" satisfies Phrase]),
    );
  }
  const isPlain = typeof value === "number" || typeof value === "string";
  return isPlain ? { [assigning(value)]: "Put another value after the = to change it" } : {};
}

function rowsOf(state: EditorState, option: AnyOption): HelpRow[] {
  const { name, spec } = option;
  const value = option.get(state);
  const present =
    typeof value === "boolean" ? state.phrase(value ? "on" : "off") : valueText(value);
  const changing = { ...assignments(state, option), [`set ${name}&`]: "Go back to the default" };
  return [
    {
      kind: "title",
      term: [name, ...(spec.aliases ?? [])].join(", "),
      text: spec.description ?? "",
    },
    paragraph(state.phrase("This option is now “$”.", brief(present))),
    ...exampleRows(spec.writable === false ? {} : changing),
    ...exampleRows({ [`set ${name}?`]: "Show its value" }),
  ];
}

/** An option's name may also be a command's, and then takes Vim's quotes. */
export function optionTopic(state: EditorState, option: AnyOption): Topic {
  const { name, spec } = option;
  const spellings = [name, ...(spec.aliases ?? [])];
  const isSwitch = typeof option.get(state) === "boolean";
  const negations = isSwitch ? spellings.map((each) => `no${each}`) : [];
  return {
    names: [...spellings, ...negations].flatMap((each) => [`'${each}'`, each, `set ${each}`]),
    title: spec.description ?? name,
    synonyms: [`${name} option`],
    rows: () => rowsOf(state, option),
  };
}

export function optionsTopic(state: EditorState): Topic {
  const links = (): HelpRow[] =>
    optionsOf(state)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map(({ name, spec }) => link(`'${name}'`, spec.description ?? ""));
  return {
    names: ["options"],
    title: "Options",
    synonyms: ["list of all options"],
    rows: () => [heading("Options"), link("set", "How to show and change them"), ...links()],
  };
}
