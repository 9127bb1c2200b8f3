import * as z from "zod";
import { ROLES } from "../../core/roles.js";
import { forbidSchema } from "./forbid-schema.js";
import { GENERATORS, LEVELS, PLATFORMS, THRESHOLDS, unknownRule } from "./settings.js";
import { toolsSchema } from "./tool-schema.js";

/** Every setting. After a change, `npm run schema` writes `cmake-lint.schema.json` from it. */
export function settingsSchema(rules: readonly string[]) {
  const rule = z
    .string()
    .refine((id) => rules.includes(id), { error: ({ input }) => unknownRule(String(input), rules) })
    .meta({ description: "A rule's id. 'cmake-lint explain' lists them.", pattern: "^[a-z]+(-[a-z]+)*$" });
  const strings = z.array(z.string());
  // As a number, the version 3.20 would turn into 3.2.
  const variableValue = z
    .union([z.string(), z.boolean(), z.int()], "must be a string, a whole number, true or false")
    .transform((value) => (typeof value === "boolean" ? (value ? "ON" : "OFF") : String(value)));

  const configuration = z
    .strictObject({
      preset: z.string().describe("A configure preset."),
      variables: z.record(z.string(), variableValue).describe("Cache variables to pin, like -D."),
      platform: z.enum(PLATFORMS).describe("Where CMake runs."),
      toolchain: z.string().describe("A toolchain file of the project, from the folder of this file."),
    })
    .partial();

  return z
    .strictObject({
      select: z.array(rule).min(1).describe("Report only these rules."),
      ignore: z.array(rule).describe("Switch these rules off."),
      rules: z.record(rule, z.enum(LEVELS)).describe("The level of each rule that is not to have its default."),
      "fail-on": z.enum(THRESHOLDS).describe("The lowest level that gives exit status 1; warning unless set."),
      exclude: strings.describe("Patterns, as in .gitignore, of paths whose findings are hidden."),
      "default-excludes": z
        .boolean()
        .describe("Hide the findings in git submodules and vendored projects; true unless set."),
      roles: z
        .record(z.string(), z.enum(ROLES))
        .describe("For each pattern, what the files that it matches are for. The last match counts."),
      "per-path-ignores": z
        .record(z.string(), z.array(rule))
        .describe("For each pattern, the rules that are hidden in the paths that it matches."),
      doubtful: z.boolean().describe("Also show the findings that were held back, and why."),
      baseline: z.string().describe("The baseline file, from the folder of this file."),
      preset: z.string().describe("The configure preset whose variables and generator are pinned."),
      variables: z.record(z.string(), variableValue).describe("Cache variables to pin, like -D."),
      configurations: z
        .record(z.string(), configuration)
        .describe("The configurations that must run, by name, like the matrix of a CI."),
      platforms: z.array(z.enum(PLATFORMS)).min(1).describe("The platforms that the project supports."),
      generators: z.array(z.enum(GENERATORS)).min(1).describe("The generators that the project supports."),
      "external-commands": strings.describe("Commands that outside packages supply. A final * matches any ending."),
      "external-targets": strings.describe("Targets that outside packages supply. A final * matches any ending."),
      stubs: z.string().describe("A folder of the project with stubs for packages that are not installed."),
      forbid: forbidSchema.describe("The team's own rules: links, commands and writes that fail a run."),
      tools: toolsSchema.describe("What the project's own generators read and write, by the program's name."),
    })
    .partial()
    .meta({ title: "cmake-lint.toml" });
}

export type FileSettings = Readonly<z.output<ReturnType<typeof settingsSchema>>>;

/** What editors check a settings file against. It names no rule, so a new rule does not change it. */
export function settingsJsonSchema(): object {
  return z.toJSONSchema(settingsSchema([]), { target: "draft-7", io: "input" });
}
