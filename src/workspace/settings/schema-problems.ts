import type * as z from "zod";
import { didYouMean } from "../../core/suggest.js";
import { suggestion } from "../disk/text-files.js";

interface SchemaProblem {
  readonly message: string;
  /** The keys and positions that lead to the wrong value, and then the value if it is a word. */
  readonly words: readonly (string | number)[];
}

const MISSING = "must be given";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "a string",
  boolean: "true or false",
  int: "a whole number",
  number: "a number",
  array: "a list in [ ]",
  object: "a table",
  record: "a table",
};

/** Words what a schema finds wrong. A message of the schema's own that starts with "must" follows the key's name. */
function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? MISSING : `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case "too_small":
      return issue.origin === "array" && issue.minimum === 1 ? "must be a list that is not empty" : undefined;
    case "unrecognized_keys":
      return adviceOn(issue.keys[0] ?? "", Object.keys((issue.inst as z.ZodObject).shape), "the settings are");
    case "invalid_value":
      return adviceOn(String(issue.input), issue.values.map(String), "use one of");
    default:
      return undefined;
  }
}

function adviceOn(written: string, known: readonly string[], lead: string): string {
  return suggestion(didYouMean(written, known), `${lead} ${known.join(", ")}`);
}

function problemOf(issue: z.core.$ZodIssue): SchemaProblem {
  const { path, input, message } = issue;
  const keys = path.filter((key) => typeof key === "string");
  const name = keys.join(".");
  // A key that is missing has no line, so its table stands for it.
  const way = path.filter((key) => typeof key !== "symbol").slice(0, message === MISSING ? -1 : undefined);
  const words = typeof input === "string" ? [...way, input] : way;
  switch (issue.code) {
    case "unrecognized_keys": {
      const unknown = [...keys, ...issue.keys.slice(0, 1)];
      return {
        message: `there is no setting '${unknown.join(".")}'; ${message}`,
        words: [...way, ...issue.keys.slice(0, 1)],
      };
    }
    case "invalid_key":
      return { message: issue.issues[0]?.message ?? message, words: way };
    case "invalid_value":
      return { message: `'${name}' cannot be ${JSON.stringify(input)}; ${message}`, words };
    default:
      if (message.startsWith("must ")) return { message: `'${name}' ${message}`, words: way };
      return { message: issue.code === "custom" ? message : `'${name}' is wrong: ${message}`, words };
  }
}

/** The data with its type, or else the first thing that is wrong with it. */
export function validate<Data>(schema: z.ZodType<Data>, written: unknown): { data: Data } | SchemaProblem {
  const result = schema.safeParse(written, { error: wordIssue, reportInput: true, jitless: true });
  if (result.success) return { data: result.data };
  // A misspelt key also makes the right one seem missing, and is the better thing to report.
  const { issues } = result.error;
  return problemOf(issues.find(({ code }) => code === "unrecognized_keys") ?? (issues[0] as z.core.$ZodIssue));
}
