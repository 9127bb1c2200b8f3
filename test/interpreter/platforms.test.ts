import { describe, expect, it } from "vitest";
import { asHole } from "../../src/core/holes.js";
import { platformVariable } from "../../src/interpreter/world/platforms.js";
import { Topic } from "../../src/model/origins.js";

const linux = { platform: "linux", generator: "Ninja" } as const;
const windows = { platform: "windows", generator: "Visual Studio 17 2022" } as const;
const macos = { platform: "macos", generator: "Xcode" } as const;

describe("platform variables", () => {
  it.each([
    ["UNIX", "1", undefined, "1"],
    ["CMAKE_HOST_WIN32", undefined, "1", undefined],
    ["CMAKE_HOST_SYSTEM_NAME", "Linux", "Windows", "Darwin"],
    ["CMAKE_CXX_COMPILER_ID", "GNU", "MSVC", "AppleClang"],
    ["CMAKE_SHARED_LIBRARY_SUFFIX", ".so", ".dll", ".dylib"],
    ["ANDROID", undefined, undefined, undefined],
  ])("%s follows the platform", (name, ...values) => {
    expect([linux, windows, macos].map((world) => platformVariable(name, world))).toEqual(
      values.map((value) => ({ value, topics: Topic.platform })),
    );
  });

  it("has build types only with a multi-config generator", () => {
    expect(platformVariable("CMAKE_CONFIGURATION_TYPES", linux)).toEqual({
      value: undefined,
      topics: Topic.multiConfig,
    });
    expect(platformVariable("CMAKE_CONFIGURATION_TYPES", macos)?.value).toContain("Debug;Release");
  });

  it("knows which tool a compiler or a binary utility is", () => {
    const programs = (name) => asHole(platformVariable(name, linux)?.value ?? "")?.programs;
    expect(["CMAKE_CXX_COMPILER", "CMAKE_OBJCOPY"].map(programs)).toEqual([["c++"], ["objcopy"]]);
  });

  it.each(["MY_OPTION", "CMAKE_CXX_STANDARD", "__proto__", "constructor"])("leaves %s to the project", (name) => {
    expect(platformVariable(name, linux)).toBeUndefined();
  });
});
