import { differInNumber, isOtherSpelling, isTypingError } from "../../core/typing-errors.js";
import { isWellKnownSystemName } from "../../knowledge/system-names.js";
import { possibleTargetNames } from "../../queries/code/index.js";
import { isSupplied, suppliersOf } from "../../queries/suppliers/index.js";
import { absentTarget, isDependencyChecked } from "../../queries/targets/index.js";
import { type Argument, defineLintRule, doubtIf, type Model, quote } from "../shared/index.js";
import { linkedByOutputName, testsOfUnfoundTargets } from "./unresolved-targets.js";

const PLAIN_NAME = /^\w[\w.+-]*$/;
const LINK_KEYWORD = /^(?:(?:LINK_)?(?:PUBLIC|PRIVATE)|(?:LINK_)?INTERFACE(?:_LIBRARIES)?|debug|optimized|general)$/;

/** The places where CMake takes a name that is no target for something else, each with what it then does. */
function* lenientUses(model: Model): Generator<readonly [Argument, string]> {
  const { calls, tests, kind } = model.configuration;
  for (const call of calls) {
    if (call.isEmulated) continue;
    if (call.name === "target_link_libraries")
      for (const item of call.args.slice(1)) yield [item, "The linker looks for a library"];
    if (call.name === "add_dependencies" && kind !== "sweep" && !isDependencyChecked(model, call))
      for (const item of call.args.slice(1)) yield [item, "Nothing waits for"];
  }
  for (const { words, isNamed } of tests) if (isNamed && words[0]) yield [words[0], "The test looks for a program"];
}

/** Libraries are commonly told apart by a number, or by a `d` for the debug build. */
function isVariantOf(name: string, meant: string): boolean {
  return differInNumber(name, meant) || name === `${meant}d` || meant === `${name}d`;
}

/** Nobody else names a thing with the same several words, in the plural or with another separator. */
function isRespelling(name: string, meant: string): boolean {
  const [one, other] = [name.replaceAll("-", "_"), meant.replaceAll("-", "_")];
  return one === other || (/[^_]_/.test(one) && one.length !== other.length && isOtherSpelling(one, other));
}

export const misspelledTarget = defineLintRule({
  id: "misspelled-target",
  harm: "stops",
  precision: "high",
  summary: "A link item or a test's program is meant for a target of the project, and does not lead to it.",
  evidence: "project",
  alsoJudgesSweep: true,

  *check(model) {
    if (model.configuration.kind !== "sweep") yield* [...linkedByOutputName(model), ...testsOfUnfoundTargets(model)];
    const { targetsByName } = model.configuration;
    for (const [at, outcome] of lenientUses(model)) {
      const { value: name, call } = at;
      if (targetsByName.has(name) || !PLAIN_NAME.test(name) || LINK_KEYWORD.test(name)) continue;
      const absence = absentTarget(model, name, call, true);
      const { meant } = absence;
      if (meant === undefined || meant === call.values[0] || isVariantOf(name, meant)) continue;
      if (isWellKnownSystemName(name) || isSupplied(model, absence)) continue;
      const isDeclared = at.node.text === name && possibleTargetNames(model).has(name);
      if (isDeclared) continue;
      const isOwnName = isRespelling(name, meant);
      const isTypo = isOwnName || isTypingError(name, meant);
      const outweighsSuppliers =
        isOwnName &&
        suppliersOf(model, absence).every(({ source, strength }) => source === "package" && strength === "weak");
      const target = targetsByName.get(meant);
      yield {
        at,
        message: `${outcome} ${quote(name)}, because it is no target. Did you mean ${quote(meant)}?`,
        related: target ? [{ at: target.nameArgument, label: `${quote(meant)} is created here` }] : [],
        help: `Write ${quote(meant)}.`,
        about: [name],
        harm: { isTypo: true },
        premises: [
          ...(outweighsSuppliers ? [] : [absence]),
          ...doubtIf(!isTypo, "spelling", "A library or program of the machine may well be named so."),
        ],
        group: { key: name, label: "it is named here too" },
      };
    }
  },
});
