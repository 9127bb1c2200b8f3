import { lowerCase } from "../../core/bytes.js";
import { didYouMean } from "../../core/suggest.js";
import { isOff, isOn } from "../../core/truth.js";
import { compilerIds, isCMakeVariable } from "../../knowledge/cmake-names.js";
import { hasExpression } from "../../parser/expressions.js";
import { assignmentsOf, callsNamed } from "../../queries/code/index.js";
import { commandUses } from "../../queries/commands/index.js";
import { expressionsOf } from "../../queries/expressions/index.js";
import { type Argument, type Call, defineLintRule, type Model, quote, type Report, show } from "../shared/index.js";
import { correctId, expandName } from "./fixes.js";

const PLATFORMS =
  "AIX Android BlueGeneL CYGWIN Darwin DragonFly Emscripten FreeBSD Fuchsia Generic GNU Haiku HP-UX iOS Linux MSYS NetBSD OpenBSD QNX SerenityOS SunOS tvOS visionOS VxWorks WASI watchOS Windows WindowsCE WindowsPhone WindowsStore";
const PLATFORM_NICKNAMES: ReadonlyMap<string, string> = new Map([
  ["win32", "Windows"],
  ["win64", "Windows"],
  ["apple", "Darwin"],
  ["macos", "Darwin"],
  ["macosx", "Darwin"],
  ["osx", "Darwin"],
  ["unix", "Linux"],
]);
const COMPILER_NICKNAMES: ReadonlyMap<string, string> = new Map([
  ["gcc", "GNU"],
  ["mingw", "GNU"],
  ["cl", "MSVC"],
  ["llvm", "Clang"],
  ["clangcl", "Clang"],
  ["nvcc", "NVIDIA"],
  ["icc", "Intel"],
  ["icx", "IntelLLVM"],
]);
const LANGUAGE_NICKNAMES: ReadonlyMap<string, string> = new Map([
  ["c", "C"],
  ["c++", "CXX"],
  ["cpp", "CXX"],
  ["cxx", "CXX"],
  ["cuda", "CUDA"],
  ["fortran", "Fortran"],
]);
const IDENTIFIER = /^[A-Za-z_][\w-]*$/;
const HANDLES_TEXT = /^(?:message|if|elseif|while)$/;

/** The words as the author wrote them, so that the value of a reference is never mistaken for a constant. */
function asWritten(call: Call): Argument[] {
  return call.expansions
    .filter(({ node }) => hasExpression(node.text))
    .map(({ node, origin }) => ({ value: node.text, node, call, origin }));
}

function handlesText({ name, values: [mode = ""] }: Call): boolean {
  return name === "string" ? !/^(?:APPEND|PREPEND|CONCAT|JOIN)$/.test(mode) : HANDLES_TEXT.test(name);
}

/** The calls that hold an expression, or hand one to a function. One for each command of the text. */
function callsWithExpressions({ configuration }: Model): Call[] {
  const byNode = new Map<Call["node"], Call>();
  for (const call of configuration.calls) {
    if (handlesText(call) || !call.values.some(hasExpression)) continue;
    for (let next: Call | undefined = call; next; next = next.caller)
      if (!byNode.has(next.node)) byNode.set(next.node, next);
  }
  return [...byNode.values()];
}

/** Whether the project, as in a toolchain file, gives this value to a variable whose name ends so. */
function isOwnId(model: Model, id: string, variableEnd: string): boolean {
  return [...assignmentsOf(model)].some(
    ([name, assignments]) => name.endsWith(variableEnd) && assignments.some(({ values }) => values[0]?.value === id),
  );
}

function* checkBool(model: Model, at: Argument, name: string): Generator<Report> {
  const { variables } = model.configuration;
  if (!IDENTIFIER.test(name) || isOn(name) || isOff(name)) return;
  if (!variables.wasAssigned(name) && !variables.wasRead(name) && !isCMakeVariable(name)) return;
  const message = `The condition is always true, because BOOL is given the name ${quote(name)} and not that variable's value.`;
  yield { at, message, help: `Write $<BOOL:\${${name}}>.`, fix: expandName(model, at, name) };
}

/** Two plain words, of which one is the name of a variable of CMake. */
function* checkComparison(at: Argument, sides: readonly string[]): Generator<Report> {
  const name = sides.find((side) => side.startsWith("CMAKE_") && isCMakeVariable(side));
  if (name === undefined || sides[0] === sides[1] || sides.some((side) => side.includes("$"))) return;
  const message = `The condition is never true, because STREQUAL is given the name ${quote(name)} and not that variable's value.`;
  yield { at, message, help: `Write \${${name}}.` };
}

function* checkLanguages({ configuration }: Model, at: Argument, names: readonly string[]): Generator<Report> {
  for (const name of names) {
    const meant = LANGUAGE_NICKNAMES.get(lowerCase(name));
    if (!meant || names.includes(meant) || configuration.languages.some(({ language }) => language === name)) continue;
    const message = `The test is never true, because no language has the name ${quote(name)}.`;
    yield { at, message, help: `Write ${quote(meant)}.` };
  }
}

