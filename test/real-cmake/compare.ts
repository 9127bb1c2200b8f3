import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { BUILD_ROOT, SOURCE_ROOT } from "../../src/core/paths.js";
import { compareVersions, NEWEST_CMAKE } from "../../src/core/versions.js";
import { folderWith } from "../support/folder.js";
import { type Files, modelOf } from "../support/project.js";

export const CMAKE = process.env.CMAKE ?? "cmake";
const SEED = Number(process.env.SEED ?? 1);
const PROGRAMS = Number(process.env.PROGRAMS ?? 600);
/** A program at which CMake stops needs a process of its own. */
const MOST_REFUSED = PROGRAMS / 10;
const STOPS = "(stops)";

/** A program shows its results with `say(VARIABLE...)`, or `echo(ARGUMENT...)` for the arguments as they arrive. */
const PRELUDE = `cmake_minimum_required(VERSION ${NEWEST_CMAKE})
function(say)
  foreach(_name IN LISTS ARGN)
    if(DEFINED \${_name})
      file(APPEND "\${OUT}" "\${_name}=<\${\${_name}}> ")
    else()
      file(APPEND "\${OUT}" "\${_name} unset ")
    endif()
  endforeach()
endfunction()
function(echo)
  set(_at 0)
  while(_at LESS ARGC)
    file(APPEND "\${OUT}" "<\${ARGV\${_at}}>")
    math(EXPR _at "\${_at} + 1")
  endwhile()
  file(APPEND "\${OUT}" "|")
endfunction()
function(run _number)
  run_in_own_scope()
endfunction()
function(run_in_own_scope)
  set(OUT "\${CMAKE_CURRENT_SOURCE_DIR}/out/\${_number}")
  file(WRITE "\${OUT}" "")
  include("\${CMAKE_CURRENT_SOURCE_DIR}/\${_number}.cmake")
endfunction()
`;

function requireNewestCMake() {
  const version = /version (\S+)/.exec(spawnSync(CMAKE, ["--version"], { encoding: "utf8" }).stdout ?? "")?.[1];
  if (version === undefined || compareVersions(version, NEWEST_CMAKE) < 0) {
    throw new Error(
      `These tests need CMake ${NEWEST_CMAKE} in $CMAKE or on PATH, and '${CMAKE}' is ${version ?? "missing"}.`,
    );
  }
}

function evaluated(program: string, files: Files) {
  const model = modelOf({ ...files, "CMakeLists.txt": "", "main.cmake": `${PRELUDE}run(0)`, "0.cmake": program });
  const script = `${SOURCE_ROOT}/main.cmake`;
  const run = model.runScript({ script, definitions: new Map(), workingDirectory: SOURCE_ROOT, argv: [] });
  const output = run?.files.read(`${SOURCE_ROOT}/out/0`);
  if (run?.refusals.length) return STOPS;
  return output?.status === "read" ? output.text.replaceAll(SOURCE_ROOT, "<root>") : "(no output)";
}

/** Runs the programs in one process, and in another from where that one stops. */
function executed(folder: string, numbers: readonly number[]) {
  const results = new Map<number, string>();
  for (let rest = numbers; rest.length > 0; rest = numbers.slice(results.size)) {
    writeFileSync(join(folder, "main.cmake"), PRELUDE + rest.map((number) => `run(${number})\n`).join(""));
    const { stderr } = spawnSync(CMAKE, ["-Wno-dev", "-P", "main.cmake"], { cwd: folder, encoding: "latin1" });
    const started = rest.filter((number) => existsSync(join(folder, `out/${number}`)));
    if (started.length === 0) throw new Error(stderr);
    for (const number of started) {
      const failed = new RegExp(`CMake Error(?:(?!CMake Warning)[^])*?\\b${number}\\.cmake`).test(stderr);
      results.set(
        number,
        failed ? STOPS : readFileSync(join(folder, `out/${number}`), "latin1").replaceAll(folder, "<root>"),
      );
    }
  }
  return results;
}

/** Holds what the interpreter makes of each program, or that it refuses it, against `cmake -P`. */
export function expectSameAsCMake(programs: fc.Arbitrary<string> | readonly string[], files: Files = {}) {
  requireNewestCMake();
  const all = programs instanceof fc.Arbitrary ? fc.sample(programs, { seed: SEED, numRuns: PROGRAMS }) : programs;
  let refused = 0;
  const cases = [...new Set(all)]
    .map((program) => ({ program, ours: evaluated(program, files) }))
    .filter(({ ours }) => ours !== STOPS || refused++ < MOST_REFUSED);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "cmake-lint-")));
  try {
    const texts = { ...files, ...Object.fromEntries(cases.map(({ program }, number) => [`${number}.cmake`, program])) };
    for (const [name, text] of Object.entries(texts)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const results = executed(folder, [...cases.keys()]);
    const differences = cases
      .map((each, number) => ({ ...each, cmake: results.get(number) }))
      .filter(({ ours, cmake }) => ours !== cmake)
      .sort((left, right) => left.program.length - right.program.length);
    expect(differences.slice(0, 8).map((difference) => JSON.stringify(difference))).toEqual([]);
    expect(cases.filter(({ ours }) => ours !== STOPS && ours !== "").length).toBeGreaterThan(cases.length / 4);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Configures a project, in a build folder that may be there from the last one. */
export function configure(folder: string) {
  return spawnSync(CMAKE, ["-Wno-dev", "-S", folder, "-B", join(folder, "build")], { encoding: "latin1" });
}

/** Holds what each program shows as the top file of a project against a real configure. */
export function expectSameProject(programs: readonly string[], files: Files = {}) {
  requireNewestCMake();
  for (const program of programs) {
    const start = /\bproject\(/.test(program) ? "" : "project(example NONE)";
    const all = { ...files, "CMakeLists.txt": `${PRELUDE}set(OUT \${CMAKE_BINARY_DIR}/shown)\n${start}\n${program}\n` };
    const folder = realpathSync(folderWith(all));
    expect(configure(folder), program).toMatchObject({ status: 0 });
    const { configuration } = modelOf(all);
    const shown = configuration.files.read(`${BUILD_ROOT}/shown`);
    const ours = shown.status === "read" ? shown.text.replaceAll(SOURCE_ROOT, folder) : "";
    const real = readFileSync(join(folder, "build/shown"), "latin1");
    const items = (text: string) => text.split(/(?<=> | unset |\|)/);
    expect.soft(items(ours), program.slice(0, 80)).toEqual(items(real));
    expect(configuration.refusals).toEqual([]);
  }
}
