import { addTo } from "../../../core/graphs.js";
import { couldBeSame } from "../../../core/partly-known-paths.js";
import { isOn } from "../../../core/truth.js";
import { isOwnCode, unseenInstallersOf } from "../../../queries/install/index.js";
import {
  type Argument,
  answeredOnce,
  type Call,
  hasHole,
  type Model,
  partsOf,
  quote,
  type Test,
  unknownIf,
} from "../../shared/index.js";
import { orTypo, type Problem, refused, withPlace } from "./problem.js";

const testsByName = answeredOnce(({ configuration }: Model) => {
  const index = new Map<string, Test[]>();
  for (const test of configuration.tests) addTo(index, test.name, test);
  return index;
});

/** The names that a call needs to be tests of its own directory. */
function testsNamedBy(call: Call): readonly Argument[] {
  const parts = partsOf(call);
  if (!parts.has("PROPERTY", "PROPERTIES") || parts.has("DIRECTORY")) return [];
  return call.name === "set_tests_properties" ? parts.rest : parts.all("TEST");
}

function unknownTest(model: Model, at: Argument, namesakes: readonly Test[]): Problem {
  const { tests, calls } = model.configuration;
  const { call, value } = at;
  const earlier = tests.filter((test) => test.call.directory === call.directory && test.call.order < call.order);
  const other = namesakes.find((test) => test.call.directory === call.directory) ?? namesakes[0];
  const isBefore = (each: Call | undefined): boolean =>
    !each || (each.directory === call.directory && each.order < call.order);
  const unseen =
    earlier.find(({ name }) => hasHole(name) && couldBeSame(name, value))?.call ??
    calls.find((each) => each.name === "gtest_add_tests" && isBefore(each));
  const gap = unseenInstallersOf(model).find((each) => isBefore(each.call) && isOwnCode(each));
  const where = other?.call.directory === call.directory ? "is added only later" : "belongs to another directory";
  const message = `The test ${quote(value)}, which ${call.name}() names, ${other ? where : "does not exist"}.`;
  const problem = refused(at, message, "Name a test that this directory has added by then.");
  const names = earlier.map(({ name }) => name);
  return {
    ...(other ? withPlace(problem, other.call, "it is added here") : orTypo(problem, value, names)),
    premises: unknownIf(unseen ?? gap, "code", { name: value, at: unseen ?? gap?.call }),
  };
}

function* unbuildableName({ call, name }: Test): Generator<Problem> {
  if (!partsOf(call).has("BUILD_DEPENDS") || hasHole(name) || /^[\w.:+-]+$/.test(name)) return;
  if (!isOn(call.directory.variable("CMAKE_TEST_BUILD_DEPENDS"))) return;
  const message = `A test with BUILD_DEPENDS gets a target of its name, and ${quote(name)} cannot be one.`;
  yield refused(call, message, "Use only letters, digits and '_.+-' in the name.");
}

export function* unknownTests(model: Model): Generator<Problem> {
  const { calls, tests } = model.configuration;
  const reported = new Set<Argument["node"]>();
  for (const call of calls) {
    if (call.name !== "set_tests_properties" && call.name !== "set_property" && call.name !== "get_property") continue;
    for (const at of testsNamedBy(call)) {
      const namesakes = testsByName(model).get(at.value) ?? [];
      const exists = namesakes.some((test) => test.call.directory === call.directory && test.call.order < call.order);
      if (exists || at.value === "" || hasHole(at.value) || reported.has(at.node)) continue;
      reported.add(at.node);
      yield unknownTest(model, at, namesakes);
    }
  }
  for (const test of tests) yield* unbuildableName(test);
}
