import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { CommandTable, Run } from "../state/run.js";
import { resultKey, unknownText } from "../values/results.js";
import { setDefault } from "./emulation.js";

const DASHBOARD_TARGETS = ["experimental", "nightly", "continuous"];

export function includeCTest(call: Call, run: Run): void {
  run.emulate(call, "option", ["BUILD_TESTING", "Build the testing tree.", "ON"]);
  if (!run.isTrue(run.get("BUILD_TESTING") ?? "") || run.configuration.kind === "script") return;
  run.emulate(call, "enable_testing", []);
  for (const name of ["SITE", "BUILDNAME"]) setDefault(run, name, unknownText(name, name));
  setDefault(run, "DART_TESTING_TIMEOUT", "1500");
  const settings = `${run.get("PROJECT_SOURCE_DIR")}/CTestConfig.cmake`;
  if (run.files.kind(settings) === "file") run.include(call, settings);
  run.configuration.gaps.push({ call, description: "the dashboard targets of CTest", targets: DASHBOARD_TARGETS });
}

/** Which tests there are is known only from the sources, or from the built program. */
function addGoogleTests(call: Call, run: Run): void {
  const name = new Keywords(call.args, { single: "TEST_LIST" }).value("TEST_LIST");
  if (name !== undefined && call.name === "gtest_add_tests") run.set(name, unknownText(resultKey(call, name), name));
}

export const testingCommands: CommandTable = {
  gtest_add_tests: addGoogleTests,
  gtest_discover_tests: addGoogleTests,
};
