import { addTo } from "../../../core/graphs.js";
import { hasHole } from "../../../core/holes.js";
import { lazy } from "../../../core/lazy.js";
import { NEWEST_CMAKE, releaseNumber } from "../../../core/versions.js";
import { builtinCommandNames, isCMakeVariable } from "../../../knowledge/cmake-names.js";
import { type Call, callOf, soleReferenceIn } from "../../../model/call.js";
import { answeredOnce, type Model } from "../../../model/model.js";
import { concerns, guardsOf, type Origin, Topic } from "../../../model/origins.js";
import type { CommandNode } from "../../../parser/syntax.js";
import { couldBeSame } from "../../../queries/commands/effects.js";
import { assignmentsOf } from "../../../queries/configuring/assignments.js";
import {
  awaitsUserValue,
  missesValueSetElsewhere,
  namesBlankSetting,
} from "../../../queries/configuring/flipped-choices.js";
import { mentionsOf } from "../../../queries/configuring/variable-mentions.js";
import { gapCouldDefine, runsForOutsider } from "../../../queries/gaps.js";
import { customCommandProblems } from "./custom-commands.js";
import { formProblems } from "./forms.js";
import { languageChecks } from "./language.js";
import { newTargetChecks } from "./new-targets.js";
import { type Problem, refused } from "./problem.js";
import { projectChecks } from "./project.js";
import { propertyChecks } from "./properties.js";
import { targetCommandChecks } from "./target-commands.js";

/** What the table of signatures cannot say. */
const checks = lazy(
  () =>
    new Map(
      Object.entries({
        ...languageChecks,
        ...projectChecks,
        ...newTargetChecks,
        ...targetCommandChecks,
        ...propertyChecks,
        add_custom_command: customCommandProblems,
      }),
    ),
);

/** CMake itself leaves these empty, unless the user sets them. */
const EMPTY_BY_DEFAULT = /^CMAKE_(?:BUILD_TYPE|CONFIGURATION_TYPES|[A-Z_]+_FLAGS)$/;

const SDK_PLATFORM = /^"?(?:android|ios|emscripten|ohos)"?$/i;

const RELEASE_TEST = /CMAKE_(?:M[AI][JN]OR_)?VERSION|^POLICY$/;

/** The commands that read a variable which is unset here, but which CMake or unseen code may well set. */
const doubtfulCommands = answeredOnce(({ configuration }: Model): ReadonlySet<CommandNode> => {
  const isDoubtful = (name: string, call: Call): boolean =>
    gapCouldDefine(configuration, "variables", name, call) ||
    (/^(?:CMAKE|CPACK|CTEST)_/.test(name) && isCMakeVariable(name) && !EMPTY_BY_DEFAULT.test(name));
  return new Set(
    configuration.variables.unsetReads.flatMap(({ name, call }) => (isDoubtful(name, call) ? [call.node] : [])),
  );
});

/** The same one step later: the call lacks the value of a variable into which such a one was copied. */
function lacksDoubtfulCopy(model: Model, { name, values, expansions }: Call): boolean {
  const vanished = expansions.flatMap(({ node, count }) => (count === 0 && soleReferenceIn(node.text)) || []);
  return [...vanished, ...(name === "list" ? values.slice(1, 2) : [])].some((variable) =>
    assignmentsOf(model)
      .get(variable)
      ?.some(({ call }) => doubtfulCommands(model).has(call.node)),
  );
}

/** The sweep takes all arms of each `if`, so a value that it knows may not be the one that arrives. */
function restsOnSweptValue({ configuration }: Model, call: Call): boolean {
  if (configuration.kind !== "sweep") return false;
  if (configuration.definedCommands.has(call.name)) return true;
  return (
    call.expansions.some(({ count }) => count === 0) ||
    call.args.some(({ node, value }) => node.text.includes("${") && !hasHole(value))
  );
}

/** Code that no release which this tool knows gets to may be written for a later one. */
function isForAnotherRelease({ configuration }: Model, { guard }: Call): boolean {
  if (configuration.kind !== "sweep") return (guard?.versionFloor ?? 0) > releaseNumber(NEWEST_CMAKE);
  return [...guardsOf(guard)].some(({ node }) => node.args.some(({ text }) => RELEASE_TEST.test(text)));
}

const partlyKnownVariables = answeredOnce((model: Model): readonly string[] =>
  [...assignmentsOf(model).keys()].filter((name) => hasHole(name) && /\w/.test(name)),
);

function mayBeSetByComputedName(model: Model, reference: string): boolean {
  const name = soleReferenceIn(reference);
  return name !== undefined && partlyKnownVariables(model).some((computed) => couldBeSame(computed, name));
}

