import { asHole } from "../../core/holes.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { type Artifact, artifactOf, Evaluation, hasArtifact } from "../expressions/index.js";

function artifact(model: Model, target: Target, role: "main" | "linker"): Artifact {
  return artifactOf(new Evaluation(model, { directory: target.directory, target }), target, role);
}

const mainArtifact = answeredPer((model, target: Target) => artifact(model, target, "main"));

/** What `$<TARGET_FILE>` gives. With a multi-config generator it holds the hole for the build type. */
export function targetFile(model: Model, target: Target): string {
  return mainArtifact(model, target).path;
}

export function targetDirectory(model: Model, target: Target): string {
  return mainArtifact(model, target).directory;
}

const targetsByFile = answeredOnce((model: Model) => {
  const targets = new Map<string, Target>();
  // A built target wins over an imported one that points at its file.
  for (const target of model.configuration.targets.filter(hasArtifact)) {
    const hasImportLibrary = target.isImported || model.configuration.platform === "windows";
    for (const { path } of [
      mainArtifact(model, target),
      ...(hasImportLibrary ? [artifact(model, target, "linker")] : []),
    ]) {
      if (!target.isImported || !targets.has(path)) targets.set(path, target);
    }
  }
  return targets;
});

/** The built or imported target whose file, or import library, this is. */
export function targetOfFile(model: Model, path: string): Target | undefined {
  return targetsByFile(model).get(path);
}

/** The target `t`, if `value` is what `$<TARGET_OBJECTS:t>` evaluates to. */
export function targetOfObjects({ configuration }: Model, value: string): Target | undefined {
  const expression = asHole(value)?.expression;
  const name = expression?.name === "TARGET_OBJECTS" ? expression.parameters[0] : undefined;
  return name === undefined ? undefined : configuration.targetsByName.get(name);
}
