import { describe, expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const external = (more = "", folder = "inner") =>
  `include(ExternalProject)\nExternalProject_Add(inner SOURCE_DIR @S/${folder} INSTALL_COMMAND "" ${more})\n`;
const cargo = (more = "") => rule("@B/a.a", `COMMAND cargo build --target-dir @B WORKING_DIRECTORY @S/inner ${more}`);
const common = {
  "inner/Cargo.toml": "",
  "inner/lib.rs": "",
  "inner/CMakeLists.txt": "cmake_minimum_required(VERSION 3.20)\nproject(i NONE)",
  "vendor/z/z.c": "",
};

testClaims("nested-build-never-reruns", common, {
  finds: {
    "npm with a folder": rule("@B/a", "COMMAND npm --prefix @S/inner run build"),
    "an external project": external(),
    "BUILD_ALWAYS OFF": external("BUILD_ALWAYS OFF"),
    "a command of its own": external('CONFIGURE_COMMAND "" BUILD_COMMAND make -C <SOURCE_DIR>'),
    cargo: cargo(),
    "a rule that lists only the manifest": cargo("DEPENDS inner/Cargo.toml"),
    "make -C": rule("@B/a", "COMMAND make -C @S/inner OUT=@B/a"),
    "$(MAKE)": rule("@B/a", "COMMAND $(MAKE) -C @S/inner OUT=@B/a"),
    "a nested CMake": rule("@B/i/a", "COMMAND @C -S @S/inner -B @B/i COMMAND @C --build @B/i"),
    "an imported library": `${external("BUILD_BYPRODUCTS @B/i.a")}add_library(i STATIC IMPORTED)\nset_target_properties(i PROPERTIES IMPORTED_LOCATION @B/i.a)`,
  },
  doubts: { "a folder that may be a copy": external("", "vendor/z") },
  accepts: {
    "a folder with nothing but a manifest": [cargo().replace("inner", "bare"), { "bare/Cargo.toml": "" }],
    "a superbuild that takes over the build tree": external("BINARY_DIR @B"),
    BUILD_ALWAYS: external("BUILD_ALWAYS ON"),
    "a step that always runs": `${external()}ExternalProject_Add_Step(inner again COMMAND @C -E true DEPENDERS build ALWAYS 1)`,
    "a step with files": `${external()}ExternalProject_Add_StepDependencies(inner build @S/inner/lib.rs)`,
    "a download": external("GIT_REPOSITORY https://example.org/a.git"),
    "no build step": external('BUILD_COMMAND ""'),
    "a build step that only prints": external("BUILD_COMMAND @C -E echo done"),
    "a copy of another project": [external("", "third_party/z"), { "third_party/z/CMakeLists.txt": "project(z C)" }],
    "listed sources": cargo("DEPENDS inner/lib.rs"),
    "a DEPFILE": cargo("DEPFILE @B/a.d"),
    "a custom target": "add_custom_target(t ALL COMMAND cargo build WORKING_DIRECTORY @S/inner)",
    "a folder of the build": rule("@B/a", "COMMAND make -C @B/unpacked WORKING_DIRECTORY @S"),
    "an installation of packages": rule("@B/a", "COMMAND npm install WORKING_DIRECTORY @S/inner"),
  },
});

test("adds BUILD_ALWAYS", () => {
  expect(fixedTop(common, external())).toContain("BUILD_ALWAYS ON");
});

describe("a package manager under several names", () => {
  const npm = (depends) => [
    `find_program(NPM NAMES npm.cmd npm)\n${rule("@B/w", `COMMAND \${NPM} run build @B/w WORKING_DIRECTORY @S/web ${depends}`)}`,
    { "web/package.json": "{}", "web/a.ts": "" },
  ];
  testClaims(
    "nested-build-never-reruns",
    { "a.c": "int a;\n", "a.h": "" },
    { finds: { "npm.cmd": npm("") }, accepts: { sources: npm("DEPENDS web/a.ts") } },
  );
});
