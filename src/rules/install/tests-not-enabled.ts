import { isOff } from "../../core/truth.js";
import { packageKnowledge } from "../../knowledge/packages.js";
import {
  directoryWithoutTesting,
  enablingCallsOf,
  isOwnCode,
  testCallsOf,
  writtenEnablers,
} from "../../queries/install/index.js";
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
  parentOf,
  quote,
  type Report,
} from "../shared/index.js";
import { enableTesting } from "./fixes.js";
import { notDoneBy } from "./premises.js";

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

const ownRunnerOf = answeredOnce(({ configuration: { steps } }: Model): Call | undefined => {
  const runsCTest = (value: string): boolean => toolName(value) === "ctest";
  return steps.find(({ commands }) => commands.some(({ words }) => words.some(({ value }) => runsCTest(value))))?.call;
});

/** A target by which the project runs its tests, with no word of CTest. */
const testTargetOf = answeredOnce(({ configuration: { targets } }: Model) =>
  targets.find(({ type, name }) => type === "UTILITY" && /^(?:check|test|run[-_]?(?:all[-_]?)?tests?)$/i.test(name)),
);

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
    ...doubtIf(runner || isWrittenByHand, "on-purpose", "The project has its own way to run CTest.", runner),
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
  const own = testTargetOf(model);
  return {
    at: test,
    message: `ctest at the top of the build will not find this test, since ${fault}.`,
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
    littleHarm: own && `The project runs its tests through the target ${quote(own.name)}, without ctest.`,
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

  placesShownFine: (model) =>
    model.configuration.kind === "project"
      ? testCallsOf(model).filter(({ directory }) => !directoryWithoutTesting(directory))
      : [],
});
