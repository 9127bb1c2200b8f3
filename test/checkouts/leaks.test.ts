import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expand } from "../support/commands.js";
import { cli, folderWith, redirecting, reported } from "../support/folder.js";
import { commitAll, git, repositoryWith, writeFiles } from "../support/git.js";

const SECRET = "hunter2secret";
const USES_VALUE = "add_executable(app x${VALUE}.c)\n";
const SETS_VALUE = `set(VALUE ${SECRET})\nadd_library(${SECRET} ${SECRET}.c)\n`;
const READS_ENV = `file(STRINGS .env VALUE)\n${USES_VALUE}`;

/** All that the commands print of a project. */
async function everythingSaid(folder: string, ...flags: string[]): Promise<string> {
  const commands = [
    ["--all", "--doubtful", "--stats"],
    ["--doubtful", "--format", "sarif"],
    ["model"],
    ["graph"],
    ["explain", "--variable", "VALUE"],
    ["explain", "--options"],
  ];
  let said = "";
  for (const command of commands) {
    const { stdout, stderr } = await cli(folder, ...command, ...flags);
    said += stdout + stderr;
  }
  return said;
}

const ROUTES: [string, string, Record<string, string>][] = [
  ["file(STRINGS)", READS_ENV, { ".env": SECRET }],
  ["a copy", `configure_file(.env env COPYONLY)\nfile(READ @B/env VALUE)\n${USES_VALUE}`, { ".env": SECRET }],
  ["a template", `configure_file(.env a.cmake)\ninclude(@B/a.cmake)\n${USES_VALUE}`, { ".env": SETS_VALUE }],
  ["include", `include(local.cmake)\n${USES_VALUE}`, { "local.cmake": SETS_VALUE }],
  ["a syntax error", "include(.env)", { ".env": `TOKEN=${SECRET}` }],
  ["a module", "set(CMAKE_MODULE_PATH @S/private)\ninclude(Keys)", { "private/Keys.cmake": SETS_VALUE }],
  ["a Find module", "set(CMAKE_MODULE_PATH @S/private)\nfind_package(Keys)", { "private/FindKeys.cmake": SETS_VALUE }],
  ["a package", "find_package(Keys PATHS @S/private)", { "private/KeysConfig.cmake": SETS_VALUE }],
  ["a subdirectory", "add_subdirectory(private)", { "private/CMakeLists.txt": SETS_VALUE }],
  ["a list file", "add_subdirectory(mine)", { "mine/CMakeLists.txt": SETS_VALUE, "mine/a.c": "" }],
  ["an untracked folder", `file(READ new/.env VALUE)\n${USES_VALUE}`, { "new/.env": SECRET, "new/a.c": "" }],
  [
    "a script",
    "add_custom_target(t ALL COMMAND @C -P @S/local.cmake VERBATIM)",
    { "local.cmake": `file(READ /${SECRET} a)\nfile(WRITE ${SECRET} "")\nlist(${SECRET})` },
  ],
  [
    "an import",
    "add_custom_command(OUTPUT o COMMAND python3 @S/private/gen.py o DEPENDS private/gen.py VERBATIM)\nadd_custom_target(t ALL DEPENDS o)",
    { "private/gen.py": `import helper # ${SECRET}`, "private/helper.py": "a = 1" },
  ],
];
const IGNORED = ".env\nlocal.cmake\nprivate/\nmine/CMakeLists.txt\nCMakeUserPresets.json\n";

describe("the text of a file that git ignores", () => {
  test.each(ROUTES)("does not come out through %s", async (_, code, files) => {
    const folder = repositoryWith({ "CMakeLists.txt": expand(code), ".gitignore": IGNORED });
    writeFiles(folder, files);
    const said = await everythingSaid(folder);
    expect(said).not.toContain(SECRET);
    expect(said).toMatch(/did not read|git ignores it/);
    expect((await cli(folder, "--fail-on", "error")).status).toBe(0);
    git(folder, "add", "-f", ".");
    expect(await everythingSaid(folder)).toContain(SECRET);
  });

  test("stays out where there is no repository", async () => {
    const folder = folderWith({ "CMakeLists.txt": READS_ENV, ".gitignore": ".env", ".env": SECRET });
    expect(await everythingSaid(folder)).not.toContain(SECRET);
  });

  test.each(["linked.cmake", "cmake-lint.toml", "CMakePresets.json"])("stays out behind the link %s", async (link) => {
    const folder = repositoryWith({ "CMakeLists.txt": "include(linked.cmake OPTIONAL)", ".gitignore": IGNORED });
    writeFiles(folder, { ".env": `${SECRET} = ${SECRET}` });
    symlinkSync(".env", join(folder, link));
    commitAll(folder);
    expect((await everythingSaid(folder)) + (await everythingSaid(folder, link))).not.toContain(SECRET);
  });

  test("stays out when the user's own preset is used", async () => {
    const code = `option(BROKEN "" OFF)\n${USES_VALUE}if(BROKEN)\n${redirecting("a")}endif()`;
    const folder = repositoryWith({ "CMakeLists.txt": code, ".gitignore": IGNORED });
    const preset = { name: "mine", cacheVariables: { VALUE: SECRET, BROKEN: true } };
    writeFiles(folder, { "CMakeUserPresets.json": JSON.stringify({ version: 3, configurePresets: [preset] }) });
    expect(await everythingSaid(folder, "--preset", "mine")).not.toContain(SECRET);
    expect(await reported(folder, "--preset", "mine")).toEqual(["CMakeLists.txt shell-redirection"]);
  });
});

