import { answeredOnce } from "../../model/answers.js";
import type { Check, Configuration } from "../../model/configuration.js";
import type { Run } from "../state/run.js";

const answersOf = answeredOnce((_: Configuration) => new Map<string, { answeredBy: Check; answer: string }>());

/** Call it once the check has set its variable. */
export function noteAnswered(run: Run, check: Check): void {
  answersOf(run.configuration).set(check.variable, { answeredBy: check, answer: run.peek(check.variable) ?? "" });
}

/** A value that the project or the user gave is meant to replace the check, and is not recorded. */
export function noteSkipped(run: Run, check: Check): void {
  const kept = answersOf(run.configuration).get(check.variable);
  if (kept && kept.answer === run.peek(check.variable)) run.configuration.skippedChecks.push({ ...check, ...kept });
}
