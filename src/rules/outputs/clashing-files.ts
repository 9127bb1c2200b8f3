import { groupsOf } from "../../core/graphs.js";
import { hasExpression } from "../../parser/expressions.js";
import { withoutBuildType } from "../../queries/commands/index.js";
import { hasArtifact } from "../../queries/expressions/index.js";
import { generatorsFor, isCompiled, targetFile } from "../../queries/targets/index.js";
import {
  hasHole,
  type Model,
  nameOf,
  type Premise,
  parentOf,
  quote,
  REFUSED,
  type Report,
  type Target,
  unknownIf,
} from "../shared/index.js";

function premisesOf({ configuration }: Model, targets: readonly Target[], path: string): Premise[] {
  const gap = configuration.gaps.find(({ call }) => !call || targets.some(({ name }) => call.values.includes(name)));
  return unknownIf(gap, "code", { name: path, at: gap?.call });
}

/** Compiled targets that are written to one path. */
export function* clashingTargets(model: Model): Generator<Report> {
  const built = model.configuration.targets.filter((target) => isCompiled(target) && hasArtifact(target));
  for (const [first, second] of groupsOf(built, (target) => targetFile(model, target))) {
    const path = targetFile(model, first);
    if (!second || hasHole(nameOf(path)) || hasHole(withoutBuildType(parentOf(path)))) continue;
    if (!generatorsFor(model, [first.call, second.call]).includes("ninja")) continue;
    const renaming = [second, first].flatMap(({ properties }) => properties.get("OUTPUT_NAME") ?? []);
    yield {
      at: renaming[0] ?? second.nameArgument,
      message: `Ninja refuses the whole build, and with Make one file overwrites the other: ${quote(first.name)} and ${quote(second.name)} are both written to ${quote(path)}.`,
      related: [first, second].map(({ name, nameArgument }) => ({
        at: nameArgument,
        label: `${quote(name)} is created here`,
      })),
      help: "Give one of them another OUTPUT_NAME, or another output directory.",
      about: [path],
      shownBy: { kind: "fails-alone", generator: "Ninja" },
      premises: premisesOf(model, [first, second], path),
    };
  }
}

/** Calls of `file(GENERATE)` that write different text to one path. */
export function* clashingGeneratedFiles({ configuration }: Model): Generator<Report> {
  const isPlain = (value: string): boolean => !hasHole(value) && !hasExpression(value);
  const files = configuration.generatedFiles.filter(
    ({ output, content, condition }) => !condition && content && isPlain(output.value) && isPlain(content.value),
  );
  for (const [first, ...others] of groupsOf(files, ({ output }) => output.value)) {
    const second = others.find(({ content }) => content?.value !== first.content?.value);
    if (!second) continue;
    yield {
      at: second.output,
      message: `CMake refuses to generate the build: ${quote(second.output.value)} is generated twice with different text.`,
      related: [{ at: first.output, label: "first generated here" }],
      help: "Give each file its own name, or collect the text and generate it once.",
      about: [second.output.value],
      shownBy: REFUSED,
    };
  }
}
