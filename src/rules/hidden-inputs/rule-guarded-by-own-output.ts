import { commandsNamed } from "../../edits/runs.js";
import { dependenciesOf, outputsOf } from "../../queries/targets/index.js";
import {
  concerns,
  defineLintRule,
  doubtIf,
  type Guard,
  guardsOf,
  harmless,
  isWithin,
  type Model,
  normalize,
  type Premise,
  quote,
  type Report,
  SOURCE_ROOT,
  type Step,
  Topic,
} from "../shared/index.js";

export const ruleGuardedByOwnOutput = defineLintRule({
  id: "rule-guarded-by-own-output",
  harm: "stale",
  precision: "high",
  summary: "A rule is declared only while its output does not exist.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const rule of model.configuration.steps) {
      if (rule.kind !== "rule" || !concerns(rule.call.guard, Topic.fileState)) continue;
      for (const guard of guardsOf(rule.call.guard)) {
        const absent = pathsRequiredAbsent(guard);
        const output = outputsOf(model, rule).find(({ path }) => absent.includes(path));
        if (!output || hasTwin(model, rule)) continue;
        const { path, argument } = output;
        const hasInputs = dependenciesOf(model, rule).length > 0;
        const input = dependenciesOf(model, rule).find((each) => each.kind === "file");
        yield {
          at: argument,
          message: `${quote(path)} goes stale: its rule is declared only while the file does not exist, so the next configure drops the rule.`,
          related: [{ at: { span: guard.node, call: undefined }, label: "the file is tested here" }],
          help: "Remove the test. The build already skips a rule whose output is up to date.",
          about: [path],
          shownBy: input && { kind: "goes-stale", subject: rule, input: input.path, needsReconfigure: true },
          harm: hasInputs ? { in: [rule] } : harmless("The rule has no inputs whose change it could miss."),
          premises: [...fallbackGuess(model, path)],
        };
        break;
      }
    }
  },
});

/** The paths whose absence let the guarded code run. A check that would have stopped CMake hides nothing. */
function pathsRequiredAbsent({ values, holds, passedAt }: Guard): string[] {
  if (passedAt !== undefined) return [];
  const negations = [!holds];
  return values.flatMap((value, at) => {
    const isNegated = (values[at - 1] === "NOT") !== negations.at(-1);
    if (value === "(") negations.push(isNegated);
    else if (value === ")" && negations.length > 1) negations.pop();
    return value === "EXISTS" && isNegated ? [normalize(values[at + 1] ?? "")] : [];
  });
}

/** Another arm declares the same output, so the file keeps a rule. */
function hasTwin(model: Model, { call: { node } }: Step): boolean {
  const output = node.args[1]?.text;
  const isSameText = (other: typeof node): boolean => other.file === node.file && other.args[1]?.text === output;
  const arms = commandsNamed(model, "else").filter(({ file }) => file === node.file);
  return commandsNamed(model, "add_custom_command").some(
    (other) =>
      other !== node && isSameText(other) && arms.some(({ start }) => start > node.start !== start > other.start),
  );
}

function fallbackGuess(model: Model, path: string): Premise[] {
  const mayBeShipped = isWithin(path, SOURCE_ROOT) && !model.isIgnoredByGit(path);
  return doubtIf(mayBeShipped, "on-purpose", "The file lies in the source tree, where a release may ship it.");
}
