import { isPlaceholder, isSymbolic, type Rebuild, type Rewrite, rebuildsOf, scannedFile } from "../../graph/index.js";
import { effectsOf, givesVaryingResults } from "../../queries/commands/index.js";
import { dependenciesOf, exists, outputsOf } from "../../queries/targets/index.js";
import { defineLintRule, describeStep, type Model, quote, quoteName, type Step, unknownIf } from "../shared/index.js";

/** A rule that misses its output has another mistake, and one with only SYMBOLIC outputs is a task. */
function isMeantToBeIdle(model: Model, { step, cause }: Rebuild, rewrite: Rewrite): boolean {
  if (cause.kind === "unwritten" && cause.file && !isPlaceholder(model, step, cause.file)) return false;
  const writer = rewrite.step;
  return writer.kind !== "rule" || !outputsOf(model, writer).every((output) => isSymbolic(writer, output));
}

/** A custom target that only works on the files in its DEPENDS has no reason to run always, and should be a rule. */
function standsForRule(model: Model, step: Step): boolean {
  const namesFile =
    step.kind === "target" &&
    dependenciesOf(model, step).some((each) => each.kind === "file" && exists(model, each.path));
  const { writes, reads } = effectsOf(model, step);
  return (
    namesFile &&
    reads.some(({ isRun }) => !isRun) &&
    writes.every(({ manner }) => manner === "always") &&
    !givesVaryingResults(model, step)
  );
}

/** Touching such a source is how it gets the time of each build. */
function recordsTime(model: Model, { path, write }: Rewrite): boolean {
  return write?.keepsContent === true && /__(?:DATE|TIME|TIMESTAMP)__/.test(scannedFile(model, path)?.file.text ?? "");
}

function remedy({ write }: Rewrite): string {
  if (write?.keepsContent) return "Touch the file in a rule that DEPENDS on what it has to follow.";
  if (write?.inScript) return "Write a temporary file, and put it in place with configure_file(... COPYONLY).";
  return write?.copyOf
    ? "Copy it with 'cmake -E copy_if_different'."
    : "Write a temporary file, and put it in place with 'cmake -E copy_if_different'.";
}

export const rebuildsEveryTime = defineLintRule({
  id: "rebuilds-every-time",
  harm: "extra-work",
  precision: "high",
  evidence: "project",
  summary: "A step that always runs rewrites a file, so every build compiles or links again.",

  *check(model) {
    for (const rebuild of rebuildsOf(model)) {
      const { step, cause, compiled, linked } = rebuild;
      const repeated = [...compiled, ...linked].filter(
        ({ rewrite }) => rewrite?.write && isMeantToBeIdle(model, rebuild, rewrite) && !recordsTime(model, rewrite),
      );
      const first = repeated.find(({ isCertain }) => isCertain) ?? repeated[0];
      if (!first?.rewrite || standsForRule(model, step)) continue;
      const { subject, rewrite, at, isCertain } = first;
      const { path, argument, write } = rewrite;
      yield {
        at: argument,
        message: `Every build ${compiled.includes(first) ? "compiles" : "links"} ${quote(subject.name)} again: ${describeStep(model, rewrite.step)} always runs, and rewrites ${quoteName(path)} even if nothing changed.`,
        related: [
          ...(write?.inScript ? [{ at: write.inScript, label: "written here" }] : []),
          ...(step.kind === "rule" && cause.file
            ? [{ at: cause.file.argument, label: "this output never exists" }]
            : []),
          ...(at === argument ? [] : [{ at, label: "used here" }]),
        ],
        help: remedy(rewrite),
        about: [path],
        premises: unknownIf(!isCertain, rewrite.isCertain ? "inclusion" : "rewrite", {
          name: path,
          step: rewrite.step,
        }),
      };
    }
  },
});
