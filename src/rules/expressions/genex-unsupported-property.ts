import { releaseNumber } from "../../core/versions.js";
import { isInitializedFromVariable } from "../../knowledge/cmake-names.js";
import { hasExpression } from "../../parser/expressions.js";
import { assignmentsOf, reachesOlderCMake } from "../../queries/code/index.js";
import { expressionSupport, firstExpression } from "../../queries/expressions/index.js";
import {
  type Argument,
  defineLintRule,
  doubtIf,
  type Model,
  type PropertyWrite,
  propertyValue,
  quote,
  type Report,
} from "../shared/index.js";
import { useOptionsCommand } from "./flag-fixes.js";

const PASTED_VARIABLE =
  /^(?:CMAKE_(?:(?:C|CXX|OBJC|OBJCXX|CUDA|HIP|ISPC|Fortran|Swift|RC|ASM(?:_[A-Z]+)?|(?:EXE|SHARED|MODULE|STATIC)_LINKER)_(?:FLAGS(?:_.+)?|STANDARD_LIBRARIES)|(?:EXECUTABLE|(?:SHARED|STATIC)_LIBRARY|SHARED_MODULE)_(?:PRE|SUF)FIX)|(?:EXECUTABLE|LIBRARY)_OUTPUT_PATH)$/;

const OLDEST_IN_USE = "3.18";

const ALTERNATIVES: readonly (readonly [RegExp, string])[] = [
  [/^STATIC_LIBRARY_FLAGS|^CMAKE_STATIC_LINKER/, "Put the flags in the target property STATIC_LIBRARY_OPTIONS."],
  [/^LINK_FLAGS|_LINKER_FLAGS/, "Give the flags to target_link_options() or add_link_options()."],
  [/_FLAGS|^DEFINITIONS$/, "Give the flags to target_compile_options() or add_compile_options()."],
  [/(?:^|_)(?:PREFIX|SUFFIX|POSTFIX)$/, "Put the part that varies in OUTPUT_NAME."],
  [/^IMPORTED_(?:LOCATION|IMPLIB)/, "Set one plain path for each configuration, as in IMPORTED_LOCATION_DEBUG."],
  [/_OUTPUT_PATH$/, "Set CMAKE_RUNTIME_OUTPUT_DIRECTORY or CMAKE_LIBRARY_OUTPUT_DIRECTORY instead."],
];

function helpFor(name: string): string {
  return (
    ALTERNATIVES.find(([names]) => names.test(name))?.[1] ?? "Choose the value with if(), and set it as plain text."
  );
}

/** `since` is the first CMake that evaluates it, if any does. */
function* judge(at: Argument, subject: string, name: string, since: string | undefined): Generator<Report> {
  if (since === undefined) {
    const message = `This expression is used as plain text, because ${subject} does not evaluate generator expressions.`;
    yield { at, message, help: helpFor(name) };
  } else if (reachesOlderCMake(at, since)) {
    const message = `Older releases that the project admits use this as plain text: ${subject} evaluates generator expressions only since CMake ${since}.`;
    const isOutOfUse = releaseNumber(since) <= releaseNumber(OLDEST_IN_USE);
    const premises = doubtIf(
      isOutOfUse,
      "other-configuration",
      `Hardly anyone still runs a CMake older than ${since}.`,
    );
    yield { at, message, help: `Raise cmake_minimum_required to ${since}.`, premises };
  }
}

function withExpression(args: readonly Argument[]): Argument | undefined {
  return args.find((argument) => hasExpression(argument.value) && firstExpression(argument));
}

function* checkProperties(model: Model): Generator<Report> {
  const { configuration } = model;
  const plainTests = new Set(configuration.tests.filter(({ isNamed }) => !isNamed).map(({ name }) => name));
  for (const { isNamed, name } of configuration.tests) if (isNamed) plainTests.delete(name);
  const isPlainTest = ({ scope, subject }: PropertyWrite): boolean =>
    scope === "test" && plainTests.has(subject?.value ?? "");
  for (const write of configuration.propertyWrites) {
    const at = withExpression(write.values);
    if (!at || at.call.isEmulated) continue;
    const name = write.name.value;
    const support = expressionSupport(write.scope, name);
    if (isPlainTest(write)) {
      const message = `This expression is used as plain text, because the property ${quote(name)} of a test without NAME does not evaluate generator expressions.`;
      yield { at, message, help: "Create the test with add_test(NAME ... COMMAND ...)." };
    } else if (support) {
      for (const report of judge(at, `the ${write.scope} property ${quote(name)}`, name, support.since))
        yield { ...report, fix: useOptionsCommand(model, write) };
    }
  }
}

/** Whether the expression is still there when it matters, and was not just parked in the variable. */
function takesEffect({ configuration }: Model, variable: string, property: string | undefined, text: string): boolean {
  const { kind, directories, targets } = configuration;
  if (kind === "sweep" || directories.some((directory) => directory.variable(variable)?.includes(text))) return true;
  return (
    property !== undefined && targets.some(({ properties }) => propertyValue(properties, property)?.includes(text))
  );
}

function* checkVariables(model: Model): Generator<Report> {
  for (const [name, assignments] of assignmentsOf(model)) {
    if (!assignments.some(({ call }) => call.values.some(hasExpression))) continue;
    const property = name.startsWith("CMAKE_") && isInitializedFromVariable(name.slice(6)) ? name.slice(6) : undefined;
    const support = PASTED_VARIABLE.test(name) ? { since: undefined } : expressionSupport("target", property ?? "");
    if (!support) continue;
    const reported = new Set<string>();
    for (const { values } of assignments) {
      const at = withExpression(values);
      const text = at && firstExpression(at);
      // A later call that only adds to the variable carries the expression along.
      if (!at || !text || (!hasExpression(at.node.text) && [...reported].some((old) => text.startsWith(old)))) continue;
      reported.add(text);
      if (takesEffect(model, name, property, text)) yield* judge(at, quote(name), name, support.since);
    }
  }
}

/** Only its `-D` flags become definitions. The rest is pasted into the compile line. */
function* checkDefinitions({ configuration }: Model): Generator<Report> {
  for (const call of configuration.calls) {
    if (call.name !== "add_definitions") continue;
    const at = withExpression(call.args.filter(({ value }) => value.startsWith("$<")));
    if (at) yield* judge(at, "add_definitions(), outside the value of a -D flag,", "DEFINITIONS", undefined);
  }
}

export const genexUnsupportedProperty = defineLintRule({
  id: "genex-unsupported-property",
  harm: "wrong-value",
  precision: "very-high",
  summary: "A generator expression is used in a property or variable that CMake takes literally.",
  evidence: "one-command",

  *check(model) {
    yield* checkProperties(model);
    yield* checkVariables(model);
    yield* checkDefinitions(model);
  },
});
