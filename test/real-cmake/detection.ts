import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { lazy } from "../../src/core/lazy.js";
import { CMAKE } from "./compare.js";

/** The tools that detection finds, and the mark by which CMake trusts its saved results. */
const DETECTED = /^CMAKE_(?!MAKE_PROGRAM)\w+:FILEPATH=|^CMAKE_(?:PLATFORM_INFO_INITIALIZED|EXECUTABLE_FORMAT|UNAME):/;

/** What CMake saves about the system and the C and C++ compilers, by the path in a build folder. */
const detection = lazy(() => {
  const folder = mkdtempSync(join(tmpdir(), "cmake-lint-"));
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  try {
    writeFileSync(join(folder, "CMakeLists.txt"), "cmake_minimum_required(VERSION 3.18)\nproject(detect C CXX)\n");
    execFileSync(CMAKE, ["-S", folder, "-B", folder, "-G", "Ninja"], { stdio: "pipe" });
    const saved = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
      /^CMakeFiles\/\d[^/]*\/\w+\.cmake$/.test(path),
    );
    const cache = read("CMakeCache.txt")
      .split("\n")
      .filter((line) => DETECTED.test(line));
    return new Map([["CMakeCache.txt", `${cache.join("\n")}\n`], ...saved.map((path) => [path, read(path)] as const)]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

/** Spares an empty build folder the detection of compilers, which takes longer than all else in a small project. */
export function seed(build: string): void {
  for (const [path, text] of detection()) {
    mkdirSync(dirname(join(build, path)), { recursive: true });
    writeFileSync(join(build, path), text);
  }
}
