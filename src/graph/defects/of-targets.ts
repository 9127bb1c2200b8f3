import { hasHole } from "../../core/holes.js";
import { isWithin, nameOf, SOURCE_ROOT } from "../../core/paths.js";
import { answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { unknownIf } from "../../model/premises.js";
import type { Step, Target } from "../../model/targets.js";
import {
  couldBeMadeUnseen,
  isAbsent,
  notMadeUnseen,
  platformFinds,
  seemsAbsent,
} from "../../queries/suppliers/index.js";
import {
  exists,
  handMarks,
  holdersOf,
  isKnownAsGenerated,
  lateFiles,
  locationsOf,
  outputsOf,
  producersOf,
  runsBeforeCompiling,
} from "../../queries/targets/index.js";
import { builtFiles } from "../headers/header-search.js";
import { summaryOfIncludes } from "../headers/include-summary.js";
import { compilerReads, hasStandIn, headersReachedBy } from "../headers/includes.js";
import { isExternalProject } from "../order/actions.js";
import { ninjaAwaitsStepOf } from "../order/compile-order.js";
import { runsByDefault, runsOrAwaits, waitsFor } from "../order/order.js";
import { type Need, needsOf } from "../reads/needs.js";
import type { HeaderRead, OptionRead } from "../reads/reads.js";
import { possibleWritersBehind } from "../writes/unseen-writers.js";
import { filesOfSteps, isKnown, makersOf, mustBeBuilt, type Writer, writersOf } from "../writes/writers.js";
import { absenceOf } from "./absent.js";
import { type Defect, isMarked, unordered, unwrittenBy } from "./defect.js";
import { disorderOf, rewriterOf, undeclaredFor, withLateEvent } from "./disorder.js";
import { untracked } from "./staleness.js";
import { isNamedByGap, isPlausible, placesMeantBy, stepsMeantBy } from "./suspects.js";

/** What AUTOMOC, AUTOUIC and AUTORCC write. */
export function isMadeForQt(path: string): boolean {
  return /^(?:moc|ui|qrc)_|\.moc$/.test(nameOf(path));
}

/** A file that is only listed, such as a header that nothing includes, is never opened once CMake accepts it. */
function isOpened(model: Model, { how, path }: Need, user: Target): boolean {
  return how !== "source" || compilerReads(model, user, path);
}

/** CMake stops at a source that it cannot find and does not know to be generated. */
function unknownSource(model: Model, read: Need, user: Target): Defect<Need> | undefined {
  const places = placesMeantBy(model, read, user);
  if (
    read.argument.value.includes("$<") ||
    places.some((place) => exists(model, place)) ||
    platformFinds(model, read.path)
  )
    return undefined;
  const announced = places.find((place) => lateFiles(model).has(place) || handMarks(model).has(place));
  const writers = announced === undefined ? stepsMeantBy(model, read, user) : makersOf(model, announced);
  const writer = writers[0] ?? (announced === undefined ? undefined : writersOf(model, announced)[0]);
  const path = writer?.path ?? announced;
  if (path === undefined) return absent(read, user, absenceOf(model, read, user));
  const isElsewhere =
    writer?.basis === "declared" && writers.every(({ action }) => action.directory !== user.directory);
  const disorder = isElsewhere ? disorderOf(model, { ...read, basis: "seen" }, user, writers) : undefined;
  if (disorder && disorder.only !== "ninja") return { ...disorder, read };
  if (!places.every((place) => isAbsent(model, place)) || (writers[0] && runsBeforeCompiling(model, writers[0].action)))
    return undefined;
  const isOpen =
    writer?.scope !== "folder" &&
    places.some((place) => (writer && !isKnown(writer) ? couldBeMadeUnseen : isNamedByGap)(model, place));
  return { kind: "undeclared", read, path, user, writer, premises: unknownIf(isOpen, "code", { name: path }) };
}

function absent(read: Need, user: Target, absence: ReturnType<typeof absenceOf>): Defect<Need> | undefined {
  return absence && { kind: "absent", read, path: read.path, user, ...absence };
}

/** The mark keeps CMake and Ninja from looking for the file, and gives it neither a rule nor an order. */
function markedFile(model: Model, read: Need, user: Target): Defect<Need> | undefined {
  const { path } = read;
  if (isMadeForQt(path) || !seemsAbsent(model, path) || !isOpened(model, read, user)) return undefined;
  const writers = makersOf(model, path);
  const writer = writers.find(({ action }) => runsOrAwaits(model, user, action) === "yes") ?? writers[0];
  const isAwaited = writer && runsOrAwaits(model, user, writer.action) === "yes";
  const unseen = possibleWritersBehind(model, user, path).filter((step) => step !== writer?.action);
  // Marking what an awaited custom target makes is how a project without BYPRODUCTS declares it.
  if (isAwaited ? writer.action.kind !== "rule" : unseen.some(({ kind }) => kind !== "rule")) return undefined;
  if (writer && runsBeforeCompiling(model, writer.action)) return undefined;
  const premises = [
    ...notMadeUnseen(model, path),
    ...(isAwaited ? [] : unordered(model, user)),
    ...unwrittenBy(isAwaited && isKnown(writer) ? [] : unseen, path),
  ];
  return { kind: isAwaited ? "undeclared" : writer ? "unordered" : "absent", read, path, user, writer, premises };
}

function lagging(model: Model, read: Need, user: Target): Defect<Need> | undefined {
  // A custom target runs at every build, so it cannot lag.
  const writer =
    read.how === "source" || read.action.kind === "target" ? undefined : rewriterOf(model, user, read.path);
  return writer && undeclaredFor(model, read, user, writer);
}

/** The first thing that would go wrong with a file that a target names: CMake stops, Ninja stops, a race, or a lag. */
export function defectOfNeed(model: Model, read: Need, user: Target): Defect<Need> | undefined {
  const { how, path, imported, isConditional } = read;
  const late = how === "source" && !isConditional && user.events.length > 0 ? placesMeantBy(model, read, user) : [];
  const events = late.flatMap((place) => withLateEvent(model, user, place));
  if (events.length > 0 && isOpened(model, read, user)) return disorderOf(model, read, user, events);
  if (exists(model, path)) return lagging(model, read, user);
  const isUnknownSource = how === "source" && !isKnownAsGenerated(model, user.directory, path);
  if (isUnknownSource && !isConditional) return hasHole(path) ? undefined : unknownSource(model, read, user);
  if (lateFiles(model).has(path)) return undefined;
  const declarers = makersOf(model, path).filter(({ basis }) => basis === "declared");
  if (declarers.length > 0) {
    const defect = disorderOf(model, read, user, declarers);
    return defect && (isConditional ? defect.kind === "never-built" : isOpened(model, read, user)) ? defect : undefined;
  }
  // Of an imported library's locations, only the one for the current build type needs a byproduct.
  if (
    isConditional ||
    (imported && locationsOf(model, imported).some((each) => producersOf(model, each.path).length > 0))
  )
    return undefined;
  if (handMarks(model).has(path))
    return (
      (how !== "link" && isMarked(model, user, path) ? markedFile(model, read, user) : undefined) ??
      lagging(model, read, user)
    );
  const writers = seemsAbsent(model, path) ? stepsMeantBy(model, read, user) : [];
  const [writer] = writers;
  if (!writer) return absent(read, user, absenceOf(model, read, user));
  if (runsBeforeCompiling(model, writer.action)) return undefined;
  return undeclaredFor(model, read, user, writer) ?? disorderOf(model, read, user, writers);
}

/** The steps that must run before a header can be included. A checked-in one is there at first, but `clean` deletes an OUTPUT. */
const makersOfHeader = answeredPer((model, path: string): readonly Writer<Step>[] => {
  const makers = makersOf(model, path);
  if (makers[0]?.basis !== "declared") return makers.length > 0 && seemsAbsent(model, path) ? makers : [];
  const isCleaned = isWithin(path, SOURCE_ROOT) && makers.some(({ action }) => runsByDefault(model, action));
  return mustBeBuilt(model, path) || isCleaned ? makers : [];
});

/** `holder`: a target that it is enough to wait for. Headers with the same one share the record. */
const waitFor = answeredPer((_, holder: Target | undefined) => ({ holder }));

const waitsAskedByHeaders = summaryOfIncludes((model, _name, path) => {
  const [maker] =
    path !== undefined && builtFiles(model).has(path)
      ? makersOf(model, path)
      : path === undefined
        ? []
        : makersOfHeader(model, path);
  const isEnough = (holder: Target): boolean =>
    maker?.basis === "declared" && ninjaAwaitsStepOf(model, holder, maker.action);
  return maker && waitFor(model, holdersOf(model, maker.action).find(isEnough));
});

/** Whether it waits for every header that it could include, so that these need no look one by one. */
export function awaitsAllHeaders(model: Model, target: Target): boolean {
  const isAwaited = (holder: Target): boolean => holder === target || waitsFor(model, target, holder) === "yes";
  return waitsAskedByHeaders(model, target)?.every(({ holder }) => holder && isAwaited(holder)) ?? false;
}

function laggingHeader(model: Model, read: HeaderRead, user: Target): Defect<HeaderRead> | undefined {
  const { path } = read;
  const isAwaited = (writer: Writer<Step>): boolean =>
    writer.basis !== "declared" &&
    isPlausible(writer) &&
    writer.action.target !== user &&
    runsOrAwaits(model, user, writer.action) === "yes";
  const writer = exists(model, path) ? rewriterOf(model, user, path) : makersOf(model, path).find(isAwaited);
  if (!writer || !read.isCertain || !filesOfSteps(model).has(path) || isExternalProject(writer.action))
    return undefined;
  // Sources that also include a declared result of the rule are compiled again anyway.
  const { action } = writer;
  const isCompiledAgain = outputsOf(model, action).some((output) => headersReachedBy(model, user).has(output.path));
  return action.kind === "rule" && (action.call.isEmulated || isCompiledAgain)
    ? undefined
    : undeclaredFor(model, read, user, writer);
}

export function defectOfHeader(model: Model, read: HeaderRead): Defect<HeaderRead> | undefined {
  const { path, isCertain, action } = read;
  const user = action.target;
  const events = isCertain ? withLateEvent(model, user, path) : [];
  if (events.length > 0) return disorderOf(model, read, user, events);
  const makers = makersOfHeader(model, path);
  const defect = makers.some((maker) => maker.action.target === user)
    ? undefined
    : disorderOf(model, read, user, makers);
  const isHarmless = defect && (exists(model, path) ? defect.only === "ninja" : hasStandIn(model, user, read));
  if (!defect || isHarmless) return laggingHeader(model, read, user);
  return { ...defect, premises: [...unknownIf(!isCertain, "inclusion", { name: path }), ...defect.premises] };
}

export function defectOfLinkOption(model: Model, read: OptionRead): Defect<OptionRead> | undefined {
  const { path, action } = read;
  const user = action.target;
  const isNamed = needsOf(model, user).some((need) => need.path === path);
  const disorder =
    mustBeBuilt(model, path) && !isNamed ? disorderOf(model, read, user, makersOf(model, path)) : undefined;
  return disorder ?? untracked(model, read, user);
}
