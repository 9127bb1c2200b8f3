import { repaired } from "./fixes.js";
import { briefly, completeFindingsOf } from "./project.js";

type Others = Record<string, string>;

function projectOf(top: string, others: Others): Others {
  const files = { "a.c": "", "a.h": "", "include/b.h": "", "notes.txt": "", "notes.in": "" };
  return { ...files, "CMakeLists.txt": `cmake_minimum_required(VERSION 3.24)\nproject(p C)\n${top}\n`, ...others };
}

/** Questions about one rule, on a small C project with this code at its top. */
export function installing(rule: string) {
  const findings = (top: string, others: Others = {}) =>
    completeFindingsOf(projectOf(top, others), { bare: true }).filter((finding) => finding.rule === rule);
  return {
    findings,
    found: (top: string, others: Others = {}) => findings(top, others).map((finding) => briefly(finding).text),
    fixed: (top: string, others: Others = {}) => repaired(projectOf(top, others))["CMakeLists.txt"],
  };
}
