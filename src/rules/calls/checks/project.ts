import { suggestion } from "../../../core/suggest.js";
import { compareVersions } from "../../../core/versions.js";
import {
  type Argument,
  answeredOnce,
  type Call,
  hasHole,
  isWithin,
  type Model,
  partsOf,
  quote,
  resolve,
  show,
  type Test,
} from "../../shared/index.js";
import { misplacedKeywords } from "./misplaced-keywords.js";
import {
  type CallChecks,
  ignored,
  isBareWord,
  isCountKnown,
  orTypo,
  type Problem,
  refused,
  withPlace,
} from "./problem.js";

const LANGUAGES = ["C", "CXX", "Fortran", "CUDA", "ASM", "OBJC", "OBJCXX", "HIP", "Swift", "CSharp", "NONE"];
const PROCESS_VALUES: ReadonlyMap<string, readonly [RegExp, string]> = new Map([
  ["TIMEOUT", [/^\s*[-+.]?\d/, "a number of seconds"]],
  [
    "ENVIRONMENT_MODIFICATION",
    [
      /=(?:reset|set|unset|(?:string|path_list|cmake_list)_(?:append|prepend)):/,
      "NAME=OPERATION:VALUE, as in PATH=set:/bin",
    ],
  ],
]);

/** Projects can bring languages of their own, so only what cannot be one is refused. */
function* languageProblems(words: readonly Argument[]): Generator<Problem> {
  for (const word of words) {
    if (!/^(?:[cC]\+\+|CPP|cpp|Cpp|cxx|Cxx|c|FORTRAN|fortran|\d[\d.]*)$/.test(word.value)) continue;
    const meant = /^c(?:\+\+|pp)$/i.test(word.value) ? " C++ is called CXX." : suggestion(word.value, LANGUAGES);
    const help = /^\d/.test(word.value)
      ? "Write VERSION before the version."
      : "Write the language as CMake spells it.";
    yield refused(
      word,
      `${word.call.name}() takes ${quote(word.value)} for a language, and there is none of that name.${meant}`,
      help,
    );
  }
}

function isAbove(version: string, other = ""): boolean {
  return /^\d/.test(other) && !hasHole(version + other) && compareVersions(version, other) > 0;
}

function* projectProblems(call: Call): Generator<Problem> {
  if (!isCountKnown(call)) return;
  const parts = partsOf(call);
  for (const at of parts.all("VERSION", "COMPAT_VERSION")) {
    if (hasHole(at.value) || /^(?:\d+(?:\.\d+){0,3})?$/.test(at.value)) continue;
    const message = `project() takes only numbers and dots as a version, and gets ${quote(at.value)}.`;
    yield refused(at, message, "Give up to four numbers, and keep any suffix in a variable of your own.");
  }
  const compatible = parts.one("COMPAT_VERSION");
  if (compatible && isAbove(compatible.value, parts.value("VERSION")))
    yield refused(compatible, "The COMPAT_VERSION of a project is above its VERSION.", "Correct one of the two.");
  const [first] = parts.rest;
  if (first && parts.groups.length > 0 && !parts.has("LANGUAGES") && !hasHole(first.value)) {
    const message = `project() with a version or a description needs LANGUAGES before ${quote(first.value)}.`;
    const help = "Write LANGUAGES before the languages, and quote a description.";
    yield orTypo(refused(first, message, help), first.value, ["LANGUAGES"]);
  }
  yield* languageProblems([...parts.rest, ...parts.all("LANGUAGES")]);
}

function* versionProblems(call: Call): Generator<Problem> {
  const version = call.values[0] === "VERSION" ? call.args[1] : undefined;
  if (!version || hasHole(version.value)) return;
  const [minimum = "", maximum = minimum] = version.value.split("...");
  if (![minimum, maximum].every((each) => /^\d+\.\d/.test(each))) {
    const message = `${call.name}() cannot read ${quote(version.value)} as a version.`;
    yield refused(version, message, "Give at least two numbers, such as 3.20.");
  } else if (isAbove(minimum, maximum)) {
    yield refused(version, `The range ${quote(version.value)} ends before it starts.`, "Put the lower version first.");
  } else if (call.name === "cmake_policy" && isAbove("2.4", maximum)) {
    yield refused(version, "No CMake since 3.0 has the policies of a version below 2.4.", "Ask for 3.10 or later.");
  }
}

function* policyProblems(call: Call): Generator<Problem> {
  yield* versionProblems(call);
  const id = call.values[0] === "SET" || call.values[0] === "GET" ? call.args[1] : undefined;
  if (!id || hasHole(id.value) || /^CMP\d{4}$/.test(id.value)) return;
  yield refused(id, `${quote(id.value)} is not the name of a policy.`, "Write CMP and four digits.");
}

