import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { compareFlags, fileApiOf } from "../../scripts/compare-build.js";
import type { Model } from "../../src/model/model.js";
import { outputsOf, rulesHeldBy } from "../../src/queries/targets/index.js";
import { formatModel } from "../../src/reporters/model.js";
import { projectPath } from "../../src/reporters/shared/model-names.js";
import { readSide } from "../support/corpus.js";
import { modelOf } from "../support/project.js";
import type { Case, Scratch } from "./cases.js";

export function askFileApi({ build }: Scratch) {
  mkdirSync(join(build, ".cmake/api/v1/query"), { recursive: true });
  writeFileSync(join(build, ".cmake/api/v1/query/codemodel-v2"), "");
}

/** The file API shows a rule as a source, named after its first output, unless it has a main dependency. */
function modelledTargets(model: Model) {
  const [{ targets }] = JSON.parse(formatModel([model])).configurations;
  return targets.map((target) => ({
    ...target,
    outputs: rulesHeldBy(model, model.configuration.targetsByName.get(target.name))
      .filter(({ mainDependency }) => !mainDependency)
      .map((rule) => basename(projectPath(model, outputsOf(model, rule)[0].path))),
  }));
}

function factsOf(targets) {
  return new Set<string>(
    targets.flatMap(({ name, type, sources, outputs }) => [
      `target ${name} ${type}`,
      ...sources.map((path) => `source ${name}: ${path}`),
      ...outputs.map((output) => `output ${name}: ${output}`),
    ]),
  );
}

/** What the first configuration of good/ lacks, or has too much, beside the build that was configured. */
export function differencesFromFileApi(each: Case, scratch: Scratch) {
  const { source, targets } = fileApiOf(scratch.build);
  const model = modelOf(readSide(join(each.folder, "good", relative(scratch.source, source))).files, { bare: true });
  const modelled = modelledTargets(model);
  const [real, ours] = [factsOf(targets), factsOf(modelled)];
  return [
    ...targets.flatMap((target) => {
      const same = modelled.find(({ name }) => name === target.name);
      return same ? compareFlags(target, same, targets).differences : [];
    }),
    ...[...real].filter((fact) => !ours.has(fact)).map((fact) => `missing ${fact}`),
    ...[...ours].filter((fact) => !real.has(fact)).map((fact) => `extra ${fact}`),
  ].sort();
}
