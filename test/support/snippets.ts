import { expect, test } from "vitest";
import { type Files, findingsOf, type ProjectOptions } from "./project.js";

/** Tests one rule on top files that stand beside an empty `main.c` and `files`. */
export function snippetsFor(rule: string, files: Files = {}) {
  const messages = (code: string, options?: ProjectOptions): string[] =>
    findingsOf({ "main.c": "", ...files, "CMakeLists.txt": code }, options)
      .filter((finding) => finding.rule === rule)
      .map(({ message }) => message);
  return {
    messages,
    /** Each case is code, and a part of the one message that it gets. */
    reports: (cases: [string, string][]) =>
      test.each(cases)("reports %s", (code, part) => expect(messages(code)).toEqual([expect.stringContaining(part)])),
    accepts: (cases: string[]) => test.each(cases)("accepts %s", (code) => expect(messages(code)).toEqual([])),
  };
}

export function withMinimum(version: string, code: string): string {
  return `cmake_minimum_required(VERSION ${version})\nproject(example C)\n${code}`;
}
