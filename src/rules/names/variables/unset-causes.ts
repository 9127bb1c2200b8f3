import { lowerCase } from "../../../core/bytes.js";
import { settersOf } from "../../../edits/runs.js";
import { isCMakeVariable } from "../../../knowledge/cmake-names.js";
import { packageKnowledge } from "../../../knowledge/packages.js";
import { assignmentsOf, callChainOf, isParsedArgument, mentionsOf } from "../../../queries/code/index.js";
import { isSupplied } from "../../../queries/suppliers/index.js";
import { answeredFromText, type Call, type Model, type Premise, quote, type Report } from "../../shared/index.js";
import { setters } from "./scope.js";

/** Why a variable has no value, worded for a finding. */
export interface Cause {
  readonly form: "never-set" | "out-of-scope" | "other-branch";
  readonly because: string;
  readonly help: string;
  readonly related: NonNullable<Report["related"]>;
  readonly premises: readonly Premise[];
}

/** Names that say that a value is optional: the user's additions, or a piece of a longer word. */
const OPTIONAL =
  /(?:^|_)(?:EXTRAS?|ADDITIONAL|OPTIONAL|USER|CUSTOM|\w*FLAGS|OPTIONS|OPTS|ARGS|SUFFIX|POSTFIX|LAUNCHER|EMULATOR|WRAPPER)(?:_|$)/i;

function scopeOf(call: Call): Call | undefined {
  return [...callChainOf(call)].slice(1).find(({ name }) => name !== "include");
}

function outOfScope(model: Model, name: string, reader: Call): Omit<Cause, "premises"> | undefined {
  const { assignments, others } = mentionsOf(model, name);
  const all = assignmentsOf(model).get(name) ?? [];
  const [first] = all;
  if (!first || others > 0 || all.length !== assignments) return undefined;
  const scope = scopeOf(first.call);
  const isLost = all.every(({ call }) => call.order < reader.order && scopeOf(call) === scope);
  if (!scope || !isLost || !all.at(-1)?.values.some(({ value }) => value !== "")) return undefined;
  if (
    [...callChainOf(reader)].includes(scope) ||
    (first.call.node.file === reader.node.file && scope.name === "add_subdirectory")
  )
    return undefined;
  const where = scope.name === "add_subdirectory" ? "another directory" : `the function ${quote(scope.name)}`;
  return {
    form: "out-of-scope",
    because: `${quote(name)} is set only in ${where}, whose variables do not reach here`,
    help: "Pass it up with PARENT_SCOPE, or set it where both places see it.",
    related: [{ at: first.call, label: "it is set here" }],
  };
}

function withPremises(
  model: Model,
  name: string,
  by: Call,
  cause: Omit<Cause, "premises"> | undefined,
): Cause | undefined {
  const absence = { kind: "absent", what: "variable", name, by } as const;
  return cause && !isSupplied(model, absence) ? { ...cause, premises: [absence] } : undefined;
}

/** Nothing where an empty value may well be meant. */
export function causeOfUnset(model: Model, name: string, reader: Call): Cause | undefined {
  const isOfCMake =
    /^(?:ARG[CNV]\d*$|CMAKE_)/.test(name) || (isCMakeVariable(name) && !name.startsWith("PROJECT_VERSION"));
  if (isOfCMake || OPTIONAL.test(name)) return undefined;
  if (model.configuration.variables.wasAssigned(name))
    return withPremises(model, name, reader, outOfScope(model, name, reader));
  const { assignments, others } = mentionsOf(model, name);
  if (assignments + others > 0 || isParsedArgument(model, name) || isResultOfSearch(model, name)) return undefined;
  return withPremises(model, name, reader, {
    form: "never-set",
    because: `${quote(name)} is never set`,
    help: "Set it, correct the name, or remove the reference.",
    related: [],
  });
}

/** The prefixes of the packages that the project looks for anywhere. */
const soughtPrefixes = answeredFromText((listFiles) => [
  ...new Set(
    listFiles.flatMap(({ commands }) =>
      commands.flatMap(({ name, args: [first] }) =>
        first && /^(?:find_package|find_dependency|pkg_\w+)$/.test(name)
          ? [lowerCase(first.text), ...packageKnowledge(first.text).prefixes]
          : [],
      ),
    ),
  ),
]);

/** A package that is absent, or is not sought in this configuration, leaves its results empty. */
function isResultOfSearch(model: Model, name: string): boolean {
  const folded = lowerCase(name);
  return soughtPrefixes(model).some((prefix) => folded.startsWith(prefix));
}

/** For a place that cannot do without a value: the variable is set only under a condition that does not hold here. */
export function causeInOtherBranch(model: Model, name: string, reader: Call, needsNumber: boolean): Cause | undefined {
  if (model.configuration.variables.wasAssigned(name)) return undefined;
  const nodes = settersOf(model, name);
  const { assignments, others } = mentionsOf(model, name);
  const isSwitch = name === "BUILD_SHARED_LIBS" && !needsNumber;
  if (!isSwitch && (assignments === 0 || others > 0 || isCMakeVariable(name))) return undefined;
  if (needsNumber && !nodes.every(({ args }) => /^\d+$/.test(args[1]?.text ?? ""))) return undefined;
  return withPremises(model, name, reader, {
    form: "other-branch",
    because: `${quote(name)} is not set in this configuration`,
    help: "Give it a value in every configuration.",
    related: nodes.slice(0, 1).map((span) => ({ at: { span, call: undefined }, label: "it is set only here" })),
  });
}

/** The command that sets a variable which nothing reads, and whose name has a word in common with this one. */
export function unreadNamesake(model: Model, name: string, reader: Call): Call | undefined {
  const wordsOf = (text: string): string[] =>
    lowerCase(text)
      .replace(/librar(?:y|ies)/, "libs")
      .replace("sources", "srcs")
      .split("_");
  const words = wordsOf(name);
  for (const [other, call] of setters(model)) {
    if (!call || call.order > reader.order || !/^(?:set|list|file|find_library)$/.test(call.name)) continue;
    if (call.directory !== reader.directory || model.configuration.variables.wasRead(other) || isCMakeVariable(other))
      continue;
    const isAlike = wordsOf(other).some((word) => words.includes(word));
    if (
      isAlike &&
      !other.startsWith("CPACK_") &&
      !call.values.includes("CACHE") &&
      mentionsOf(model, other).references === 0
    )
      return call;
  }
  return undefined;
}
