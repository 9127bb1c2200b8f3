import { hasExpression } from "../../parser/expressions.js";
import { reachesOlderCMake } from "../../queries/code/index.js";
import { expressionsOf, firstExpression } from "../../queries/expressions/index.js";
import { type Argument, defineLintRule, quote, REFUSED, type Report } from "../shared/index.js";

const FIRST_RELEASE = "3.20";
const NEEDS_A_TARGET = /^TARGET_(?!EXISTS$|NAME$|NAME_IF_EXISTS$)/;

function judge(at: Argument, keyword: string): Report | undefined {
  if (!hasExpression(at.value) || !firstExpression(at)) return undefined;
  const refused = expressionsOf(at).find(({ name }) => NEEDS_A_TARGET.test(name));
  if (refused) {
    return {
      at,
      message: `CMake stops: ${keyword} cannot use ${quote(refused.name)}, since these paths are needed before a target can be asked.`,
      shownBy: REFUSED,
      help: "Spell the path with variables and $<CONFIG>, and give the target that same folder.",
    };
  }
  if (!reachesOlderCMake(at, FIRST_RELEASE)) return undefined;
  return {
    at,
    message: `Older releases that the project admits stop here: ${keyword} takes generator expressions only since CMake ${FIRST_RELEASE}.`,
    help: `Raise cmake_minimum_required to ${FIRST_RELEASE}, or use a plain path.`,
  };
}

export const genexInOutput = defineLintRule({
  id: "genex-in-output",
  harm: "stops",
  precision: "very-high",
  summary: "OUTPUT or BYPRODUCTS has a generator expression that CMake refuses there.",
  evidence: "one-command",

  *check({ configuration }) {
    for (const { outputs, byproducts } of configuration.steps) {
      const reports = [...outputs.map((at) => judge(at, "OUTPUT")), ...byproducts.map((at) => judge(at, "BYPRODUCTS"))];
      const first = reports.find((report) => report !== undefined);
      if (first) yield first;
    }
  },
});
