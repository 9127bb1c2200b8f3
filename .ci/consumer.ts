// A program that uses the installed package as its users would.
import { type LintFinding, type LintResult, lint } from "cmake-lint";

// Every type that was released stays exported.
export type {
  LintEdit,
  LintFailure,
  LintFix,
  LintLabel,
  LintLocation,
  LintOptions,
  LintSummary,
  Severity,
} from "cmake-lint";

function describe({ location, rule }: LintFinding): string {
  // @ts-expect-error The types are real, and have not decayed to `any`.
  location.path satisfies number;
  return `${location.path}:${location.startLine} ${rule}`;
}

const result: LintResult = await lint({ paths: ["example"] });
console.log(result.findings.map(describe).join("\n"));
