import { BUILD_ROOT, isInSourceOrBuildTree, isWithin } from "../../core/paths.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { includePathOf } from "./compile-settings.js";

/** An include directory that is empty until an external project has been downloaded, built or installed. */
export interface ExternalFolder {
  readonly folder: string;
  readonly project: Target;
}

function foldersFilledBy({ externalProject: external, directory }: Target): string[] {
  if (!external) return [];
  const { sourceDirectory, binaryDirectory, installDirectory, installPrefix } = external;
  const all = [sourceDirectory, binaryDirectory, installDirectory, ...(installPrefix ? [installPrefix] : [])];
  // A prefix that holds this project's build too is filled only in the usual place.
  return all.map((folder) => (isWithin(directory.binary, folder) ? `${folder}/include` : folder));
}

const projectsOf = answeredOnce(({ configuration }: Model) =>
  configuration.targets.filter((each) => each.externalProject),
);

/** Those on the target's include path. */
export const externalFoldersOf = answeredPer((model, target: Target): readonly ExternalFolder[] => {
  const projects = projectsOf(model);
  if (projects.length === 0) return [];
  return includePathOf(model, target).search.folders.flatMap(({ path: folder, names }) => {
    if (!isInSourceOrBuildTree(folder) || (names?.size && !isWithin(folder, BUILD_ROOT))) return [];
    const fillers = projects.filter((project) => foldersFilledBy(project).some((filled) => isWithin(folder, filled)));
    // Projects may share a prefix, below which each has its own sources.
    const own = fillers.filter(({ externalProject }) => isWithin(folder, externalProject?.sourceDirectory ?? ""));
    return (own.length > 0 ? own : fillers).map((project) => ({ folder, project }));
  });
});
