import { describe, expect, test } from "vitest";
import { findingsOf } from "../support/project.js";

describe("build-event-target", () => {
  const EVENT = "add_custom_command(TARGET ns::app POST_BUILD COMMAND tool VERBATIM)";
  const lint = (code) => findingsOf({ "CMakeLists.txt": `add_executable(app main.c)\n${code}`, "main.c": "" });

  test("finds an event for an imported target", () => {
    expect(lint(`add_executable(ns::app IMPORTED)\n${EVENT}`)).toMatchObject([
      { rule: "build-event-target", text: "ns::app" },
    ]);
  });

  test("accepts an alias behind a test of the version", () => {
    expect(
      lint(`add_executable(ns::app ALIAS app)\nif(CMAKE_VERSION VERSION_GREATER_EQUAL 3.29)\n${EVENT}\nendif()`),
    ).toEqual([]);
  });

  test("leaves a target that does not exist yet to unknown-target", () => {
    expect(lint(`${EVENT}\nadd_executable(ns::app IMPORTED)`)).toMatchObject([{ rule: "unknown-target" }]);
  });
});
