import { asHole } from "../core/holes.js";
import { type Artifact, artifactOf, hasArtifact } from "./expressions/artifacts.js";
import { Evaluation } from "./expressions/evaluation.js";
import { answeredOnce, type Model } from "./model.js";
import type { Target } from "./targets.js";

export { hasArtifact, isMultiConfig } from "./expressions/artifacts.js";

function artifact(model: Model, target: Target, role: "main" | "linker" = "main"): Artifact {
  return artifactOf(new Evaluation(model, { directory: target.directory, target }), target, role);
}

/** What `$<TARGET_FILE>` gives. With a multi-config generator it holds the hole for the build type. */
export function targetFile(model: Model, target: Target): string {
  return artifact(model, target).path;
}

export function targetDirectory(model: Model, target: Target): string {
  return artifact(model, target).directory;
}

const targetsByFile = answeredOnce((model: Model) => {
  const targets = new Map<string, Target>();
  // A built target wins over an imported one that points at its file.
  for (const target of model.configuration.targets.filter(hasArtifact)) {
    for (const role of ["main", "linker"] as const) {
      const { path } = artifact(model, target, role);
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
  const name = /^\$<TARGET_OBJECTS:(.*)>$/.exec(asHole(value)?.label ?? "")?.[1];
  return name === undefined ? undefined : configuration.targetsByName.get(name);
}
