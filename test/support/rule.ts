import { findingsOf } from "./project.js";

/** The texts that one rule underlines in a project of these CMake files, beside the named empty files. */
export function placesFoundBy(rule: string, emptyFiles: readonly string[]) {
  const empty = Object.fromEntries(emptyFiles.map((name) => [name, ""]));
  return (top: string, others: Record<string, string> = {}): string[] =>
    findingsOf({ ...empty, "CMakeLists.txt": `cmake_minimum_required(VERSION 3.20)\n${top}`, ...others })
      .filter((finding) => finding.rule === rule)
      .map(({ text }) => text);
}
