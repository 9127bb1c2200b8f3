import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { knownRules } from "../src/pipeline/known-rules.js";

/** The heading for each folder of src/rules. */
const FAMILIES: Readonly<Record<string, string>> = {
  outputs: "Generated files",
  order: "Build order and headers",
  inputs: "Inputs",
  "hidden-inputs": "Hidden inputs",
  "command-lines": "Command lines",
  calls: "Calls and syntax",
  names: "Names and variables",
  expressions: "Generator expressions",
  languages: "Languages and compiling",
  install: "Installing, packaging and testing",
  machines: "Other machines and a second configure",
  team: "Your own rules and comments",
};

const INTRODUCTION = `# Rules

Every rule is on by default. The level shown is the highest that the rule reports; a finding that does little harm is
[only a note](../findings.md#levels). You can change levels in the [settings](../settings.md), and some rules
[have a fix](../fixes.md#rules-that-have-a-fix). \`cmlint explain RULE\` prints a rule's page in the terminal.
`;

function familyOf(id: string): string | undefined {
  if (id === "unused-suppression") return "team";
  return Object.keys(FAMILIES).find((family) => existsSync(`src/rules/${family}/${id}.ts`));
}

test("the list of rules is current", async () => {
  expect(knownRules().filter(({ id }) => !familyOf(id))).toEqual([]);
  const sections = Object.entries(FAMILIES).map(([family, heading]) => {
    const rows = knownRules()
      .filter(({ id }) => familyOf(id) === family)
      .map(({ id, severity, summary }) => `| [${id}](${id}.md) | ${severity} | ${summary} |\n`);
    return `## ${heading}\n\n| rule | level | what it finds |\n| --- | --- | --- |\n${rows.join("")}`;
  });
  await expect([INTRODUCTION, ...sections].join("\n")).toMatchFileSnapshot("../docs/rules/README.md");
});