/** For each add_subdirectory() whose build folder is taken, the call that took it. */
const earlierDirectories = answeredOnce(({ configuration }: Model) => {
  const first = new Map<string, Call>();
  const earlier = new Map<Call, Call>();
  for (const { binary, call } of configuration.flips.size === 0 ? configuration.directories : []) {
    const known = first.get(binary);
    if (!call || call.isEmulated || hasHole(binary)) continue;
    if (known) earlier.set(call, known);
    else first.set(binary, call);
  }
  return earlier;
});

function* subdirectoryProblems(call: Call, model: Model): Generator<Problem> {
  const { configuration } = model;
  const earlier = earlierDirectories(model).get(call);
  if (earlier) {
    const message = "The build folder of this add_subdirectory() is taken.";
    const problem = refused(
      call,
      message,
      "Add the folder once, or give it another build folder as the second argument.",
    );
    yield withPlace(problem, earlier, "this uses the same build folder");
  }
  const [folder, binary, surplus] = [...partsOf(call).leading, ...partsOf(call).rest];
  if (!folder || !isCountKnown(call)) return;
  if (surplus && binary?.value !== "") {
    yield refused(
      surplus,
      "add_subdirectory() takes one source folder and one build folder.",
      "Call it once for each folder.",
    );
  }
  const { source } = call.directory;
  const path = resolve(source, folder.value);
  if (binary || configuration.kind !== "project" || hasHole(path) || isWithin(path, source)) return;
  if (configuration.files.kind(path) !== "directory") return;
  const message = `${quote(path)} is not below the current source folder, so add_subdirectory() needs a build folder for it.`;
  yield refused(folder, message, "Give a build folder as the second argument.");
}

/** For each test whose name its directory has already, the earlier one. */
const earlierTests = answeredOnce(({ configuration }: Model) => {
  const first = new Map<string, Test>();
  const earlier = new Map<Call, Test>();
  for (const test of configuration.kind === "sweep" ? [] : configuration.tests) {
    const key = `${test.call.directory.binary}\0${test.name}`;
    const known = first.get(key);
    if (!known) first.set(key, test);
    else if ((known.isNamed || test.isNamed) && !hasHole(test.name)) earlier.set(test.call, known);
  }
  return earlier;
});

function* testProblems(call: Call, model: Model): Generator<Problem> {
  const earlier = earlierTests(model).get(call);
  if (earlier) {
    const problem = refused(
      call,
      `This directory already has a test named ${quote(earlier.name)}.`,
      "Give each test its own name.",
    );
    yield withPlace(problem, earlier.call, "the first test of that name");
  }
  if (call.values[0] === "NAME") yield* commandLineProblems(call);
  else if (!hasHole(call.values[0] ?? "")) yield* misplacedKeywords("command", call.args.slice(1));
}

function* commandLineProblems(call: Call): Generator<Problem> {
  const parts = partsOf(call);
  for (const { values } of parts.filter("COMMAND")) yield* misplacedKeywords("command", values, parts.form?.keywords);
}

function* processValueProblems(call: Call): Generator<Problem> {
  for (const { keyword, values } of partsOf(call).groups) {
    const name = keyword.value;
    if (name === "COMMAND" && values.length === 0)
      yield refused(keyword, "This COMMAND of execute_process() has no program.", "Name the program to run.");
    const [pattern, wanted] = PROCESS_VALUES.get(name) ?? [];
    const wrong = pattern && values.find(({ value }) => value !== "" && !hasHole(value) && !pattern.test(value));
    if (wrong)
      yield refused(wrong, `execute_process() cannot read ${quote(wrong.value)} as its ${name}.`, `Give ${wanted}.`);
  }
}

/** Unlike its successors, add_definitions() puts no -D before a name. A word after another option may be its value. */
function* definitionProblems({ args }: Call): Generator<Problem> {
  const bare = args.find(({ value }) => !/^[-/]D./.test(value));
  if (!bare || !isBareWord(bare) || !/^[A-Z_][A-Z\d_]+(?:=\w*)?$/.test(bare.value)) return;
  const message = `Compiling fails: without -D, add_definitions() gives the compiler ${quote(bare.value)} as the name of a file.`;
  yield { ...ignored(bare, message, `Write -D${show(bare.value)}.`), harm: { effect: "stops" } };
}

export const projectChecks: CallChecks = {
  project: projectProblems,
  enable_language: (call) => languageProblems(call.args),
  cmake_minimum_required: versionProblems,
  cmake_policy: policyProblems,
  add_subdirectory: subdirectoryProblems,
  add_test: testProblems,
  add_definitions: definitionProblems,
  *execute_process(call) {
    yield* commandLineProblems(call);
    yield* processValueProblems(call);
  },
};
