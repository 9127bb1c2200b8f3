import { type Span, textOf } from "../../core/source.js";
import { compareVersions } from "../../core/versions.js";
import { type Call, defineLintRule, type Model, REFUSED, SOURCE_ROOT } from "../shared/index.js";
import { cmakeStops } from "./checks/problem.js";

/** As in `$ENV{ProgramFiles(x86)}`. */
const ODD_ENVIRONMENT_NAME = /\$ENV\{[^}]*[( ][^}]*\}/;

/** Before policy CMP0053, the name of an environment variable could hold any character. */
function isAllowedByOldPolicy({ configuration, listFiles }: Model, span: Span, call: Call): boolean {
  if (!ODD_ENVIRONMENT_NAME.test(textOf(span))) return false;
  if (configuration.kind !== "sweep") return !call.policies.isNew("CMP0053");
  const top = listFiles.find(({ source }) => source.path === `${SOURCE_ROOT}/CMakeLists.txt`);
  const range = top?.commands.find(({ name }) => name === "cmake_minimum_required")?.args[1]?.text;
  return range !== undefined && compareVersions(range.replace(/^.*\.\.\./, ""), "3.1") < 0;
}

export const syntaxError = defineLintRule({
  id: "syntax-error",
  harm: "stops",
  precision: "very-high",
  summary: "CMake cannot parse a file, an escape sequence or a variable reference.",
  evidence: "one-command",
  shownBy: REFUSED,

  *check(model) {
    for (const refusal of model.configuration.refusals) {
      if (refusal.kind !== "syntax") continue;
      const { span, call, message } = refusal;
      if (call && isAllowedByOldPolicy(model, span, call)) continue;
      const help = `Correct the text here${call ? "" : ": CMake runs nothing of a file that it cannot parse"}.`;
      yield { at: { span, call }, message: cmakeStops(message), help };
    }
  },
});
