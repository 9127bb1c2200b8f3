import { existsSync, readFileSync, renameSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { cli, folderWith, redirecting } from "../support/folder.js";
import { git, repositoryWith, writeFiles } from "../support/git.js";
import { coarseClock, emptyCache, launch } from "./support.js";

const TOP = `cmake_minimum_required(VERSION 3.20)
project(p C)
option(EXTRA "" OFF)
find_package(Kit QUIET)
add_custom_command(OUTPUT made.h COMMAND \${CMAKE_COMMAND} -E touch made.h VERBATIM)
add_custom_target(maker DEPENDS made.h)
add_library(one one.c two.c)
target_include_directories(one PRIVATE \${CMAKE_BINARY_DIR})
file(STRINGS version.h version REGEX "^int")
add_custom_target(told COMMAND echo "\${version}" > told.txt VERBATIM)
if(version MATCHES 2)
  add_library(second absent.c)
endif()
file(GLOB parts parts/*.cmake)
foreach(part IN LISTS parts)
  include(\${part})
endforeach()
include(linked.cmake OPTIONAL)
if(EXTRA)
  add_library(extra absent-\${FLAVOUR}.c)
endif()
add_subdirectory(sub)
`;

const presets = (included: string): string => JSON.stringify({ version: 7, include: [included] });
const preset = (flavour: string): string =>
  JSON.stringify({ version: 7, configurePresets: [{ name: "p", cacheVariables: { EXTRA: "ON", FLAVOUR: flavour } }] });

const FILES = {
  "CMakeLists.txt": TOP,
  "one.c": '#include "one.h"\nint one;\n',
  "one.h": "",
  "two.c": "int two;\n",
  "version.h": "int v = 1;\n",
  "parts/a.cmake": redirecting("a"),
  "others/x.cmake": redirecting("x"),
  "others/y.cmake": redirecting("y"),
  "sub/CMakeLists.txt": "add_library(sub sub.c)\n",
  "sub/sub.c": "",
  "CMakePresets.json": presets("presets-$penv{CACHE_TEST_FLAVOUR}.json"),
  "presets-a.json": preset("a"),
  "presets-b.json": preset("b"),
};

interface World {
  readonly source: string;
  readonly prefix: string;
  readonly build: string;
  readonly tick: () => Promise<void>;
}

function configure({ source, build }: World, flavour: string): void {
  const entries = {
    "CMAKE_HOME_DIRECTORY:INTERNAL": source,
    "CMAKE_CACHEFILE_DIR:INTERNAL": build,
    "CMAKE_GENERATOR:INTERNAL": "Ninja",
    "CMAKE_ROOT:INTERNAL": "/opt/cmake/share",
    "CMAKE_CACHE_MAJOR_VERSION:INTERNAL": "3",
    "CMAKE_CACHE_MINOR_VERSION:INTERNAL": "22",
    "CMAKE_CACHE_PATCH_VERSION:INTERNAL": "1",
    "EXTRA:BOOL": flavour === "a" ? "1" : "0",
  };
  writeFiles(build, {
    "CMakeCache.txt": Object.entries(entries).reduce((text, [name, value]) => `${text}${name}=${value}\n`, ""),
    "build.ninja": `build build.ninja: RERUN_CMAKE | ${source}/CMakeLists.txt\n`,
  });
}

/** Each call writes the next of these texts, or removes the file for `undefined`. Many have the same length. */
function turning(name: string, ...texts: (string | undefined)[]) {
  return ({ source }: World, turn: number): void => {
    const text = texts[turn % texts.length];
    if (text === undefined) rmSync(join(source, name), { force: true });
    else writeFileSync(join(source, name), text);
  };
}

function swapping(first: string, second: string) {
  return ({ source }: World): void => {
    const [from, to] = existsSync(join(source, first)) ? [first, second] : [second, first];
    if (existsSync(join(source, from))) renameSync(join(source, from), join(source, to));
  };
}

const INCLUDE = '#include "made.h"\n';
const EDITS: Record<string, (world: World, turn: number) => unknown> = {
  "top file": turning(
    "CMakeLists.txt",
    TOP.replace("told.txt", "said.txt"),
    `${TOP}add_dependencies(one maker)\n`,
    TOP,
  ),
  "CMake file": turning("sub/CMakeLists.txt", "add_library(sub bus.c)\n", "add_library(sub sub.c)\n"),
  "line ends": turning("sub/CMakeLists.txt", "add_library(sub sub.c)\r\n", "add_library(sub sub.c)\n"),
  body: turning("one.c", '#include "one.h"\nint eno;\n', 'int one;\n#include "one.h"\n'),
  "#include": turning("one.h", INCLUDE, `\n\n${INCLUDE}`, `#if 0\n${INCLUDE}#endif\n`, `#if 1\n${INCLUDE}#endif\n`, ""),
  "source that CMake reads": turning("version.h", "int v = 2;\n", "int v = 1;\n"),
  "new file": turning("parts/b.cmake", redirecting("b"), redirecting("c"), undefined),
  "removed file": turning("two.c", undefined, "int two;\n"),
  "renamed file": swapping("parts/a.cmake", "parts/z.cmake"),
  "renamed folder": swapping("others", "moved"),
  link({ source }, turn) {
    rmSync(join(source, "linked.cmake"), { force: true });
    symlinkSync(`others/${"xyz"[turn % 3]}.cmake`, join(source, "linked.cmake"));
  },
  ".gitignore": turning(".gitignore", "b.cmake\n", "two.c\n\n\n", undefined),
  "git's own patterns": turning(".git/info/exclude", "parts/\n", ""),
  "git add": ({ source }) => git(source, "add", "-A"),
  "git rm": ({ source }, turn) =>
    git(source, "rm", "-qf", "--cached", "--ignore-unmatch", ["sub/sub.c", "two.c"][turn % 2]),
  "git commit": ({ source }) => git(source, "commit", "-qam", "change", "--allow-empty"),
  hook: ({ source }, turn) => vi.stubEnv("GIT_INDEX_FILE", turn % 2 ? undefined : join(source, ".git/index")),
  "pre-commit": (_, turn) => vi.stubEnv("PRE_COMMIT", turn % 2 ? "0" : "1"),
  colours: (_, turn) => vi.stubEnv("FORCE_COLOR", turn % 2 ? "0" : "1"),
  settings: turning("cmake-lint.toml", 'ignore = ["shell-redirection"]\n', 'exclude = ["parts"]\n', undefined),
  baseline: ({ source }, turn) =>
    turn % 2 ? rmSync(join(source, "cmake-lint-baseline.json"), { force: true }) : cli(source, "--write-baseline"),
  presets: turning("presets-a.json", preset("c"), preset("a")),
  "environment of presets": (_, turn) => vi.stubEnv("CACHE_TEST_FLAVOUR", "ba"[turn % 2]),
  package({ prefix }, turn) {
    const text = `add_custom_target(${["sub", "kit"][turn % 2]})`;
    if (turn % 3 === 2) rmSync(join(prefix, "lib"), { recursive: true });
    else writeFiles(prefix, { "lib/cmake/Kit/KitConfig.cmake": text });
  },
  "build directory": (world, turn) => configure(world, "ba"[turn % 2]),
  touch: ({ source }) => utimesSync(join(source, "CMakeLists.txt"), new Date(), new Date()),
};

const COMMANDS: Record<string, (world: World) => string[]> = {
  check: ({ prefix }) => ["--package-path", prefix, "--all", "--doubtful"],
  preset: () => ["--preset", "p", "--format", "json"],
  "build directory": ({ build }) => ["--build-dir", build, "--format", "sarif"],
  since: () => ["--since", "HEAD", "--all"],
  patterns: () => ["--quick", "*/*.cmake"],
  patch: () => ["--diff", "--unsafe-fixes"],
  report: () => ["--format", "json", "--output", "../report.json"],
  model: ({ prefix }) => ["model", "--package-path", prefix],
  graph: () => ["graph"],
  affected: () => ["explain", "--affected-since", "HEAD"],
  explain: () => ["explain", "--file", "made.h"],
};

const SEED = Number(process.env.SEED ?? 26);
const names = Object.keys(EDITS);
/** Every kind of edit, in any order and some of them twice, each perhaps after the clock has moved on. */
const histories = fc
  .tuple(
    fc.shuffledSubarray(names, { minLength: names.length }),
    fc.shuffledSubarray(names, { minLength: 10, maxLength: 10 }),
  )
  .chain((parts) => fc.tuple(...parts.flat().map((name) => fc.tuple(fc.constant(name), fc.boolean()))));

test.skipIf(process.platform === "win32").each(Object.keys(COMMANDS).map((name, at) => [name, SEED + at] as const))(
  "after any edits, a cached run prints the bytes of an uncached one: %s, seed %i",
  async (command, seed) => {
    emptyCache();
    vi.stubEnv("CACHE_TEST_FLAVOUR", "a");
    const source = join(folderWith({}), "source");
    renameSync(repositoryWith(FILES), source);
    const world = { source, prefix: folderWith({}), build: folderWith({}), tick: coarseClock() };
    configure(world, "a");
    const args = COMMANDS[command](world);
    const outcomeOf = async (...more: string[]) => {
      const report = join(source, "../report.json");
      rmSync(report, { force: true });
      const { isHit, result } = await launch(source, ...args, ...more);
      return { isHit, printed: { ...result, report: existsSync(report) && readFileSync(report, "latin1") } };
    };
    const [history] = fc.sample(histories, { seed, numRuns: 1 });
    const [turns, seen] = [new Map<string, number>(), new Set<string>()];
    let hits = 0;
    for (const [at, [name, ticks]] of history.entries()) {
      await EDITS[name](world, turns.get(name) ?? 0);
      turns.set(name, (turns.get(name) ?? 0) + 1);
      // Without a tick, this run and the next edit share the time of this edit.
      if (ticks) await world.tick();
      const { printed } = await outcomeOf("--no-cache");
      const [first, second] = [await outcomeOf(), await outcomeOf()];
      const context = `edit ${at}: ${name}`;
      expect(first.printed, context).toEqual(printed);
      expect(second, context).toEqual({ isHit: printed.status !== 2, printed });
      hits += Number(first.isHit);
      seen.add(JSON.stringify(printed));
    }
    expect(hits).toBeGreaterThan(0);
    expect(seen.size).toBeGreaterThan(1);
  },
);
