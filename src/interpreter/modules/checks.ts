import { upperCase } from "../../core/bytes.js";
import { splitList } from "../../core/lists.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Check, Configuration, Platform } from "../../model/configuration.js";
import { Keywords } from "../../model/keywords.js";
import { noteAnswered, noteSkipped } from "../outside/kept-answers.js";
import type { Command, CommandTable, Run } from "../state/run.js";
import { programHole, resultKey, unknownWord } from "../values/results.js";
import { toolchainVariable } from "../world/toolchains.js";
import { withoutEffect } from "./emulation.js";

/** Headers, functions and flags that a platform plainly lacks. Every other check passes in the first configuration. */
const WINDOWS_ONLY = String.raw`(?:windows|winsock2?|ws2tcpip|wincrypt|bcrypt|afunix|direct|io|intrin|process|crtdbg)\.h`;
const APPLE_ONLY = String.raw`kqueue|kevent|mach_\w+|sys/event\.h|(?:mach|mach-o|CoreFoundation|libkern)/\w+\.h`;
const LINUX_ONLY = String.raw`epoll_\w+|eventfd|timerfd_\w+|sys/(?:epoll|eventfd|timerfd|signalfd|inotify|prctl|sendfile)\.h|linux/\w+\.h`;
const POSIX_ONLY = String.raw`(?:unistd|pthread|dlfcn|netdb|poll|sys/(?:socket|mman|wait|select|time|ioctl|uio))\.h`;
const FOREIGN: Readonly<Record<Platform, string>> = {
  linux: `${WINDOWS_ONLY}|${APPLE_ONLY}|/[A-Za-z][^/]*`,
  macos: `${WINDOWS_ONLY}|${LINUX_ONLY}|/[A-Za-z][^/]*`,
  windows: `${APPLE_ONLY}|${LINUX_ONLY}|${POSIX_ONLY}|-[fm].+|-W[a-z].+`,
};
const foreignPattern = answeredOnce(({ platform }: Configuration) => new RegExp(`^(?:${FOREIGN[platform]})$`));

const TYPE_SIZES: readonly (readonly [RegExp, string])[] = [
  [/\b(?:char|bool|_Bool|u?int8_t)$/, "1"],
  [/\b(?:short(?: int)?|u?int16_t)$/, "2"],
  [/^(?:(?:unsigned )?int|unsigned|float|wchar_t|u?int32_t|pid_t|socklen_t)$/, "4"],
  [/\b(?:long double|__u?int128(?:_t)?)$/, "16"],
];

const CHECK_STATE = ["FLAGS", "DEFINITIONS", "INCLUDES", "LINK_OPTIONS", "LIBRARIES", "LINK_DIRECTORIES", "QUIET"]
  .map((name) => `CMAKE_REQUIRED_${name}`)
  .concat("CMAKE_EXTRA_INCLUDE_FILES");
const savedStates = answeredOnce<Configuration, (string | undefined)[][]>(() => []);

/** A check whose argument at `position` names its result. Like CMake's, it keeps an answer that is already there. */
function check(position: number): Command {
  return (call, run) => {
    const name = call.values[position];
    if (name === undefined)
      run.refuse(call, `'${call.name}' needs ${position + 1} arguments, the last for its result.`);
    else if (run.get(name) !== undefined) noteSkipped(run, checkOf(call, name, position, run));
    else {
      run.setCache(name, outcome(call, name, position, run), "INTERNAL");
      noteAnswered(run, checkOf(call, name, position, run));
    }
  };
}

function checkOf(call: Call, variable: string, position: number, run: Run): Check {
  const settings = CHECK_STATE.map((name) => (name.endsWith("QUIET") ? "" : (run.peek(name) ?? "").trim())).join("\n");
  return { call, variable, subjects: call.values.slice(0, position), settings };
}

function outcome(call: Call, name: string, position: number, run: Run): string {
  const pattern = foreignPattern(run.configuration);
  const fails = call.values.slice(0, position).some((value) => splitList(value).some((word) => pattern.test(word)));
  return unknownWord(resultKey(call, `${name}:${fails}`), name, fails ? "" : "1");
}

