import { isOff } from "../../core/truth.js";
import { packageKnowledge } from "../../knowledge/packages.js";
import { commandsOf } from "../../queries/commands/index.js";
import {
  directoryWithoutTesting,
  enablingCallsOf,
  isOwnCode,
  testCallsOf,
  writtenEnablers,
} from "../../queries/install/index.js";
import { targetNamed, targetOfFile } from "../../queries/targets/index.js";
import { toolName } from "../../shell/programs.js";
import {
  answeredOnce,
  answeredPer,
  type Call,
  type Directory,
  defineLintRule,
  doubtIf,
  type Gap,
  type Guess,
  type Model,
  nameOf,
  notDoneBy,
  parentOf,
  quote,
  type Report,
  type Step,
  type Target,
} from "../shared/index.js";
import { enableTesting } from "./fixes.js";

function upFrom(directory: Directory | undefined): Directory[] {
  return directory ? [directory, ...upFrom(directory.parent)] : [];
}

/** Only code that runs in the directory's own scope, or in one above it, can enable testing there. */
function couldEnable(gap: Gap, directory: Directory): boolean {
  const { call, variables } = gap;
  if (variables !== true || !call || !upFrom(directory).includes(call.directory)) return false;
  if (call.name === "find_package") return packageKnowledge(call.values[0] ?? "").kind === "framework";
  return isOwnCode(gap);
}

/** A custom target that runs CTest, or the program of a test. */
const ownRunnerOf = answeredOnce((model: Model): Call | undefined => {
  const { steps, tests } = model.configuration;
  const programOf = (word = ""): Target | undefined => targetNamed(model, word) ?? targetOfFile(model, word);
  const programs = new Set(tests.flatMap(({ words }) => programOf(words[0]?.value) ?? []));
  const runsTests = (step: Step): boolean =>
    commandsOf(model, step).some(({ program, words }) => {
      const target = step.kind === "target" && programOf(program.value);
      return (target && programs.has(target)) || [program, ...words].some(({ value }) => toolName(value) === "ctest");
    });
  return steps.find(runsTests)?.call;
});

/** That testing stays off in the directory, whatever the options. */
const staysOff = answeredPer((model, directory: Directory): Guess[] => {
  const ran = new Set(enablingCallsOf(model).map(({ node }) => node));
  const above = upFrom(directory).map(({ source }) => source);
  const isSwitchedOff = isOff(directory.variable("BUILD_TESTING"));
  const unrun = writtenEnablers(model).find((node) => {
    const { path } = node.file;
    const isInReach = nameOf(path) !== "CMakeLists.txt" || above.includes(parentOf(path));
    return isInReach && !model.isCopy(path) && (!ran.has(node) || (node.name === "include" && isSwitchedOff));
  });
  const runner = ownRunnerOf(model);
  const isWrittenByHand = model.configuration.files.kind(`${directory.binary}/CTestTestfile.cmake`) === "file";
  return [
    ...doubtIf(unrun, "other-configuration", "Another configuration may enable testing."),
    ...doubtIf(runner || isWrittenByHand, "on-purpose", "The project has its own way to run the tests.", runner),
    ...notDoneBy(
      model.configuration.gaps.find((gap) => couldEnable(gap, directory)),
      "enable testing",
    ),
  ];
});

/** A project inside this one that enables its own tests, and is more than a folder of tests. */
function innerProjectAround(model: Model, { directory }: Call): Directory | undefined {
  return upFrom(directory).find(
    (each) =>
      each.parent &&
      each.variable("PROJECT_SOURCE_DIR") === each.source &&
      !/test|check|spec/i.test(each.source.slice(model.configuration.root.length)) &&
      enablingCallsOf(model).some((call) => upFrom(call.directory).includes(each)),
  );
}

function causeOf(model: Model, test: Call, off: Directory): { fault: string; at?: Call | undefined } {
  const calls = enablingCallsOf(model);
  const [here, above] = [
    calls.find(({ directory }) => directory === off),
    calls.find(({ directory }) => upFrom(off.parent).includes(directory)),
  ];
  if (here) return { fault: "testing is enabled only inside a function or block", at: here };
  if (above) return { fault: `testing is enabled only after ${quote(off.source)} is added`, at: above };
  const below = calls.find(({ directory }) => upFrom(test.directory).includes(directory)) ?? calls[0];
  return { fault: `testing is ${below ? "enabled only in a subdirectory" : "never enabled"}`, at: below };
}

function reportOn(model: Model, test: Call, off: Directory): Report {
  const { fault, at } = causeOf(model, test, off);
  const inner = innerProjectAround(model, test);
  return {
    at: test,
    message: `ctest at the top of the build will not find this test, because ${fault}.`,
    related: [
      ...(at ? [{ at, label: "testing is enabled here" }] : []),
      ...(off.call ? [{ at: off.call, label: "the directory is added here" }] : []),
    ],
    help: "Call enable_testing() in the top CMakeLists.txt, before any add_subdirectory().",
    group: { key: model.configuration.root, label: "nor this one" },
    premises: [
      ...staysOff(model, off),
      ...doubtIf(inner, "on-purpose", "The test is that of another project, which this one only adds.", inner?.call),
    ],
    fix: enableTesting(model),
  };
}

export const testsNotEnabled = defineLintRule({
  id: "tests-not-enabled",
  harm: "wrong-value",
  precision: "high",
  evidence: "project",
  summary: "A test is declared where ctest at the top of the build will not find it.",

  *check(model) {
    if (model.configuration.kind !== "project") return;
    for (const test of testCallsOf(model)) {
      const off = directoryWithoutTesting(test.directory);
      if (off) yield reportOn(model, test, off);
    }
  },

  placesKnownCorrect(model) {
    const tests = model.configuration.kind === "project" ? testCallsOf(model) : [];
    // A function may declare tests in several directories.
    const hidden = new Set(tests.filter(({ directory }) => directoryWithoutTesting(directory)).map(({ node }) => node));
    return tests.filter(({ node }) => !hidden.has(node));
  },
});
