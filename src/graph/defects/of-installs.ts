import { hasHole } from "../../core/holes.js";
import { isWithin } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { InstallRule } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import { type Unknown, unknownIf } from "../../model/premises.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { hasExpression } from "../../parser/expressions.js";
import { targetDirectories } from "../../queries/commands/index.js";
import { isMadeByEarlierCode, unseenInstallerOf } from "../../queries/install/index.js";
import { isAbsent } from "../../queries/suppliers/index.js";
import { holdersOf, holdingOf } from "../../queries/targets/index.js";
import { isBuiltByDefault, runsByDefault, unseenOrderOf } from "../order/order.js";
import { type InstalledPath, stepsMakingInstalled } from "../reads/installed-paths.js";
import { buildFolders } from "../writes/folders.js";
import { possibleWriterByDefault } from "../writes/unseen-writers.js";
import { filesOfCMake } from "../writes/writers.js";
import { absenceOfInstalled, notLeftByCompiler, notMadeWhileInstalling } from "./absent.js";
import { type Defect, unordered, unwrittenBy } from "./defect.js";
import { isNamedByGap } from "./suspects.js";

const unseenGoalsOf = answeredOnce((model: Model): Unknown[] => {
  // A target that unseen code has made waits for one of the project's only if that code was given its name.
  const mayNameAny = (each: Target): boolean => hasHole(unseenOrderOf(model, each)?.value ?? "");
  const open = model.configuration.targets.find((each) => isBuiltByDefault(model, each) && mayNameAny(each));
  return open ? unordered(model, open) : [];
});

/** That nothing unseen brings one of the targets into the default build, or builds it while installing. */
function staysUnbuilt(model: Model, rule: InstallRule, targets: readonly Target[], name: string): Unknown[] {
  const varying = targets.find(({ properties, call: { values } }) => {
    const exclusion = propertyValue(properties, "EXCLUDE_FROM_ALL") ?? "";
    return hasExpression(exclusion) || hasHole(exclusion) || hasHole(values[1] ?? "");
  });
  const unseen = varying ?? unseenInstallerOf(model, ...targets.map((target) => target.name));
  return [
    ...unseenGoalsOf(model),
    ...notMadeWhileInstalling(model, rule, name),
    ...unknownIf(unseen, "default-build", { name, at: unseen?.call }),
    ...unknownIf(rule.isOpen, "list"),
  ];
}

/** Whether CMake makes the file or folder when it generates, or earlier install code does. */
function isThereInTime(model: Model, { path, action }: InstalledPath): boolean {
  if (hasHole(path) || !isAbsent(model, path)) return true;
  const made = [...filesOfCMake(model).keys(), ...targetDirectories(model), ...buildFolders(model)];
  return made.some((each) => isWithin(each, path)) || isMadeByEarlierCode(model, path, action.rule.call);
}

export function defectOfInstalled(model: Model, read: InstalledPath): Defect<InstalledPath> | undefined {
  const { path, target, argument, action } = read;
  const isNamedTarget = target?.name === argument.value || (target && action.rule.kind === "TARGETS");
  if (target ? isBuiltByDefault(model, target) : false) return undefined;
  if (!isNamedTarget && isThereInTime(model, read)) return undefined;
  const writers = isNamedTarget ? [] : stepsMakingInstalled(model, read);
  const [writer] = writers;
  if (!writer && !target) {
    const absence = absenceOfInstalled(model, read);
    return absence && { kind: "absent", read, path, ...absence };
  }
  // Such a rule runs only when its component is asked for, by someone who knows what to build first.
  if (action.rule.parts.has("EXCLUDE_FROM_ALL") || writers.some((each) => runsByDefault(model, each.action)))
    return undefined;
  if (!writer)
    return (
      target && { kind: "never-built", read, path, premises: staysUnbuilt(model, action.rule, [target], target.name) }
    );
  const holders = writers.flatMap((each) => holdersOf(model, each.action));
  const open = model.configuration.targets.find(
    (each) =>
      each.directory === writer.action.directory && isBuiltByDefault(model, each) && holdingOf(model, each).isOpen,
  );
  const premises = [
    ...staysUnbuilt(model, action.rule, holders, path),
    ...notLeftByCompiler(model, path),
    ...unwrittenBy(writer.basis === "declared" ? [] : [possibleWriterByDefault(model, path)], path),
    ...unknownIf(open, "default-build", { name: path, at: open?.call }),
    // Unseen code hardly makes a file a second time that the project makes, unless it is told of it.
    ...unknownIf(isNamedByGap(model, path), "code", { name: path }),
  ];
  return { kind: "never-built", read, path, writer, user: holders[0], premises };
}
