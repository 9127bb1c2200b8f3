import { BUILD_ROOT, isAbsolute, isWithin, nameOf, SOURCE_ROOT } from "../../core/paths.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { couldWrite } from "../../queries/commands/index.js";
import { isAbsent, isEvidentTypo, suppliersOf } from "../../queries/suppliers/index.js";
import { absentFile, isKnownAsGenerated, placesOf, stepsOf } from "../../queries/targets/index.js";
import { isExternalProject, isStep } from "../order/actions.js";
import { runsOrAwaits } from "../order/order.js";
import type { Need } from "../reads/needs.js";
import { likeliestAmong, possibleWritersBehind, suspectOf } from "../writes/unseen-writers.js";
import { fillersOf, isKnown, makersOf, type Writer, writerOf } from "../writes/writers.js";
import { isMarked } from "./defect.js";

/** Where a name may lead. A relative one that is found nowhere yet means the place at which something makes it. */
export function placesMeantBy(model: Model, { how, path, argument, action }: Need, user: Target): string[] {
  const { directory } = isStep(action) ? action : user;
  const isSought =
    (how === "source" || how === "depends") && isAbsent(model, path) && !isKnownAsGenerated(model, directory, path);
  return isSought ? [...new Set([path, ...placesOf(directory, argument.value)])] : [path];
}

/** Where the project shows what makes a file, unseen code matters only if it was given that very file. */
export function isNamedByGap({ configuration }: Model, path: string): boolean {
  const name = nameOf(path);
  return configuration.gaps.some(
    ({ call, paths }) => paths === true || (paths && call?.values.some((value) => nameOf(value) === name)),
  );
}

/** A source that is named in the build tree is meant to be generated, so any opaque step nearby is a suspect. */
function suspectOfSource(model: Model, { argument, path }: Need, user: Target): Writer<Step> | undefined {
  const places = placesOf(user.directory, argument.value);
  const absences = absentFile(model, places, argument.call, true);
  if (absences.some(isEvidentTypo)) return undefined;
  const pointed = places.map((place) => suspectOf(model, user, place)).find(Boolean);
  if (pointed && isWithin(pointed.path, SOURCE_ROOT) && !isNamedByGap(model, path)) return pointed;
  if (absences.some((absence) => suppliersOf(model, absence).length > 0)) return undefined;
  const inBuild = places.at(-1) ?? path;
  if (pointed || !isWithin(inBuild, BUILD_ROOT)) return pointed;
  const isNear = ({ directory }: Step): boolean => directory === user.directory;
  const awaited = possibleWritersBehind(model, user, inBuild);
  const step = isAbsolute(argument.value)
    ? (fillersOf(model, inBuild)[0]?.action ??
      awaited.find(isNear) ??
      awaited[0] ??
      model.configuration.steps.find((other) => isNear(other) && couldWrite(model, other, inBuild) !== "no"))
    : awaited.find((other) => isNear(other) && (other.kind === "target" || !stepsOf(model, user).includes(other)));
  return step && { ...writerOf(step, inBuild, "guessed", step.call), scope: "folder" };
}

/** A rule says what it makes, so a path that its program is merely given is more likely an input. */
export function isPlausible(writer: Writer<Step>): boolean {
  return isKnown(writer) || writer.action.kind !== "rule";
}

/** The steps that a file which a target names is taken to come from. A guess counts if the target waits for that step. */
export function stepsMeantBy(model: Model, need: Need, user: Target): readonly Writer<Step>[] {
  const { how, path, action } = need;
  const makers =
    placesMeantBy(model, need, user)
      .map((place) => makersOf(model, place))
      .find(({ length }) => length > 0) ?? [];
  if (makers[0]?.basis === "declared" || !isAbsent(model, path) || isMarked(model, user, path)) return makers;
  if (how === "source") return makers.length > 0 ? makers : [suspectOfSource(model, need, user) ?? []].flat();
  const others = [...makers, ...fillersOf(model, path)].filter(
    (writer) => writer.action !== action && isPlausible(writer) && (isKnown(writer) || writer.action.target !== user),
  );
  const awaited = others.filter((writer) => runsOrAwaits(model, user, writer.action) === "yes");
  const likely =
    awaited.length > 0 ? awaited : others.filter((writer) => isKnown(writer) || isExternalProject(writer.action));
  const suspect = likeliestAmong(likely, path) ?? (how === "link" ? suspectOf(model, user, path) : undefined);
  return suspect ? [suspect] : [];
}
