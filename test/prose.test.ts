import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { failsRun } from "../src/core/findings.js";
import { parseListFile } from "../src/parser/list-file.js";
import { CORPUS, foldersIn, readSide, sideOf } from "./support/corpus.js";
import { pick, type Random, seeded } from "./support/mutation.js";
import { completeFindingsOf, type Files, withHeader } from "./support/project.js";

const SEED = Number(process.env.SEED ?? 1);
const IS_CMAKE = /(?:CMakeLists\.txt|\.cmake(?:\.in)?)$/;

/** Words that would say something about a project if they stood in its code. */
const PROSE = `WIN32 MSVC Windows APPLE Darwin XCODE MACOSX_BUNDLE UNIX Ninja "Visual Studio 17" Multi-Config $<CONFIG>
  CMAKE_CONFIGURATION_TYPES if(DESTDIR) set(CMAKE_SYSTEM_NAME Generic) CMAKE_MODULE_PATH CMAKE_ARGV3 CMAKE_SCRIPT_MODE_FILE
  execute_process(COMMAND x) file(GENERATE INPUT x) X_OUTPUT_DIRECTORY_\${c} set(\${name} x) CMAKE_INSTALL_PREFIX
  PROJECT_IS_TOP_LEVEL \${CMAKE_SOURCE_DIR} add_subdirectory(x) enable_testing() install(TARGETS x)`.replace(
  /\s+/g,
  " ",
);

/** That, and the project's own targets, variables and files, bare and as code would use them. */
function proseFor(names: readonly string[], random: Random): string {
  const uses = Array.from({ length: 8 }, () => pick(random, names)).map(
    (name) => `${name} \${${name}} set(${name} ON) if(${name}) add_library(${name})`,
  );
  return `${PROSE} ${uses.join(" ")}`;
}

/** Comments go at the ends of lines, between arguments too, so that every finding stays in its line and column. */
function withComments(text: string, prose: () => string, random: Random): string {
  const { commands, comments, problem } = parseListFile({ path: "", text });
  if (problem) return text;
  const words = commands.flatMap(({ args }) => args);
  const isTaken = (at: number): boolean =>
    comments.some(({ start, end }) => start <= at && at <= end) ||
    words.some(({ start, end }) => start <= at && at < end);
  const commented = text.replace(/\r?\n/g, (end, at: number) =>
    random(2) === 0 || isTaken(at) ? end : ` ${pick(random, [`# ${prose()}`, `#[==[${prose()}]==]`])}${end}`,
  );
  return `${commented}\n# ${prose()}\n`;
}

function withProse(files: Files, random: Random): Files {
  const code = Object.entries(files)
    .filter(([path]) => IS_CMAKE.test(path))
    .map(([path, content]) => [path, Buffer.from(content).toString("latin1")] as const);
  const names = [...new Set(code.flatMap(([path, text]) => `${path} ${text}`.match(/[A-Za-z_][\w.]*/g) ?? []))];
  const prose = (): string => proseFor(names, random);
  // Where the project reads a file as data, its comments are data too.
  const readAsData = code.flatMap(([, text]) => text.match(/file\((?:READ|STRINGS) \S+/g) ?? []).join();
  const changed = code
    .filter(([path]) => !readAsData.includes(basename(path)))
    .map(([path, text]) => [path, Buffer.from(withComments(text, prose, random), "latin1")]);
  return { "README.md": prose(), ...files, ...Object.fromEntries(changed) };
}

function verdictOn(files: Files) {
  const findings = completeFindingsOf(files, {
    bare: true,
    settings: { showsDoubtful: true },
    fixes: "unwanted",
  });
  return {
    failsRun: failsRun(findings, "warning"),
    findings: findings.map(({ rule, severity, message, conditions, doubts, fingerprint }) => ({
      rule,
      severity,
      message,
      conditions,
      fingerprint,
      doubts: doubts.map(({ code }) => code),
    })),
  };
}

test.each(foldersIn(CORPUS))("comments and a README change nothing in the cases of %s", (rule) => {
  const random = seeded(SEED);
  for (const name of foldersIn(join(CORPUS, rule))) {
    const { files } = readSide(sideOf(join(CORPUS, rule, name)));
    expect.soft(verdictOn(withProse(files, random)), `${rule}/${name}`).toEqual(verdictOn(files));
  }
});

const MISTAKE = "add_custom_target(t ALL COMMAND ${CMAKE_COMMAND} -E echo a > b VERBATIM)\n";

test.each<[string, Files, Files]>([
  [
    "a find module is not sought by a comment",
    { "CMakeLists.txt": "", "cmake/FindZed.cmake": MISTAKE },
    { "CMakeLists.txt": "# Zed" },
  ],
  [
    "a module does not become a toolchain file",
    { "CMakeLists.txt": "", "tests/data/a.cmake": MISTAKE },
    { "tests/data/a.cmake": `${MISTAKE}# set(CMAKE_SYSTEM_NAME Generic)` },
  ],
  [
    "a folder does not become a copy",
    { "CMakeLists.txt": "add_subdirectory(deps/a)", "deps/a/CMakeLists.txt": `project(a)\n${MISTAKE}` },
    { "deps/a/README.md": "Our own helper." },
  ],
])("%s", (_, files, prose) => {
  const plain = verdictOn(withHeader(files));
  expect(plain.findings).not.toEqual([]);
  expect(verdictOn(withHeader({ ...files, ...prose }))).toEqual(plain);
});
