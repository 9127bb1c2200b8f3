import { expect, test } from "vitest";
import { findingsOf } from "./project.js";

export const TRAP_FILES = { "main.c": "", "kernel.cu": "", "tool.sh": "", "cmake/SetUp.cmake": "" };

/** A rule, what is shown, code that the rule must accept, and a change after which it must object. */
type Trap = [rule: string, title: string, code: string, change: [from: string | RegExp, to: string]];

export function trapMessages(rule: string, code: string): string[] {
  const findings = findingsOf({ ...TRAP_FILES, "CMakeLists.txt": `${code}\n` });
  return findings.filter((finding) => finding.rule === rule).map(({ message }) => message);
}

export function testTraps(traps: Trap[]): void {
  test.each(traps)("%s accepts %s", (rule, _, code, [from, to]) => {
    const changed = code.replace(from, () => to);
    expect(trapMessages(rule, code)).toEqual([]);
    expect(trapMessages(rule, changed)).toHaveLength(1);
  });
}
