import { isGuardedBy } from "../../queries/commands/index.js";
import { declaredFiles, generatorsFor, holdersOf, outputsOf, type Producer } from "../../queries/targets/index.js";
import {
  defineLintRule,
  hasHole,
  type Model,
  quote,
  quoteName,
  REFUSED,
  type Report,
  replaceHoles,
  type Step,
  Topic,
  unknownIf,
} from "../shared/index.js";
import { clashingGeneratedFiles, clashingTargets } from "./clashing-files.js";

/** CMake attaches a rule to its main dependency, or else to its first output, and allows only one in each place. */
function shareAnchor(model: Model, first: Step, second: Step): boolean {
  if (first.kind !== "rule" || second.kind !== "rule" || first.directory !== second.directory) return false;
  if (first.mainDependency?.value !== second.mainDependency?.value) return false;
  return outputsOf(model, first)[0]?.path === outputsOf(model, second)[0]?.path;
}

/** The commands of the call itself, without those that APPEND brought. */
function spelling({ commands, call }: Step): string {
  const own = commands.filter(({ keyword }) => !keyword || keyword.call.order === call.order);
  return own.map(({ words }) => words.map(({ value }) => value).join("\0")).join("\n");
}

/** Texts surely differ if they do so only where both are known. */
function couldBeEqual(left: string, right: string): boolean {
  const known = (text: string): string => replaceHoles(text, () => "");
  const unknown = (text: string): string => [...text].filter(hasHole).join("");
  return unknown(left) !== unknown(right) || known(left) === known(right);
}

/** One hole may stand for another value at each call, whereas `$<CONFIG>` has one value. */
function declaresUnknown({ step: { outputs, byproducts } }: Producer): boolean {
  return [...outputs, ...byproducts].some(({ value }) => hasHole(value) || /\$<(?!CONFIG>)/.test(value));
}

/** What becomes of two declarations of one file. */
type Consequence = Pick<Report, "shownBy"> & { readonly text: string };

/** What happens to the two declarations, or nothing if no build minds. */
function consequence(model: Model, first: Producer, second: Producer): Consequence | undefined {
  const isUsed = ({ step }: Producer): boolean => holdersOf(model, step).length > 0;
  const isOneStep = first.step === second.step;
  if (!isOneStep && shareAnchor(model, first.step, second.step)) {
    const spellings = [spelling(first.step), spelling(second.step)] as const;
    if (spellings[0] === spellings[1] || (couldBeEqual(...spellings) && first.step.call.node === second.step.call.node))
      return undefined;
    if (!first.step.mainDependency) return { text: "CMake refuses the second rule", shownBy: REFUSED };
  }
  if (!isUsed(first)) return undefined;
  if (isUsed(second)) {
    const mayUseNinja = generatorsFor(model, [first.step.call, second.step.call]).includes("ninja");
    return mayUseNinja
      ? { text: "Ninja refuses the whole build", shownBy: { kind: "fails-alone", generator: "Ninja" } }
      : undefined;
  }
  const isShadowed = first.step.directory === second.step.directory && !first.isByproduct && !second.isByproduct;
  return isShadowed && spelling(first.step) !== spelling(second.step)
    ? { text: "The second rule never runs" }
    : undefined;
}

/** In code that no run reached, only a name that one call spells twice in the same way is surely one file. */
function* sweptRepeats({ configuration, support }: Model): Generator<Report> {
  for (const { outputs, byproducts, call } of support.generators.includes("ninja") ? configuration.steps : []) {
    for (const at of byproducts) {
      const first = outputs.find(({ node, value }) => node.text === at.node.text && value === at.value);
      if (!first || call.isEmulated || isGuardedBy(at, Topic.generator)) continue;
      yield {
        at,
        message: `Ninja refuses the whole build: ${quote(at.node.text)} is declared twice by one step.`,
        related: [{ at: first, label: "first declared here" }],
        help: "Name the file only once.",
      };
      break;
    }
  }
}

export const duplicateOutput = defineLintRule({
  id: "duplicate-output",
  harm: "stops",
  precision: "very-high",
  evidence: "project",
  summary: "Two rules, targets or calls of file(GENERATE) make one file.",
  alsoJudgesSweep: true,

  *check(model) {
    if (model.configuration.kind === "sweep") return yield* sweptRepeats(model);
    yield* clashingTargets(model);
    yield* clashingGeneratedFiles(model);
    const reported = new Set<Step>();
    for (const [path, declarations] of declaredFiles(model)) {
      if (declarations.length < 2) continue;
      const isUnknown = hasHole(path) && declarations.some(declaresUnknown);
      const producers = declarations.filter(({ use }) => !use.isConditional);
      const firstUsed = producers.findIndex(({ step }) => holdersOf(model, step).length > 0);
      for (const [at, second] of producers.entries()) {
        const first = producers[firstUsed >= 0 && firstUsed < at ? firstUsed : 0];
        const result = first && at > 0 && !reported.has(second.step) ? consequence(model, first, second) : undefined;
        if (!first || result === undefined) continue;
        reported.add(second.step);
        const isOneStep = first.step === second.step;
        yield {
          at: second.use.argument,
          message: `${result.text}: ${quoteName(path)} is declared ${isOneStep ? "twice by one step" : "by two steps"}.`,
          related: [{ at: first.use.argument, label: "first declared here" }],
          help: isOneStep ? "Name the file only once." : "Keep one step for the file; add to a rule with APPEND.",
          about: [path],
          shownBy: result.shownBy,
          premises: unknownIf(isUnknown, "name", { name: path, at: second.use.argument }),
        };
      }
    }
  },
});
