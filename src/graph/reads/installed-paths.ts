import { isWithin } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { InstallRule } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step, Target } from "../../model/targets.js";
import { declaredBy, effectsOf, targetGuessedBy } from "../../queries/commands/index.js";
import { hasArtifact } from "../../queries/expressions/index.js";
import {
  headersInstalledBy,
  installRulesOf,
  isInExcludedDirectory,
  pathsInstalledBy,
  targetsAmong,
} from "../../queries/install/index.js";
import { isAbsent } from "../../queries/suppliers/index.js";
import { targetFile } from "../../queries/targets/index.js";
import { type Access, type Install, installOf } from "../order/actions.js";
import { fillersOf, linkWriting, makersOf, type Writer, writerOf } from "../writes/writers.js";

/** A file or folder that an install rule copies. */
export interface InstalledPath extends Access<Install>, PathUse {
  readonly at: Argument;
  readonly how: "install";
  /** The target whose file it is, or is meant to be. */
  readonly target: Target | undefined;
}

/** An object library has files to install only on request. */
function installsFileOf(rule: InstallRule, target: Target): boolean {
  return hasArtifact(target) || (target.type === "OBJECT_LIBRARY" && rule.parts.has("OBJECTS"));
}

/** What the rules need that the installation runs. One with OPTIONAL needs nothing. */
export const installedPaths = answeredOnce((model: Model): readonly InstalledPath[] =>
  installRulesOf(model)
    .filter(({ isOptional, call }) => !isOptional && !call.isEmulated && !isInExcludedDirectory(call))
    .flatMap((rule) => {
      const action = installOf(model, rule);
      const read = ({ path, argument }: PathUse, target: Target | undefined): InstalledPath => {
        return { action, path, basis: "declared", at: argument, argument, how: "install", target };
      };
      const targets = rule.kind === "TARGETS" ? targetsAmong(model, rule.items) : [];
      return [
        ...targets
          .filter(({ target }) => installsFileOf(rule, target))
          .map(({ target, argument }) => read({ path: targetFile(model, target), argument }, target)),
        ...[...pathsInstalledBy(model, rule), ...headersInstalledBy(model, rule)].map((use) =>
          read(
            use,
            isAbsent(model, use.path)
              ? (linkWriting(model, use.path)?.action.target ?? targetGuessedBy(model, use.path))
              : undefined,
          ),
        ),
      ];
    }),
);

/** The steps that declare what is installed, are seen to write it, or are told its name. For a folder, any file in it. */
export function stepsMakingInstalled(model: Model, { path, action }: InstalledPath): Writer<Step>[] {
  const fills = (step: Step): boolean => {
    const { writes, writtenFolders, madeDirectories, mentions } = effectsOf(model, step);
    const uses = [...declaredBy(model, step), ...writes, ...writtenFolders, ...madeDirectories, ...mentions];
    return uses.some((use) => isWithin(use.path, path));
  };
  const inside = action.rule.kind === "DIRECTORY" ? model.configuration.steps.filter(fills) : [];
  return [
    ...makersOf(model, path),
    ...fillersOf(model, path),
    ...inside.map((step) => writerOf(step, path, "guessed", step.call)),
  ];
}
