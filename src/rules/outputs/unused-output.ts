import { isCFamily, isHeader } from "../../graph/index.js";
import { gapCouldMake } from "../../interpreter/state/gaps.js";
import { declaredBy } from "../../queries/commands/index.js";
import { exists, holdersOf, holdingOf, outputsOf, producersOf, pullsOf } from "../../queries/targets/index.js";
import {
  type Call,
  defineLintRule,
  doubtIf,
  harmless,
  hasHole,
  isAbsolute,
  isWithin,
  type Model,
  nameOf,
  normalize,
  type Premise,
  quoteName,
  type Step,
  type Target,
  unknownIf,
} from "../shared/index.js";
import { isNamedByUnrunCode } from "./unrun-uses.js";

const USES_FILES = /^(?:add_|target_|set_\w*propert|install$)/;

function rulesOf({ configuration }: Model): Step[] {
  return configuration.steps.filter(({ kind }) => kind === "rule");
}

/** What could ask for the output all the same. */
function premisesOf(model: Model, rule: Step, open: Target | undefined): Premise[] {
  const paths = outputsOf(model, rule).map(({ path }) => path);
  const [name = ""] = paths;
  const unknowns = [
    ...unknownIf(paths.some(hasHole), "name", { name, at: rule.call }),
    ...unknownIf(open, "dependency", { name, at: open?.call }),
    ...unknownIf(
      paths.some((path) => gapCouldMake(model.configuration, path)),
      "code",
      { name, at: rule.call },
    ),
  ];
  if (unknowns.length > 0) return unknowns.slice(0, 1);
  return doubtIf(
    isNamedByUnrunCode(model, rule),
    "other-configuration",
    "Code that did not run here names the output.",
  );
}

/** Whether the build, a test or the installation counts on a file of that name. */
function isMissed(model: Model, rule: Step): boolean {
  const { calls } = model.configuration;
  const absent = outputsOf(model, rule).filter(({ path }) => !exists(model, path));
  const names = new Set(absent.map(({ path }) => nameOf(path)));
  const namesIt = ({ name }: Call, value: string): boolean =>
    name === "install" && isAbsolute(value)
      ? absent.some(({ path }) => isWithin(path, normalize(value)))
      : names.has(nameOf(value));
  const isIdleRule = (call: Call): boolean =>
    rulesOf(model).some((other) => other.call === call && holdersOf(model, other).length === 0);
  return (
    calls.some(
      (call) => USES_FILES.test(call.name) && call.values.some((value) => namesIt(call, value)) && !isIdleRule(call),
    ) || absent.some(({ path }) => isHeader(path) || isCFamily(path))
  );
}

export const unusedOutput = defineLintRule({
  id: "unused-output",
  harm: "wrong-value",
  precision: "high",
  evidence: "project",
  summary: "No target asks for a rule's output, so the rule never runs.",

  *check(model) {
    const unused = rulesOf(model).filter((rule) => holdersOf(model, rule).length === 0);
    if (unused.length === 0) return;
    const openTargets = model.configuration.targets.filter((target) => holdingOf(model, target).isOpen);
    const openByDirectory = new Map(openTargets.map((target) => [target.directory, target]));
    // A chain of unused rules is one mistake, at its end.
    const feeders = new Set(
      unused.flatMap((rule) => pullsOf(model, rule).pulls.flatMap(({ step }) => (step === rule ? [] : step))),
    );
    for (const rule of unused) {
      const [output] = outputsOf(model, rule);
      if (!output || rule.commands.length === 0 || feeders.has(rule)) continue;
      // Of two rules for one file, duplicate-output tells.
      if (outputsOf(model, rule).some(({ path }) => producersOf(model, path).length > 1)) continue;
      const premises = premisesOf(model, rule, openByDirectory.get(rule.directory));
      const isIdle = premises.length === 0 && !isMissed(model, rule);
      yield {
        at: output.argument,
        message: `${quoteName(output.path)} is never made, because no target asks for it.`,
        help: "List the file as a source of a target in this directory, or in the DEPENDS of a custom target.",
        about: declaredBy(model, rule).map(({ path }) => path),
        premises,
        harm: harmless(isIdle && "Nothing that is built, tested or installed names the file."),
      };
    }
  },

  *placesKnownCorrect(model) {
    for (const rule of rulesOf(model)) if (holdersOf(model, rule).length > 0) yield* rule.outputs;
  },
});
