import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { cli, folderWith, reported } from "../support/folder.js";
import { configurationOf, type Files, findingsOf, HEADER } from "../support/project.js";

const marking = (name: string) => `add_custom_target(${name})`;
const versionFile = (version: string) => `set(PACKAGE_VERSION ${version})
  if(NOT PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION)
    set(PACKAGE_VERSION_COMPATIBLE TRUE)
  endif()
  if(PACKAGE_VERSION STREQUAL PACKAGE_FIND_VERSION)
    set(PACKAGE_VERSION_EXACT TRUE)
  endif()`;

function found(call: string, files: Files): string[] {
  const top = `set(CMAKE_PREFIX_PATH \${CMAKE_SOURCE_DIR}/kit)\nfind_package(${call})`;
  return configurationOf({ ...files, "CMakeLists.txt": top }).targets.map(({ name }) => name);
}

describe("the search", () => {
  test.each([
    "KitConfig.cmake",
    "CMake/kit-config.cmake",
    "kit-2.0/cmake/KitConfig.cmake",
    "lib/cmake/Kit-1.2/KitConfig.cmake",
    "lib/aarch64-linux-gnu/cmake/KIT/KitConfig.cmake",
    "share/kit/cmake/KitConfig.cmake",
    "Kit/lib64/cmake/Kit/KitConfig.cmake",
  ])("reaches %s", (path) => {
    expect(found("Kit", { [`kit/${path}`]: marking("there") })).toEqual(["there"]);
  });

  test("passes over other folders, and heeds its keywords", () => {
    expect(found("Kit", { "kit/lib/cmake/Other/KitConfig.cmake": marking("there") })).toEqual([]);
    expect(found("Kit NO_DEFAULT_PATH", { "kit/KitConfig.cmake": marking("there") })).toEqual([]);
    expect(found("Kit NAMES Box", { "kit/share/box/BoxConfig.cmake": marking("there") })).toEqual(["there"]);
    expect(found("Kit CONFIGS a.cmake PATH_SUFFIXES x", { "kit/x/a.cmake": marking("there") })).toEqual(["there"]);
  });

  test("asks the version files", () => {
    const files = Object.fromEntries(
      ["1.2", "1.10"].flatMap((version) => [
        [`kit/lib/cmake/Kit-${version}/KitConfig.cmake`, marking("minor${Kit_VERSION_MINOR}")],
        [`kit/lib/cmake/Kit-${version}/KitConfigVersion.cmake`, versionFile(version)],
      ]),
    );
    expect(found("Kit", files)).toEqual(["minor10"]);
    expect(found("Kit 1.2 EXACT", files)).toEqual(["minor2"]);
    expect(found("Kit 2", files)).toEqual([]);
  });
});

const KIT = `function(kit_add_tool name)
    add_executable(\${name} \${ARGN})
    add_custom_target(\${name}_log COMMAND \${CMAKE_COMMAND} -E echo made > log.txt VERBATIM)
  endfunction()
  add_custom_target(kit_own DEPENDS \${CMAKE_CURRENT_SOURCE_DIR}/absent.txt)`;

test("a package in the repository is not blamed for its own code", () => {
  const top = "find_package(Kit REQUIRED PATHS kit)\nkit_add_tool(tool main.c)";
  const files = { "kit/lib/cmake/Kit/KitConfig.cmake": KIT, "main.c": "" };
  expect(findingsOf({ ...files, "CMakeLists.txt": top })).toEqual([]);
  expect(findingsOf({ ...files, "CMakeLists.txt": top.replace("main", "mian") })).toMatchObject([
    { rule: "missing-source", file: "CMakeLists.txt", text: "mian.c" },
  ]);
});

