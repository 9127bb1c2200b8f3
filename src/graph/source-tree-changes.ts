import { isWithin, SOURCE_ROOT } from "../core/paths.js";
import { answeredOnce } from "../model/answers.js";
import type { Place } from "../model/call.js";
import type { Model } from "../model/model.js";
import type { PathUse } from "../model/path-use.js";
import type { Step } from "../model/targets.js";
import { declaredBy, effectsOf, effectsOfInvocations, invocationsOfProcess } from "../queries/commands/index.js";
import { isCompiled, targetFile } from "../queries/targets/index.js";
import type { Effects, FileUse } from "../shell/effect-log.js";
import { isPlaceholder } from "./reads/placeholders.js";
import { filesOfCMake } from "./writes/writers.js";

/** That a file or folder of the source tree is written, made or removed. */
export interface SourceTreeChange {
  readonly path: string;
  readonly at: Place;
  readonly time: "configure" | "build";
  readonly isRemoval: boolean;
}

type Change = Omit<SourceTreeChange, "time">;

function changeBy({ path, argument, inScript }: PathUse & Partial<FileUse>, isRemoval = false): Change {
  const isOwnScript = inScript && isWithin(inScript.node.file.path, SOURCE_ROOT);
  return { path, at: isOwnScript ? inScript : argument, isRemoval };
}

function changesIn({ writes, writtenFolders, madeDirectories, removes }: Effects): Change[] {
  return [
    ...[...writes, ...writtenFolders, ...madeDirectories].map((use) => changeBy(use)),
    ...removes.map((use) => changeBy(use, true)),
  ];
}

/** A command that writes what the step declares is the same change. */
function changesOfStep(model: Model, step: Step): Change[] {
  const declared = declaredBy(model, step).filter((use) => !isPlaceholder(model, step, use));
  const paths = new Set(declared.map(({ path }) => path));
  return [
    ...declared.map((use) => changeBy(use)),
    ...changesIn(effectsOf(model, step)).filter(({ path }) => !paths.has(path)),
  ];
}

function changesOfConfiguring(model: Model): Change[] {
  const { fileAccesses, processes } = model.configuration;
  return [
    ...[...filesOfCMake(model).values()].flat().map(({ path, at }) => ({ path, at, isRemoval: false })),
    ...fileAccesses
      .filter(({ action }) => action === "make-directory" || action === "remove")
      .map((access) => changeBy(access, access.action === "remove")),
    ...changesIn(effectsOfInvocations(model, processes.flatMap(invocationsOfProcess))),
  ];
}

function changesOfBuilding(model: Model): Change[] {
  const { steps, targets } = model.configuration;
  return [
    ...steps.flatMap((step) => changesOfStep(model, step)),
    ...targets
      .filter((target) => isCompiled(target) && target.type !== "OBJECT_LIBRARY")
      .map((target) => changeBy({ path: targetFile(model, target), argument: target.nameArgument })),
  ];
}

export const sourceTreeChanges = answeredOnce((model: Model): readonly SourceTreeChange[] =>
  [
    ...changesOfConfiguring(model).map((change) => ({ ...change, time: "configure" as const })),
    ...changesOfBuilding(model).map((change) => ({ ...change, time: "build" as const })),
  ].filter(({ path }) => isWithin(path, SOURCE_ROOT)),
);
