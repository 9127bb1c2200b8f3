import { isWithin, nameOf, parentOf, resolve, SOURCE_ROOT } from "../../core/paths.js";
import { matchesWildcard } from "../../core/wildcards.js";
import { wordsOf } from "../../knowledge/tools/description.js";
import { describedAnywhere } from "../../knowledge/tools/index.js";
import type { Model } from "../../model/model.js";
import type { Invocation } from "../../shell/invocations.js";
import { toolName } from "../../shell/programs.js";
import { hasTrait, toolCallOf } from "../../shell/tool-calls.js";

const FOR_OTHER_PROJECTS =
  /\/[._]?(?:(?:third|3rd)[-_]?part[\w-]*|vendor(?:ed)?|extern(?:als?)?|deps|contrib|bundled)\//i;

/** Whether the file says how to build, and is no source. */
export function isManifest(path: string): boolean {
  return describedAnywhere("manifests").some((names) =>
    wordsOf(names).some((name) => matchesWildcard(name, nameOf(path))),
  );
}

function checkedInFolderOf({ configuration: { files } }: Model, invocation: Invocation): string | undefined {
  const { workingDirectory } = invocation;
  const given = toolCallOf(invocation)?.values.filter(({ role }) => role === "project") ?? [];
  const named = given.map(({ value }) => resolve(workingDirectory, value));
  const path = named.find((each) => files.kind(each) !== "missing") ?? (named.length > 0 ? "" : workingDirectory);
  const folder = files.kind(path) === "file" ? parentOf(path) : path;
  return isWithin(folder, SOURCE_ROOT) && files.list(folder).some((name) => !isManifest(name)) ? folder : undefined;
}

/** The checked-in folder that a run of another build tool builds. `earlier` are the programs that ran before it. */
export function folderBuiltBy(
  model: Model,
  invocation: Invocation,
  earlier: readonly Invocation[] = [],
): string | undefined {
  const isCMake = ({ program }: Invocation): boolean => toolName(program.value) === "cmake";
  const buildsTree = isCMake(invocation) && invocation.words[0]?.value === "--build";
  if (!buildsTree && !hasTrait(invocation, "build-tool")) return undefined;
  const own = buildsTree ? undefined : checkedInFolderOf(model, invocation);
  if (own !== undefined) return own;
  // A tree that an earlier command has configured from checked-in sources.
  const { files } = model.configuration;
  return earlier
    .filter((each) => isCMake(each) && !each.words.some(({ value }) => /^(?:-E|-P|--build)$/.test(value)))
    .flatMap(({ words, workingDirectory }) =>
      words.map(({ value }) => resolve(workingDirectory, value.replace(/^-S/, "") || "-")),
    )
    .find((folder) => isWithin(folder, SOURCE_ROOT) && files.kind(`${folder}/CMakeLists.txt`) === "file");
}

/** Whether a folder that is not known as a copy looks like one: by its place, or by a licence of its own. */
export function looksLikeOtherProject({ configuration: { files, root } }: Model, folder: string): boolean {
  if (folder === root || !isWithin(folder, root)) return false;
  return (
    FOR_OTHER_PROJECTS.test(folder.slice(root.length)) ||
    files.list(folder).some((name) => /^(?:licen[cs]e|copying)/i.test(name))
  );
}
