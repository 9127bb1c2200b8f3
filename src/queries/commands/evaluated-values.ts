import { isInitializedFromVariable } from "../../knowledge/cmake-names.js";
import type { Argument, Call } from "../../model/call.js";
import { partsOf } from "../../model/keywords.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { hasExpression } from "../../parser/expressions.js";
import { assignmentsOf, reachesOlderCMake } from "../code/index.js";
import { type ExpressionPlace, expressionSupport, rejoinExpressions } from "../expressions/index.js";
import { holdersOf } from "../targets/index.js";
import { commandUses } from "./command-uses.js";

/** Arguments of which CMake evaluates each on its own, once it has joined what it joins. */
export interface EvaluatedValues {
  readonly args: readonly Argument[];
  /** Only old releases keep these apart. */
  readonly isJoinedLater?: boolean;
  /** They are the words of a command line. */
  readonly isCommand?: boolean;
  readonly place?: ExpressionPlace | undefined;
}

const JOINS = /^(?:target_\w+|add_executable|add_library|include_directories|link_directories)$/;
const KEEPS_APART = /^(?:add_compile_options|add_compile_definitions|add_link_options|link_libraries)$/;
const INSTALLS_PATHS = /^(?:FILES|PROGRAMS|DIRECTORY|TARGETS)$/;

/** By the name of a command, or of a property in lower case. */
const PLACES: readonly (readonly [RegExp, ExpressionPlace])[] = [
  [/^(?:add_executable|add_library|(?:target_|interface_)?sources)$/, "sources"],
  [/^(?:add_|target_|interface_)?(?:compile_(?:options|definitions)|include_directories)$/, "compile"],
  [/^(?:add_|target_|interface_)?link_options$/, "link-options"],
  [/^(?:target_|interface_)?link_directories$/, "link-directories"],
  [/^(?:target_|interface_)?link_libraries$/, "link-libraries"],
  [/^install$/, "install"],
];

function placeOf(name: string): ExpressionPlace | undefined {
  return PLACES.find(([pattern]) => pattern.test(name))?.[1];
}

/** CMake never looks into a rule that no target holds. */
function placeOfStep(model: Model, step: Step): ExpressionPlace | undefined {
  if (step.kind === "rule" && holdersOf(model, step).length === 0) return undefined;
  return step.kind === "event" ? "event" : "command";
}

/** CMake 3.18 joins the words of `target_link_libraries` only where they are just handed on. */
function linkedApart({ args }: Call): Argument[] {
  let keyword = "";
  return args.filter((argument) => {
    if (/^(?:PUBLIC|PRIVATE|INTERFACE|LINK_(?:PUBLIC|PRIVATE|INTERFACE_LIBRARIES))$/.test(argument.value))
      keyword = argument.value;
    return !keyword.includes("INTERFACE") && reachesOlderCMake(argument, "3.19");
  });
}

function* ofCalls({ configuration }: Model): Generator<EvaluatedValues> {
  for (const call of configuration.calls) {
    if (!call.values.some(hasExpression)) continue;
    const isLiteral = call.values[0] === "TARGETS" && call.values.includes("INCLUDES");
    const place = isLiteral ? undefined : placeOf(call.name);
    if (JOINS.test(call.name)) yield { args: rejoinExpressions(call.args), place };
    if (call.name === "target_link_libraries") yield { args: linkedApart(call), isJoinedLater: true };
    if (KEEPS_APART.test(call.name) || (call.name === "install" && INSTALLS_PATHS.test(call.values[0] ?? "")))
      yield { args: call.args, place };
  }
}

function* ofProperties({ configuration }: Model): Generator<EvaluatedValues> {
  const writes = configuration.propertyWrites;
  const builtInSteps = new Set(
    writes.filter(({ name }) => name.call.values.includes("APPEND_STRING")).map(({ name }) => name.value),
  );
  for (const { scope, name, values } of writes) {
    if (!values.some(({ value }) => hasExpression(value)) || builtInSteps.has(name.value)) continue;
    if (expressionSupport(scope, name.value)?.since)
      yield {
        args: rejoinExpressions(values),
        place: scope === "target" ? placeOf(name.value.toLowerCase()) : undefined,
      };
  }
}

function* ofVariables(model: Model): Generator<EvaluatedValues> {
  for (const [name, assignments] of assignmentsOf(model)) {
    if (!name.startsWith("CMAKE_") || !assignments.some(({ call }) => call.values.some(hasExpression))) continue;
    const property = name.slice("CMAKE_".length);
    if (!isInitializedFromVariable(property)) continue;
    if (!expressionSupport("target", property)?.since) continue;
    for (const { call, values } of assignments) {
      const isFinal = call.directory.variable(name) === values.map(({ value }) => value).join(";");
      if (isFinal) yield { args: rejoinExpressions(values) };
    }
  }
}

/** Everything that CMake reads for generator expressions. */
export function* evaluatedValues(model: Model): Generator<EvaluatedValues> {
  const { steps, generatedFiles } = model.configuration;
  for (const { evaluatesExpressions, lines, step, kind } of commandUses(model)) {
    if (!evaluatesExpressions || !lines.some(({ words }) => words.some(({ value }) => hasExpression(value)))) continue;
    const place = step ? placeOfStep(model, step) : kind === "test" ? "test" : undefined;
    for (const { words } of lines) yield { args: words, isCommand: true, place };
  }
  for (const step of steps) {
    const { outputs, byproducts, depends, workingDirectory } = step;
    const args = [...outputs, ...byproducts, ...depends, ...(workingDirectory ? [workingDirectory] : [])];
    if (args.some(({ value }) => hasExpression(value))) yield { args, place: placeOfStep(model, step) };
  }
  for (const { call, output, content, condition } of generatedFiles) {
    const place = partsOf(call).has("TARGET") ? undefined : "generate";
    for (const argument of [output, content, condition]) if (argument) yield { args: [argument], place };
  }
  yield* ofCalls(model);
  yield* ofProperties(model);
  yield* ofVariables(model);
}
