import { isInSourceOrBuildTree, isWithin, resolve, SOURCE_ROOT } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { parseListFile } from "../../parser/list-file.js";
import type { CommandNode } from "../../parser/syntax.js";
import { callsNamed } from "../../queries/code/index.js";
import { byproductsOf, interfaceLinksOf, locationsOf, ownLinksOf } from "../../queries/targets/index.js";
import { isExternalProject } from "../order/actions.js";
import { likeliestAmong } from "../writes/unseen-writers.js";
import { fillersOf, makersOf } from "../writes/writers.js";

const DOWNLOAD_KEYWORDS = [
  "URL",
  "GIT_REPOSITORY",
  "SVN_REPOSITORY",
  "HG_REPOSITORY",
  "CVS_REPOSITORY",
  "DOWNLOAD_COMMAND",
];

const LIBRARY = /\.(?:a|lib|so|dylib)$/;

export const externalProjects = answeredOnce(({ configuration }: Model): readonly Target[] =>
  configuration.targets.filter(({ externalProject }) => externalProject),
);

/** The `ExternalProject_Add` itself. The target's own call is one that the module makes. */
export function addingCallOf(model: Model, target: Target): Call {
  const calls = callsNamed(model, "externalproject_add");
  return calls.findLast(({ order }) => order <= target.call.order) ?? target.call;
}

/** What `ExternalProject_Add` was given for a keyword. */
export function externalSetting({ properties }: Target, keyword: string): string | undefined {
  return propertyValue(properties, `_EP_${keyword}`);
}

/** The folder that an external project builds in place, if its sources are checked in. */
export function checkedInSourcesOf({ configuration: { files } }: Model, target: Target): string | undefined {
  const folder = target.externalProject?.sourceDirectory;
  if (!folder || DOWNLOAD_KEYWORDS.some((keyword) => externalSetting(target, keyword))) return undefined;
  return isWithin(folder, SOURCE_ROOT) && files.list(folder).length > 0 ? folder : undefined;
}

const parsed = answeredOnce(({ text }: { readonly text: string }) => parseListFile({ path: "", text }).commands);

/** The commands in the CMake files of an external project. Nothing if they cannot be seen. */
export function commandsOfExternal(model: Model, target: Target): readonly CommandNode[] | undefined {
  const url = externalSetting(target, "URL");
  const sources = url?.startsWith(SOURCE_ROOT) ? url : checkedInSourcesOf(model, target);
  const folder = sources && sources + (externalSetting(target, "SOURCE_SUBDIR") ?? "");
  const top = folder && model.configuration.files.read(`${folder}/CMakeLists.txt`);
  if (!folder || typeof top !== "object" || top.status !== "read") return undefined;
  const others = model.listFiles.filter(({ source }) => isWithin(source.path, folder));
  return [...parsed(top), ...others.flatMap(({ commands }) => commands)];
}

interface TakenLibrary extends PathUse {
  /** It is the location of an imported target. */
  readonly imported?: Target;
}

/** The libraries of an external project that the outer build imports, links or declares as its results. */
export function librariesTakenFrom(model: Model, project: Target): TakenLibrary[] {
  const declared = project.step ? byproductsOf(model, project.step).filter(({ path }) => LIBRARY.test(path)) : [];
  return [...linkedPaths(model).filter(({ path }) => makerOf(model, path) === project), ...declared];
}

function makerOf(model: Model, path: string): Target | undefined {
  const writers = [...makersOf(model, path), ...fillersOf(model, path)];
  return likeliestAmong(
    writers.filter(({ action, basis }) => basis === "declared" || isExternalProject(action)),
    path,
  )?.action.target;
}

/** A folder in which the linker seeks libraries stands for a library in it. */
const linkedPaths = answeredOnce((model: Model): readonly TakenLibrary[] =>
  model.configuration.targets
    .flatMap((target) => [
      ...locationsOf(model, target),
      ...ownLinksOf(model, target).files,
      ...interfaceLinksOf(model, target).files,
      ...(target.properties.get("LINK_DIRECTORIES") ?? []).map((argument) => ({
        path: resolve(argument.value, "lib*"),
        argument,
      })),
    ])
    .filter(({ path }) => isInSourceOrBuildTree(path) && model.configuration.files.kind(path) !== "file"),
);
