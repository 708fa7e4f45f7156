// @vitest-environment node
// The manual's tables of commands and options come from their definitions. `npm run docs` rewrites
// them, and otherwise this fails when they are out of date.
import { readFileSync } from "node:fs";
import { builtinOptions } from "codemirror-cockpit";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { addressForms } from "../../src/ex/commands/help/addresses";
import { builtinCommands } from "../../src/ex/commands/table";
import { signatureOf } from "../../src/ex/expression/functions/define";
import { functionGroups } from "../../src/ex/expression/functions/table";
import { listCommands, spelling } from "../../src/ex/syntax/names";

const code = (text) => `\`${text}\``;

function defaultOf({ value }) {
  if (typeof value === "function") return code("localStorage");
  return value instanceof RegExp ? "A RegExp" : code(JSON.stringify(value));
}

const addresses = [
  ["Address", "Means", "Example"],
  ...addressForms.map(({ term, meaning, example }) => [code(term), meaning, code(example)]),
];

const commands = [
  ["Command", "Default address", "Does", "Example"],
  ...listCommands(builtinCommands).map((entry) => [
    code(`${spelling(entry)} ${entry.usage ?? ""}`.trim()),
    { line: code("."), all: code("%") }[entry.defaultRange] ?? "",
    entry.description,
    code(Object.keys(entry.examples)[0]),
  ]),
];

const flags = [
  ["Command", "Flag", "Effect", "Example"],
  ...listCommands(builtinCommands).flatMap(({ name, flags = {}, flagExamples }) =>
    Object.entries(flags).map(([flag, effect]) => [
      code(name),
      code(flag),
      effect,
      code(flagExamples[flag]),
    ]),
  ),
];

const options = [
  ["Option", "Default", "Monitored", "Meaning"],
  ...Object.values(builtinOptions).map(({ name, spec }) => [
    [name, ...spec.aliases].map(code).join(" "),
    defaultOf(spec),
    spec.monitored ? "yes" : "",
    spec.description + (spec.choices ? `: ${spec.choices.map(code).join(", ")}` : ""),
  ]),
];

const functions = Object.fromEntries(
  Object.entries(functionGroups).map(([group, members]) => [
    `${group}-functions`,
    [
      ["Function", "Gives or does"],
      ...members.map((builtin) => [code(signatureOf(builtin)), builtin.description]),
    ],
  ]),
);

function withTable(text, [name, [head, ...rows]]) {
  const table = [head, head.map(() => "-"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
  const [before, , after] = text.split(new RegExp(`<!-- /?${name} -->`));
  return `${before}<!-- ${name} -->\n\n${table}\n\n<!-- /${name} -->${after}`;
}

// Snapshots are written all at once, so a page must have just one.
test.each([
  ["docs/ex.md", { addresses, commands, flags }],
  ["docs/expressions.md", functions],
  ["docs/options.md", { options }],
])("the tables in %s are current", async (page, tables) => {
  const text = Object.entries(tables).reduce(withTable, readFileSync(page, "utf8"));
  const formatted = await format(text, { ...(await resolveConfig(page)), filepath: page });
  await expect(formatted).toMatchFileSnapshot(`../../${page}`);
});