describe("--package-path", () => {
  function setUp(top: string, others: Files = {}) {
    const prefix = folderWith({ "lib/cmake/Kit/KitConfig.cmake": KIT });
    return {
      prefix,
      project: folderWith({ "CMakeLists.txt": top.replace("PREFIX", prefix), "main.c": "", ...others }),
    };
  }
  const targetsOf = async (project: string, ...flags: string[]) =>
    JSON.parse((await cli(project, "model", ...flags)).stdout).configurations.map(({ targets }: { targets: [] }) =>
      targets.map(({ name }) => name),
    );

  test("runs the package, and reports only the project's mistakes", async () => {
    const { prefix, project } = setUp(
      "find_package(Kit REQUIRED)\nkit_add_tool(tool main.c)\nkit_add_tool(other gone.c)",
    );
    expect(await reported(project)).toEqual([]);
    expect(await reported(project, "--package-path", prefix)).toEqual(["CMakeLists.txt missing-source"]);
    const { findings } = await lint({ cwd: project, packagePaths: [prefix] });
    expect(findings).toMatchObject([{ location: { startLine: 5, startColumn: 20 } }]);
    expect((await cli(project, "graph", "--package-path", prefix, "--target", "tool_log")).status).toBe(0);
  });

  test("too few arguments, and a stop that the arguments cause, are mistakes in the call", async () => {
    const stop =
      'function(kit_pick kind)\nif(NOT kind MATCHES "^(A|B)$")\nmessage(FATAL_ERROR "no kind ${kind}")\nendif()\nendfunction()';
    const prefix = folderWith({ "KitConfig.cmake": stop });
    for (const [call, message] of [
      ["kit_pick()", "takes at least 1"],
      ["kit_pick(C)", "no kind C"],
    ] as const) {
      const project = folderWith({ "CMakeLists.txt": `find_package(Kit REQUIRED)\nkit_pick(A)\n${call}` });
      expect((await lint({ cwd: project, packagePaths: [prefix] })).findings).toMatchObject([
        { rule: "invalid-arguments", location: { startLine: 5 }, message: expect.stringContaining(message) },
      ]);
    }
  });

  test("a package that stops over what only a real run would know is taken to work", async () => {
    const config = `execute_process(COMMAND kit-config OUTPUT_FILE settings.cmake)
      include(\${CMAKE_BINARY_DIR}/settings.cmake)
      function(kit_need name)
        list(LENGTH KIT_PARTS count)
        if(count EQUAL 0)
          message(FATAL_ERROR "no part \${name}")
        endif()
      endfunction()`;
    const project = folderWith({ "CMakeLists.txt": "find_package(Kit REQUIRED)\nkit_need(wheel)" });
    expect(await reported(project, "--package-path", folderWith({ "KitConfig.cmake": config }))).toEqual([]);
  });

  test("an optional package is also tried as absent", async () => {
    const top = "find_package(Kit)\nif(NOT Kit_FOUND)\nadd_executable(fallback main.c)\nendif()";
    const { prefix, project } = setUp(top);
    expect(await targetsOf(project, "--package-path", prefix)).toEqual([["kit_own"], ["fallback"], ["fallback"]]);
  });

  test("no file of the project leads outside", async () => {
    const { prefix, project } = setUp("find_package(Kit REQUIRED PATHS PREFIX linked)");
    symlinkSync(prefix, join(project, "linked"));
    expect(await targetsOf(project, `-DCMAKE_PREFIX_PATH=${prefix}`)).toEqual([[]]);
    const settings = folderWith({ "CMakeLists.txt": "", "cmake-lint.toml": `\nstubs = "${prefix}"` });
    expect((await cli(settings)).stderr).toContain(`cmake-lint.toml:2: 'stubs' names '${prefix}', which is outside`);
  });

  test("a prefix that is no folder is refused", async () => {
    const { project } = setUp("");
    expect(await cli(project, "--package-path", "nowhere")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cannot read --package-path 'nowhere'"),
    });
    expect((await cli(project, "--package-path", "main.c")).stderr).toContain("it is not a folder");
  });
});

describe("the user's own stubs", () => {
  const STUB = `function(acme_compile_schema result schema)
      get_filename_component(name \${schema} NAME_WE)
      cmake_lint_rule(OUTPUT \${name}.c DEPENDS \${CMAKE_CURRENT_SOURCE_DIR}/\${schema})
      set(\${result} \${CMAKE_CURRENT_BINARY_DIR}/\${name}.c PARENT_SCOPE)
    endfunction()\n`;
  const projectWith = (stub: string, load = "find_package(Acme REQUIRED)") =>
    folderWith({
      "CMakeLists.txt": `${HEADER}${load}\nacme_compile_schema(made shape.idl)\nadd_executable(app \${made})`,
      "shapes.idl": "",
      "cmake-lint.toml": 'stubs = "stubs"',
      "stubs/Acme.cmake": stub,
    });

  test.each(["find_package(Acme REQUIRED)", "include(Acme)", "include($ENV{SDK}/cmake/Acme.cmake)"])(
    "stand in for %s",
    async (load) => {
      expect(await reported(projectWith(STUB, load))).toEqual(["CMakeLists.txt missing-dependency-file"]);
    },
  );

  test("may be saved with a byte order mark and CRLF", async () => {
    const project = projectWith(`\uFEFF${STUB.replaceAll("\n", "\r\n")}`);
    expect(await reported(project)).toEqual(["CMakeLists.txt missing-dependency-file"]);
  });

  test.each([
    ["set(a", /stubs\/Acme\.cmake:6: /],
    ["add_libary(a)", /stubs\/Acme\.cmake:6: there is no command 'add_libary'; did you mean 'add_library'/],
    ["cmake_lint_guess(a)", /Acme\.cmake:6: there is no command 'cmake_lint_guess'/],
    ["cmake_lint_unknown(a NUMBER)", /Acme\.cmake:6: argument 2 of 'cmake_lint_unknown' must be one of/],
    ["cmake_lint_use(nothing)", /Acme\.cmake:6: there is no stub 'nothing'/],
    ["add_custom_command(COMMAND tool)", /stubs\/Acme\.cmake:6.*this stub is wrong/],
  ])("the mistake %s stops the run", async (line, message) => {
    const { status, stderr } = await cli(projectWith(STUB + line));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
