import { isOn } from "../../core/truth.js";
import { allows, fixOf, isAsWritten } from "../../edits/edits.js";
import { addKeyword } from "../../edits/keywords.js";
import {
  addingCallOf,
  checkedInSourcesOf,
  externalProjects,
  externalSetting,
  graphOf,
  unknownEntryAmong,
  upstreamOf,
} from "../../graph/index.js";
import { callsNamed } from "../../queries/code/index.js";
import {
  commandsOf,
  effectsOfInvocations,
  folderBuiltBy,
  isManifest,
  looksLikeOtherProject,
  programsRunBy,
} from "../../queries/commands/index.js";
import { outputsOf } from "../../queries/targets/index.js";
import { failsWhenRepeated } from "../../shell/repetition.js";
import {
  BUILD_ROOT,
  type Demonstration,
  defineLintRule,
  hasHole,
  isWithin,
  type Model,
  type Premise,
  quote,
  type Report,
  SOURCE_ROOT,
  type Step,
  type Target,
  unknownIf,
} from "../shared/index.js";

export const nestedBuildNeverReruns = defineLintRule({
  id: "nested-build-never-reruns",
  harm: "stale",
  precision: "high",
  summary: "Another build of checked-in sources runs only once, so edits to them are not built.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const target of externalProjects(model)) yield* externalProjectReports(model, target);
    for (const step of model.configuration.steps)
      if (step.kind === "rule" && !step.depfile && !step.call.isEmulated) yield* ruleReports(model, step);
  },
});

function mayBeCopy(model: Model, folder: string): Premise[] {
  return unknownIf(looksLikeOtherProject(model, folder), "owner", { name: folder });
}

/** By a file that lies right in the folder, or in its `src`. */
function editOf(
  { configuration: { files } }: Model,
  subject: Step | Target,
  folder: string,
): Demonstration | undefined {
  const input = [`${folder}/src`, folder]
    .flatMap((place) => (files.kind(place) === "directory" ? files.list(place).map((name) => `${place}/${name}`) : []))
    .find((path) => files.kind(path) === "file" && !isManifest(path) && !/\/\.[^/]*$|\.(?:md|txt)$/.test(path));
  return input === undefined ? undefined : { kind: "goes-stale", subject, input };
}

/** A step of its own that always runs, or that depends on files, makes the later steps run again. */
function hasRerunningStep(model: Model, { name }: Target): boolean {
  return callsNamed(model, "externalproject_add_step", "externalproject_add_stepdependencies").some(
    ({ values }) =>
      values[0] === name &&
      (values.some((value, at) => value === "ALWAYS" && isOn(values[at + 1])) ||
        values.some(
          (value, at) =>
            value.startsWith(SOURCE_ROOT) &&
            (values.includes("DEPENDS") ? at > values.indexOf("DEPENDS") : !values.includes("COMMAND")),
        )),
  );
}

/** Whether the build step is the usual one, or a command that could take in the sources. */
function usesSources(model: Model, target: Target, sources: string): boolean {
  if (externalSetting(target, "BUILD_COMMAND") === undefined) return true;
  const { commands = [], workingDirectory = "" } =
    target.externalProject?.steps.find(({ name }) => name === "build") ?? {};
  const invocations = commands.flatMap(({ words: [program, ...words] }) =>
    program ? [{ program, words, workingDirectory, redirections: [], environment: [] }] : [],
  );
  const { writesUnknown, reads } = effectsOfInvocations(model, invocations);
  return writesUnknown || reads.some(({ path }) => isWithin(path, sources));
}

const BEFORE_BUILD = /^(?:mkdir|download|update|patch|configure)$/;

/** BUILD_ALWAYS repeats the build step and every step after it. */
function canRunAgain(model: Model, { step, externalProject }: Target): boolean {
  const repeated = (externalProject?.steps ?? []).filter(({ name, call: { values } }) => {
    const next = values.includes("DEPENDERS") ? (values[values.indexOf("DEPENDERS") + 1] ?? "") : "";
    return !BEFORE_BUILD.test(name) && !BEFORE_BUILD.test(next) && next !== "build";
  });
  const nodes = new Set(
    repeated.flatMap(({ commands }) => commands.flatMap(({ words }) => words.map(({ node }) => node))),
  );
  return !step || !failsWhenRepeated(commandsOf(model, step).filter(({ program }) => nodes.has(program.node)));
}

function* externalProjectReports(model: Model, target: Target): Generator<Report> {
  const sources = checkedInSourcesOf(model, target);
  const always = externalSetting(target, "BUILD_ALWAYS");
  if (!sources || isOn(always) || !usesSources(model, target, sources) || hasRerunningStep(model, target)) return;
  // An update step has no stamp, so all that follows it runs at every build.
  const isUpdated = externalSetting(target, "UPDATE_COMMAND") && !isOn(externalSetting(target, "UPDATE_DISCONNECTED"));
  const folder = sources + (externalSetting(target, "SOURCE_SUBDIR") ?? "");
  // A superbuild that configures the outer build tree again leaves an ordinary build there.
  const replacesBuild = externalSetting(target, "BINARY_DIR") === BUILD_ROOT;
  if (isUpdated || replacesBuild || model.isCopy(folder)) return;
  const call = addingCallOf(model, target);
  const unknown = call.args.find(({ value }) => value.length === 1 && hasHole(value) && always !== undefined);
  const isEditable = isAsWritten(call) && always === undefined && allows(call, "3.1") && canRunAgain(model, target);
  yield {
    at: target.nameArgument,
    message: `An edit in ${quote(folder)} is not built: the external project ${quote(target.name)} builds that checked-in folder only once.`,
    help: "Add BUILD_ALWAYS ON. The inner build then decides what is out of date.",
    harm: { in: [target] },
    premises: [...mayBeCopy(model, folder), ...unknownIf(unknown, "list", { at: unknown })],
    shownBy: editOf(model, target, folder),
    group: { key: folder, label: "so does this one" },
    fix: isEditable ? fixOf("Add BUILD_ALWAYS", addKeyword(call, "BUILD_ALWAYS", ["ON"])) : undefined,
  };
}

function* ruleReports(model: Model, rule: Step): Generator<Report> {
  const runs = programsRunBy(model, rule);
  for (const [at, { invocation, argument }] of runs.entries()) {
    const folder = folderBuiltBy(
      model,
      invocation,
      runs.slice(0, at).map((run) => run.invocation),
    );
    if (folder === undefined) continue;
    const upstream = upstreamOf(model, rule);
    const listsSources = upstream.some(
      (each) => each.kind === "file" && isWithin(each.path, folder) && !isManifest(each.path),
    );
    if (listsSources || graphOf(model).runsAtEveryBuild(rule) === "yes" || model.isCopy(folder)) return;
    const unknown = unknownEntryAmong(model, upstream);
    yield {
      at: argument,
      message: `An edit in ${quote(folder)} is not built: the rule has ${quote(invocation.program.value)} build that folder, and depends on none of the sources there.`,
      help: "Run the tool in a custom target with BYPRODUCTS, or list the sources in DEPENDS.",
      shownBy: editOf(model, rule, folder),
      about: outputsOf(model, rule).map(({ path }) => path),
      harm: { in: [rule] },
      premises: [...mayBeCopy(model, folder), ...unknownIf(unknown, "dependency", { name: folder, at: unknown })],
    };
    return;
  }
}