function* checkCompilers(model: Model, at: Argument, ids: readonly string[]): Generator<Report> {
  for (const id of ids) {
    if (!IDENTIFIER.test(id) || compilerIds().has(id) || isOwnId(model, id, "_COMPILER_ID")) continue;
    const meant = COMPILER_NICKNAMES.get(lowerCase(id)) ?? didYouMean(id, compilerIds());
    if (meant && ids.includes(meant)) continue;
    const message = `The test is never true, because no compiler has the id ${quote(id)}.`;
    yield {
      at,
      message,
      help: meant ? `Write ${quote(meant)}.` : "Use an id that CMAKE_<LANG>_COMPILER_ID can have.",
      fix: correctId(at, id, meant),
    };
  }
}

function* checkPlatforms(model: Model, at: Argument, ids: readonly string[]): Generator<Report> {
  for (const id of ids) {
    const recased = PLATFORMS.split(" ").find((platform) => lowerCase(platform) === lowerCase(id));
    const meant = recased ?? PLATFORM_NICKNAMES.get(lowerCase(id));
    if (!meant || ids.includes(meant) || isOwnId(model, id, "CMAKE_SYSTEM_NAME")) continue;
    const message = `The test is never true, because no platform has the id ${quote(id)}${recased ? " in that letter case" : ""}.`;
    yield { at, message, help: `Write ${quote(meant)}.`, fix: correctId(at, id, meant) };
  }
}

function* checkTests(model: Model, at: Argument): Generator<Report> {
  for (const { name, parameters } of expressionsOf(at)) {
    if (name === "BOOL") yield* checkBool(model, at, parameters.join(","));
    else if (name === "PLATFORM_ID") yield* checkPlatforms(model, at, parameters);
    else if (name.endsWith("_COMPILER_ID")) yield* checkCompilers(model, at, parameters);
    else if (name === "COMPILE_LANGUAGE" || name === "LINK_LANGUAGE") yield* checkLanguages(model, at, parameters);
    else if (name.endsWith("_LANG_AND_ID")) {
      yield* checkLanguages(model, at, parameters.slice(0, 1));
      yield* checkCompilers(model, at, parameters.slice(1));
    } else if (name === "STREQUAL") {
      yield* checkComparison(at, parameters);
      if (parameters.some((side) => /^\$<\w+_COMPILER_ID>$/.test(side))) yield* checkCompilers(model, at, parameters);
      if (parameters.includes("$<PLATFORM_ID>")) yield* checkPlatforms(model, at, parameters);
    }
  }
}

/** `$<BOOL:${name}>`, where the variable holds the name of an option. */
function* checkComputedNames(model: Model): Generator<Report> {
  const options = new Set(callsNamed(model, "option").map(({ values }) => values[0]));
  for (const call of model.configuration.calls) {
    if (!call.values.some(hasExpression) || handlesText(call)) continue;
    for (const at of call.args) {
      const reference = /\$<BOOL:([^<>]*\$\{[^<>]*)>/.exec(at.node.text)?.[1];
      if (reference === undefined) continue;
      const tested = expressionsOf(at).flatMap(({ name, parameters }) => (name === "BOOL" ? parameters : []));
      const name = tested.find((each) => options.has(each) && !at.node.text.includes(`$<BOOL:${each}>`));
      if (name === undefined) continue;
      const message = `The condition is always true, because BOOL is given the name ${quote(name)} and not that option's value.`;
      yield { at, message, help: `Write $<BOOL:\${${show(reference)}}>.` };
    }
  }
}

function* checkInstallInterface(model: Model): Generator<Report> {
  const words = commandUses(model).flatMap((use) =>
    use.evaluatesExpressions ? use.lines.flatMap(({ words }) => words) : [],
  );
  const contents = model.configuration.generatedFiles.flatMap(({ content }) => content ?? []);
  for (const at of [...words, ...contents]) {
    if (!at.node.text.includes("$<INSTALL_INTERFACE:")) continue;
    const message =
      "The content is lost, because INSTALL_INTERFACE always gives nothing here: only install(EXPORT) keeps what it holds.";
    yield { at, message, help: "Write its content without the expression, or remove both." };
  }
}

export const genexConstantCondition = defineLintRule({
  id: "genex-constant-condition",
  harm: "wrong-value",
  precision: "very-high",
  summary: "The condition of a generator expression can never change.",
  evidence: "one-command",

  *check(model) {
    for (const at of callsWithExpressions(model).flatMap(asWritten)) {
      const [first] = checkTests(model, at);
      if (first) yield first;
    }
    yield* checkComputedNames(model);
    yield* checkInstallInterface(model);
  },
});
