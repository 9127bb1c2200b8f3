import { isWithin, nameOf, parentOf, resolve, SOURCE_ROOT } from "../../core/paths.js";
import type { Model } from "../../model/model.js";
import type { Invocation } from "../../shell/invocations.js";
import { toolName } from "../../shell/programs.js";
import { hasTrait } from "../../shell/tool-calls.js";

/** The options by which build tools are told where the project is. */
const NAMES_PROJECT =
  /^(?:-[CfpS]|--(?:directory|manifest-path|prefix|cwd|dir|project-dir|package-path|file))(?:=|$)|^-[CS](?=\/)/;
/** Files that say how to build, and are no sources. */
const MANIFEST =
  /^(?:Cargo\.(?:toml|lock)|package(?:-lock)?\.json|yarn\.lock|go\.(?:mod|sum)|(?:GNU)?[Mm]akefile|CMakeLists\.txt|meson\.build|pom\.xml|build\.\w+)$/;

const FOR_OTHER_PROJECTS =
  /\/[._]?(?:(?:third|3rd)[-_]?part[\w-]*|vendor(?:ed)?|extern(?:als?)?|deps|contrib|bundled)\//i;

export function isManifest(path: string): boolean {
  return MANIFEST.test(nameOf(path));
}

function checkedInFolderOf(
  { configuration: { files } }: Model,
  { words, workingDirectory }: Invocation,
): string | undefined {
  const named = words.flatMap(({ value }, at) => {
    const option = NAMES_PROJECT.exec(value)?.[0];
    return option === undefined
      ? []
      : [resolve(workingDirectory, value.slice(option.length) || (words[at + 1]?.value ?? ""))];
  });
  const path =
    named.find((each) => files.kind(each) !== "missing") ??
    (named.length > 0 && words.some(({ value }) => value.startsWith("-C")) ? "" : workingDirectory);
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
