import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import { answeredOnce, type Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { parseListFile } from "../../parser/list-file.js";
import type { CommandNode } from "../../parser/syntax.js";
import { callsNamed } from "../configuring/named-calls.js";
import { locationsOf, ownLinksOf } from "../graph/links.js";
import { externalProjectsAround } from "../graph/undeclared.js";

const DOWNLOAD_KEYWORDS = [
  "URL",
  "GIT_REPOSITORY",
  "SVN_REPOSITORY",
  "HG_REPOSITORY",
  "CVS_REPOSITORY",
  "DOWNLOAD_COMMAND",
];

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

/** The libraries of an external project that the outer build imports or links by their paths. */
export function librariesTakenFrom(model: Model, project: Target): PathUse[] {
  return linkedPaths(model).filter(({ path }) => {
    const makers = externalProjectsAround(model, path).map(({ step }) => step.target);
    const declarer = model.configuration.targets.find(({ step }) =>
      step?.byproducts.some(({ value }) => value === path),
    );
    return declarer ? declarer === project : makers.length === 1 && makers[0] === project;
  });
}

const linkedPaths = answeredOnce((model: Model): readonly PathUse[] =>
  model.configuration.targets
    .flatMap((target) => [
      ...locationsOf(model, target),
      ...ownLinksOf(model, target).files,
      ...(target.type === "INTERFACE_LIBRARY" ? (target.properties.get("INTERFACE_LINK_LIBRARIES") ?? []) : []).map(
        (argument) => ({ path: argument.value, argument }),
      ),
    ])
    .filter(({ path }) => path.startsWith("/__") && model.configuration.files.kind(path) !== "file"),
);