describe("what git ignores is analysed", () => {
  const project = { "CMakeLists.txt": `project(a NONE)\ninclude(a.cmake)\n${READS_ENV}`, "a.cmake": redirecting("a") };
  const within = (folder: string) =>
    Object.fromEntries(Object.entries({ ...project, ".env": SECRET }).map(([name, text]) => [folder + name, text]));

  test.each([
    ["it is all that there is", "*", "", []],
    ["it is the only project", "private/\n.env", "private/", []],
    ["its folder is named", "private/\n.env", "private/", ["private"]],
    ["its top file is named", "private/\n.env", "private/", ["private/CMakeLists.txt", "private/a.cmake"]],
  ])("if %s, but for its own secrets", async (_, patterns, place, named) => {
    const folder = repositoryWith(named.length > 0 ? { "CMakeLists.txt": "" } : { README: "" });
    writeFiles(folder, { ".gitignore": patterns, ...within(place) });
    expect(await reported(folder, ...named)).toContain(`${place}a.cmake shell-redirection`);
    expect(await everythingSaid(folder, ...named)).not.toContain(SECRET);
  });

  test.each(["*.cmake\n*.txt", "a.*"])("if only %j says so, and git cannot be asked", async (patterns) => {
    const folder = folderWith({ ...project, ".gitignore": patterns });
    expect(await reported(folder)).toContain("a.cmake shell-redirection");
  });

  test("if it is the toolchain file that the user gives", async () => {
    const folder = repositoryWith({ "CMakeLists.txt": USES_VALUE, ".gitignore": IGNORED });
    writeFiles(folder, {
      "private/a.cmake": "include(${CMAKE_CURRENT_LIST_DIR}/b.cmake)",
      "private/b.cmake": "set(VALUE yz)",
    });
    expect((await cli(folder, "--toolchain", "private/a.cmake")).stdout).toContain("'xyz.c'");
  });
});

test.each(["outside", "inside"])("only CMake code is read in a --package-path %s the project", async (where) => {
  const folder = repositoryWith({
    "CMakeLists.txt": `find_package(Keys REQUIRED)\n${USES_VALUE}add_library(b \${PLAIN}.c)`,
  });
  const prefix = where === "inside" ? join(folder, "installed") : folderWith({});
  writeFiles(prefix, {
    "token.txt": SECRET,
    "KeysConfig.cmake": "set(PLAIN seen)\nfile(READ ${CMAKE_CURRENT_LIST_DIR}/token.txt VALUE)",
  });
  const said = await everythingSaid(folder, "--package-path", prefix);
  expect(said).toContain("seen.c");
  expect(said).not.toContain(SECRET);
});

describe("the cache of a build directory", () => {
  function configured(code: string, entries: string[]): [string, string] {
    const [folder, build] = [folderWith({ "CMakeLists.txt": expand(code) }), folderWith({})];
    const internal = {
      HOME_DIRECTORY: folder,
      CACHEFILE_DIR: build,
      GENERATOR: "Ninja",
      ROOT: "/usr/share/cmake",
      CACHE_MAJOR_VERSION: 3,
      CACHE_MINOR_VERSION: 25,
      CACHE_PATCH_VERSION: 1,
    };
    const lines = [...Object.entries(internal).map(([name, value]) => `CMAKE_${name}:INTERNAL=${value}`), ...entries];
    writeFiles(build, { "CMakeCache.txt": lines.join("\n"), "build.ninja": "" });
    return [folder, build];
  }

  test("gives no free text to any report", async () => {
    const code = `${USES_VALUE}add_custom_target(t ALL COMMAND curl -u \${VALUE} > out VERBATIM)
      execute_process(COMMAND tool @B)\nfile(STRINGS @B/CMakeCache.txt lines)\nadd_library(b \${lines})`;
    const [folder, build] = configured(code, [`VALUE:STRING=${SECRET}`, `CMAKE_C_FLAGS:STRING=-O2 -DKEY=${SECRET}`]);
    const said = await everythingSaid(folder, "--build-dir", build);
    expect(said).toContain("shell-redirection");
    expect(said).not.toContain(SECRET);
  });

  test("gives a reproduce line the entries that it needs, and no other", async () => {
    const code = `option(A "" OFF)\noption(B "" OFF)\noption(UPLOAD "" ON)\nif(A)\nset(on 1)\nendif()
      if(on AND MODE STREQUAL "fast")\nadd_custom_target(t)\nadd_custom_target(t)\nendif()`;
    const entries = ["A:BOOL=ON", "B:BOOL=ON", "UPLOAD:BOOL=OFF", "MODE:STRING=fast", `TOKEN:STRING=${SECRET}`];
    const [folder, build] = configured(code, entries);
    expect((await cli(folder, "--build-dir", build)).stdout).toContain("-G Ninja -DA=ON -DUPLOAD=OFF -DMODE=fast\n");
  });
});
