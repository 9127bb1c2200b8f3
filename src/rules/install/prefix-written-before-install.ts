import { graphOf, isExternalProject } from "../../graph/index.js";
import { declaredBy, effectsOf, effectsOfInvocations, invocationsOfProcess } from "../../queries/commands/index.js";
import { installPrefixOf } from "../../queries/install/index.js";
import { isCompiled, targetDirectory } from "../../queries/targets/index.js";
import type { Effects } from "../../shell/effect-log.js";
import {
  defineLintRule,
  isAbsolute,
  isInSourceOrBuildTree,
  isWithin,
  type Model,
  normalize,
  type PathUse,
  quote,
  relative,
  type Step,
  type Target,
} from "../shared/index.js";

interface Change extends PathUse {
  /** The subject of a sentence. */
  readonly by: string;
  readonly within?: Step | Target;
}

const OUTPUT_FOLDERS = ["RUNTIME", "LIBRARY", "ARCHIVE"].map((kind) => `${kind}_OUTPUT_DIRECTORY`);

function changesIn({ writes, writtenFolders, madeDirectories }: Effects): PathUse[] {
  return [...writes, ...writtenFolders, ...madeDirectories];
}

function* changesBelow(model: Model, isBelowPrefix: (use: PathUse) => boolean): Generator<Change> {
  const { fileAccesses, generatedFiles, processes, steps, targets } = model.configuration;
  const configuring = [
    ...fileAccesses.filter(({ action }) => /^(?:write|append|make-directory)/.test(action)),
    ...generatedFiles.map(({ output }) => ({ path: output.value, argument: output })),
    ...processes.flatMap((process) => changesIn(effectsOfInvocations(model, invocationsOfProcess(process)))),
  ];
  for (const { path, argument } of configuring.filter(isBelowPrefix)) yield { path, argument, by: "Configuring" };
  const isDefault = (subject: Step | Target): boolean => graphOf(model).goalOf(subject) === "default";
  // An external project that installs there is how a superbuild does its work.
  for (const step of steps.filter((each) => !isExternalProject(each))) {
    const use = [...changesIn(effectsOf(model, step)), ...declaredBy(model, step)].find(isBelowPrefix);
    if (use && isDefault(step)) yield { ...use, by: "The default build", within: step };
  }
  for (const target of targets.filter((each) => isCompiled(each) && each.type !== "OBJECT_LIBRARY")) {
    const path = targetDirectory(model, target);
    const given = OUTPUT_FOLDERS.flatMap((name) => target.properties.get(name) ?? []);
    const argument = given.find(({ value }) => normalize(value) === path) ?? target.nameArgument;
    if (isBelowPrefix({ path, argument }) && isDefault(target))
      yield { path, argument, by: "The default build", within: target };
  }
}

export const prefixWrittenBeforeInstall = defineLintRule({
  id: "prefix-written-before-install",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "Configuring or building writes below CMAKE_INSTALL_PREFIX.",

  *check(model) {
    const prefix = installPrefixOf(model);
    if (!isAbsolute(prefix) || isInSourceOrBuildTree(prefix)) return;
    const isBelowPrefix = ({ path }: PathUse): boolean => isWithin(path, prefix) && !isInSourceOrBuildTree(path);
    for (const { path, argument, by, within } of changesBelow(model, isBelowPrefix)) {
      const place = `\${CMAKE_INSTALL_PREFIX}${path === prefix ? "" : `/${relative(prefix, path)}`}`;
      yield {
        at: argument,
        message: `${by} fails for a user who may not write to the install prefix, and bypasses DESTDIR: it writes ${quote(place)}.`,
        help: "Write below CMAKE_CURRENT_BINARY_DIR, and leave the prefix to install().",
        about: [path],
        harm: { in: [within] },
        group: { key: by, label: "this writes there too" },
      };
    }
  },
});
