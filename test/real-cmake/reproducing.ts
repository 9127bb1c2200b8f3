import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "vitest";
import { type LintReproduction, spellReproduction } from "../../src/reporters/shared/reproduction.js";
import { readSide } from "../support/corpus.js";
import { completeFindingsOf } from "../support/project.js";
import type { Case, Outcome, Scratch } from "./cases.js";

const SECOND_BUILD = "-- second build --";
/** The line gets the CMake under test and the scratch build folder, and marks where its second build starts. */
const PRELUDE = `cmake() { command "$CMAKE" "$@"; }
mktemp() { echo "$BUILD"; }
touch() {
  sleep 0.05
  test -e "$2" && command touch "$@" || return
  echo '${SECOND_BUILD}'
  if [ -e "$BUILD/.ninja_log" ]; then cp "$BUILD/.ninja_log" "$LOG"; fi
}
`;

/** Those of the case's own rule in bad/. */
export function reproductionsOf(each: Case): LintReproduction[] {
  const findings = each.hasBad ? completeFindingsOf(readSide(join(each.folder, "bad")).files, { bare: true }) : [];
  const spelled = findings.flatMap((finding) => (finding.rule === each.rule && spellReproduction(finding)) || []);
  return [...new Map(spelled.map((one) => [one.command, one])).values()];
}

/** The files that Ninja has made since the touch. */
function remadeIn({ build }: Scratch) {
  const entries = (path: string) => readFileSync(path, "utf8").split("\n");
  const before = new Set(entries(join(build, "../log")));
  return entries(join(build, ".ninja_log")).flatMap((line) => (before.has(line) ? [] : basename(line.split("\t")[3])));
}

/** Whether one sees what the sentence promises, the opposite, or something else. */
function verdictOn(expected: string, { passed, output }: Outcome, scratch: Scratch) {
  const named = /'(.*?)'/.exec(expected)?.[1] ?? "";
  const failing = (sign: boolean) => (passed ? "absent" : sign ? "shown" : "another failure");
  const passing = (sign: () => boolean) => (!passed ? "another failure" : sign() ? "shown" : "absent");
  const secondBuild = output.split(SECOND_BUILD)[1] ?? "";
  if (/ stops with an error/.test(expected)) return failing(output.includes("CMake Error"));
  if (/^Generating or building fails/.test(expected)) return failing(true);
  if (/fails for lack of/.test(expected)) return failing(output.split("Build files have been")[1]?.includes(named));
  if (/has no work to do/.test(expected)) return passing(() => !/^\[\d+\/\d+\] (?!Re-checking)/m.test(secondBuild));
  if (/does not run CMake again/.test(expected)) return passing(() => !secondBuild.includes("Re-running CMake"));
  if (/does not make/.test(expected)) return passing(() => !remadeIn(scratch).includes(named));
  if (!/ twice/.test(expected)) throw new Error(`no test for: ${expected}`);
  const steps = output.match(/(?<=\[ *\d+%\] ).*/g) ?? [];
  return new Set(steps).size < steps.length ? "shown" : passing(() => false);
}

export async function expectVerdict(scratch: Scratch, reproduction: LintReproduction, verdict: string) {
  const result = await scratch.run(PRELUDE + reproduction.command, scratch.source);
  const story = [reproduction.command, reproduction.expected, result.output.slice(-700)].join("\n");
  expect(verdictOn(reproduction.expected, result, scratch), story).toBe(verdict);
}
