import * as z from "zod";
import { didYouMean } from "../../core/suggest.js";
import {
  INCLUDE_LANGUAGES,
  OPERAND_ROLES,
  OPTION_ROLES,
  PLACEHOLDERS,
  type Syntax,
  type ToolDescriptions,
  TRAITS,
  wordsOf,
} from "../../knowledge/tools/description.js";
import { suggestion } from "../disk/text-files.js";

/** A key of a description, and what is wrong with its value. */
type Fault = readonly [key: string, message: string];

const words = z.union([z.string(), z.array(z.string())], "must be a string, or a list of strings");

const derivation = z.strictObject({
  file: z.string().describe("Its path, such as {-o}/{stem}.h."),
  when: words.optional().describe("It is written only if one of these words is given."),
  unless: words.optional().describe("It is not written if one of these words is given."),
  "when-lines": z
    .array(z.string())
    .optional()
    .describe("For each entry, an input must have a line that matches one of its patterns."),
  "unless-lines": words.optional().describe("It is not written if a line of an input matches one of these patterns."),
  depfile: z.boolean().optional().describe("It lists what was read, for DEPFILE."),
});

const wordsByTrait = z.partialRecord(z.enum(TRAITS), words);

const checkout = z.strictObject({
  folder: z.string().min(1).describe("The folder in which it keeps its state, such as .git."),
  revision: words.describe("The files in there that change with the revision."),
  branch: words.optional().describe("The files in there that change with the branch."),
});

const syntax = z
  .strictObject({
    reads: words.describe("Options whose value is a file that it reads."),
    writes: words.describe("Options whose value is a file that it writes."),
    "writes-into": words.describe("Options whose value is a folder that it writes into."),
    depfile: words.describe("Options whose value is a dependency file that it writes."),
    "search-path": words.describe("Options whose value is a folder in which it searches for included files."),
    project: words.describe("Options whose value is the folder or the build file of the project that it builds."),
    takes: words.describe("All other options that take a value."),
    flags: words.describe(
      "The options without a value that add no file. With one that no key lists, it may write anything.",
    ),
    operands: words.describe(
      "What its plain words are, in order: input, output, folder or text. One may end in '...'.",
    ),
    derives: z.array(derivation).describe("The files that it names by itself."),
    "writes-more": z
      .union([z.boolean(), z.string(), z.array(z.string())], "must be true, false, a string, or a list of strings")
      .describe("The words with which it writes files that are not described; true if it always may."),
    "makes-folders": z.boolean().describe("It makes the folders that it writes into."),
    "path-after": z.string().min(1).describe("What may set a prefix apart from the path in an option's value."),
    archives: words.describe("Endings that make the value of a writes-into option one file."),
    includes: z.enum(INCLUDE_LANGUAGES).describe("The language in which its inputs include each other."),
    traits: z.array(z.enum(TRAITS)).describe("What else is known of it."),
    "traits-when": wordsByTrait.describe("For a trait, the words with which it has it."),
    "traits-unless": wordsByTrait.describe("For a trait, the words with which it lacks it."),
  })
  .partial();

function* faultsOfOptions(tool: Syntax): Generator<Fault> {
  const roles = new Map<string, string>();
  for (const role of OPTION_ROLES) {
    for (const option of wordsOf(tool[role])) {
      const other = roles.get(option);
      if (!/^[-/+]\S*$|^\w+=$/.test(option)) yield [role, `must list options, such as -o, but has '${option}'`];
      else if (other) yield [role, `must not list '${option}', which '${other}' lists too`];
      roles.set(option, role);
    }
  }
}

function* faultsOfOperands({ operands }: Syntax): Generator<Fault> {
  const roles: readonly string[] = OPERAND_ROLES;
  for (const word of wordsOf(operands).map((each) => each.replace(/\.\.\.$/, ""))) {
    const advice = suggestion(didYouMean(word, roles), `use ${roles.join(", ")}`);
    if (!roles.includes(word)) yield ["operands", `must not have '${word}'; ${advice}`];
  }
  if (wordsOf(operands).filter((word) => word.endsWith("...")).length > 1)
    yield ["operands", "must not have '...' twice, since it would be open where one list ends"];
}

function* faultsOfDerivations(tool: Syntax): Generator<Fault> {
  const options = OPTION_ROLES.flatMap((role) => wordsOf(tool[role])).map((option) => option.replace(/=$/, ""));
  const hasOperand = (role: string): boolean => wordsOf(tool.operands).some((word) => word.startsWith(role));
  const isNamed = (placeholder: string): boolean => {
    if (placeholder === "into") return hasOperand("folder") || wordsOf(tool["writes-into"]).length > 0;
    return placeholder.startsWith("output")
      ? hasOperand("output") || wordsOf(tool.writes).length > 0
      : hasOperand("input");
  };
  const known = [...options, ...PLACEHOLDERS.filter(isNamed)];
  for (const { file } of tool.derives ?? []) {
    if (/^$|[{}]/.test(file.replace(/\{[^{}]*\}/g, "_")))
      yield ["derives", `must give paths whose braces pair up, but has '${file}'`];
    for (const [, key = ""] of file.matchAll(/\{([^{}]*)\}/g)) {
      const advice = suggestion(didYouMean(key, known), `this description gives ${known.join(", ") || "none"}`);
      if (!known.includes(key)) yield ["derives", `must not use {${key}}, which nothing gives a value; ${advice}`];
    }
  }
}

function* faultsOf(tool: Syntax, hasSubcommands: boolean): Generator<Fault> {
  const namesFiles = tool.reads ?? tool.writes ?? tool["writes-into"] ?? tool.derives;
  if (namesFiles !== undefined && tool.operands === undefined && !hasSubcommands)
    yield ["operands", `must be given too, such as "input...", or "" if the program has no plain words`];
  yield* faultsOfOptions(tool);
  yield* faultsOfOperands(tool);
  yield* faultsOfDerivations(tool);
}

const description = syntax
  .extend({
    manifests: words.optional().describe("The names of the files that tell it how to build, and are no sources."),
    checkout: checkout.optional().describe("Where a version control system notes what is checked out."),
    subcommands: z.record(z.string(), syntax).optional().describe("What differs for each first plain word."),
  })
  .superRefine(({ subcommands = {}, ...tool }, context) => {
    const modes = Object.entries(subcommands);
    const faults = [
      ...[...faultsOf(tool, modes.length > 0)].map(([key, message]) => ({ path: [key], message })),
      ...modes.flatMap(([name, own]) =>
        [...faultsOf({ ...tool, ...own }, false)].map(([key, message]) => ({
          path: ["subcommands", name, key],
          message,
        })),
      ),
    ];
    for (const fault of faults) context.addIssue({ code: "custom", ...fault });
  });

const names = z.string().refine((key) => key.trim() !== "" && !/[/\\]|::|\.exe\b/i.test(key), {
  error: ({ input }) => `the tool '${input}' must be named without a folder, a namespace or '.exe'`,
});

/** The form of the setting `tools`, and of the built-in descriptions. */
export const toolsSchema = z.record(names, description) satisfies z.ZodType<ToolDescriptions>;