function checkTypeSize(call: Call, run: Run): void {
  const [type = "", name] = call.values;
  if (name === undefined) return;
  const result = new Keywords(call.args, { single: "RESULT_VARIABLE" }).value("RESULT_VARIABLE") ?? `HAVE_${name}`;
  if (run.get(result) === undefined) {
    const isShortLong = run.configuration.platform === "windows" && /^(?:unsigned )?long(?: int)?$/.test(type);
    const size = isShortLong ? "4" : (TYPE_SIZES.find(([pattern]) => pattern.test(type))?.[1] ?? "8");
    run.setCache(name, unknownWord(`size:${type}:${size}`, name, size), "INTERNAL");
    run.setCache(result, unknownWord(`type:${type}`, result, "TRUE"), "INTERNAL");
    noteAnswered(run, checkOf(call, name, 1, run));
  } else noteSkipped(run, checkOf(call, name, 1, run));
  run.set(`${name}_CODE`, `#define ${name} ${run.get(name) ?? ""}`);
  for (const header of ["sys_types", "stdint", "stddef"]) {
    const variable = `HAVE_${upperCase(header)}_H`;
    if (run.get(variable) === undefined) run.setCache(variable, "1", "INTERNAL");
  }
}

function checkLanguage({ values: [language = ""] }: Call, run: Run): void {
  const name = `CMAKE_${language}_COMPILER`;
  const compiler = toolchainVariable(name, run.configuration.platform)?.value ?? programHole([language], name);
  if (run.cacheEntry(name) === undefined) run.setCache(name, compiler, "FILEPATH");
}

function checkSupport(call: Call, run: Run): void {
  const keywords = new Keywords(call.args, { single: "RESULT OUTPUT OUTPUT_VARIABLE", multiple: "LANGUAGES" });
  for (const name of keywords.values("RESULT")) run.set(name, unknownWord(call.name, name, "YES"));
  for (const name of keywords.values("OUTPUT", "OUTPUT_VARIABLE")) run.set(name, "");
  if (call.name !== "check_pie_supported") return;
  for (const language of ["C", "CXX"]) {
    const name = `CMAKE_${language}_LINK_PIE_SUPPORTED`;
    run.set(name, unknownWord(name, name, "1"));
  }
}

function testBigEndian({ values: [name] }: Call, run: Run): void {
  if (name !== undefined) run.set(name, unknownWord("big-endian", name, "0"));
}

function resetCheckState(_call: Call, run: Run): void {
  for (const name of CHECK_STATE) run.unset(name);
}

function pushCheckState(call: Call, run: Run): void {
  savedStates(run.configuration).push(CHECK_STATE.map((name) => run.get(name)));
  if (call.values[0] === "RESET") resetCheckState(call, run);
}

function popCheckState(_call: Call, run: Run): void {
  savedStates(run.configuration)
    .pop()
    ?.forEach((value, index) => {
      const name = CHECK_STATE[index] ?? "";
      if (value === undefined) run.unset(name);
      else run.set(name, value);
    });
}

function checksByLanguage(): CommandTable {
  const names = ["c", "cxx", "fortran", "objc", "objcxx"].flatMap((language) =>
    ["compiler_flag", "source_compiles", "source_runs"].map((what) => `check_${language}_${what}`),
  );
  return Object.fromEntries(names.map((name) => [name, check(1)]));
}

export const checkCommands: CommandTable = {
  ...checksByLanguage(),
  check_compiler_flag: check(2),
  check_cxx_accepts_flag: check(1),
  check_cxx_symbol_exists: check(2),
  check_fortran_function_exists: check(1),
  check_function_exists: check(1),
  check_include_file: check(1),
  check_include_file_cxx: check(1),
  check_include_files: check(1),
  check_ipo_supported: checkSupport,
  check_language: checkLanguage,
  check_library_exists: check(3),
  check_linker_flag: check(2),
  check_pie_supported: checkSupport,
  check_prototype_definition: check(4),
  check_source_compiles: check(2),
  check_source_runs: check(2),
  check_struct_has_member: check(3),
  check_symbol_exists: check(2),
  check_type_size: checkTypeSize,
  check_variable_exists: check(1),
  cmake_pop_check_state: popCheckState,
  cmake_push_check_state: pushCheckState,
  cmake_reset_check_state: resetCheckState,
  fortrancinterface_verify: withoutEffect,
  test_big_endian: testBigEndian,
};