/** Unseen code may have set, and a fatal error that was stepped over may have demanded, the value that is empty here. */
function mayLackValue(model: Model, reader: Call): boolean {
  const { configuration } = model;
  if (!reader.expansions.some(({ count }) => count === 0)) return false;
  return (
    runsForOutsider(configuration, reader) ||
    reader.expansions.some(({ count, node }) => count === 0 && mayBeSetByComputedName(model, node.text)) ||
    configuration.gaps.some(({ call, variables }) => call && variables === true && call.order < reader.order)
  );
}

/** What a check or a package yields is only assumed. A value may be empty for that reason alone. */
function isEmptyByGuess({ expansions }: Call): boolean {
  return expansions.some(({ count, origin }) => count === 0 && concerns(origin, Topic.unknown));
}

/** The same for a value that is too short for `list` or `string`, and for one that the user is still to give. */
function isDoubtfulValue(model: Model, call: Call, reads: Origin | undefined): boolean {
  const isComputation = call.name === "list" || call.name === "string";
  return (isComputation && concerns(reads, Topic.unknown)) || namesBlankSetting(model, call, reads);
}

/** Such a build is started by Gradle or a wrapper of the SDK, which sets what CMake leaves empty. */
function isEmptyOnlyWithoutSdk({ expansions, guard }: Call): boolean {
  const isLeftEmpty = ({ count, node }: Call["expansions"][number]): boolean =>
    count === 0 && EMPTY_BY_DEFAULT.test(node.text.slice(2, -1));
  if (!expansions.some(isLeftEmpty)) return false;
  return [...guardsOf(guard)].some(({ holds, node }) => holds && node.args.some(({ text }) => SDK_PLATFORM.test(text)));
}

/** Whether the call's arguments are what real CMake would see, as far as they are known at all. */
export function hasTrustedArguments(model: Model, call: Call): boolean {
  if (call.isEmulated || restsOnSweptValue(model, call) || isForAnotherRelease(model, call)) return false;
  if (isEmptyOnlyWithoutSdk(call)) return false;
  return !doubtfulCommands(model).has(call.node) && !mayLackValue(model, call) && !isEmptyByGuess(call);
}

/** An argument that vanished is the usual cause of a refusal, and the hardest to see. */
function withVanishedArguments(model: Model, problem: Problem): Problem {
  const call = callOf(problem.at);
  const vanished = call.expansions.filter(({ count }) => count === 0);
  if (problem.effect !== "refused" || problem.related || vanished.length === 0) return problem;
  const label = "this is empty here, and without quotes it is no argument at all";
  const help = problem.at === call ? "Put quotes around the argument that is empty, or give it a value." : problem.help;
  // A variable that no file sets is one mistake wherever it is read.
  const names = vanished.map(({ node }) => soleReferenceIn(node.text));
  const isSetNowhere = names.every((name) => name !== undefined && mentionsOf(model, name).assignments === 0);
  const group = {
    key: `${isSetNowhere ? "" : call.node.file.path} ${vanished.map(({ node }) => node.text)}`,
    label: "it is empty here too",
  };
  return { ...problem, help, group, related: vanished.map(({ node }) => ({ at: { span: node, call }, label })) };
}

/** For each call that does not fit its command, the first reason for CMake to stop, or else what CMake drops. */
export const callProblems = answeredOnce((model: Model): readonly Problem[] => {
  const { calls, refusals } = model.configuration;
  const byCall = new Map<Call, Problem[]>();
  for (const call of calls) {
    if (call.isEmulated || !builtinCommandNames().has(call.name)) continue;
    for (const problem of formProblems(call)) addTo(byCall, call, problem);
    for (const problem of checks().get(call.name)?.(call, model) ?? []) addTo(byCall, call, problem);
  }
  for (const refusal of refusals) {
    if (refusal.kind !== "arguments" || isDoubtfulValue(model, callOf(refusal.at), refusal.reads)) continue;
    const help = refusal.help ?? "Correct the arguments of this call.";
    addTo(byCall, callOf(refusal.at), refused(refusal.at, refusal.message, help));
  }
  return [...byCall].flatMap(([call, problems]) => {
    const first = problems.find(({ effect }) => effect === "refused") ?? problems[0];
    if (!first || !hasTrustedArguments(model, call) || lacksDoubtfulCopy(model, call)) return [];
    return awaitsUserValue(model, call) || missesValueSetElsewhere(model, call)
      ? []
      : [withVanishedArguments(model, first)];
  });
});
