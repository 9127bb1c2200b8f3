import type { Fix } from "../../core/findings.js";
import { allOf, fixOf, isAsWritten } from "../../edits/edits.js";
import { addToKeyword } from "../../edits/keywords.js";
import { runsOnce } from "../../edits/runs.js";
import { spellFrom } from "../../edits/source-paths.js";
import { declaredBy, effectsOf } from "../../queries/commands/index.js";
import {
  type Dependency,
  dependenciesOf,
  isCompiled,
  unknownEntryAmong,
  upstreamOf,
} from "../../queries/graph/index.js";
import { compiledSourcesOf, headersReachedBy, isHeader } from "../../queries/headers/index.js";
import {
  type FirstFile,
  type PulledFile,
  pullsOfStep,
  runsAtEveryBuild,
  unlistedInputsOf,
} from "../../queries/inputs/index.js";
import {
  type Argument,
  BUILD_ROOT,
  defineLintRule,
  doubtIf,
  isWithin,
  type Model,
  nameOf,
  type Premise,
  quote,
  type Report,
  type Step,
  used,
} from "../shared/index.js";
import { describeMissed } from "./missed-files.js";
import { reportOnModuleInput } from "./module-inputs.js";

const MOST_ADDED = 12;
/** Thousands of rules may each miss thousands of modules, so a baseline knows the rest only by their number. */
const MOST_PARTS = 24;
/** A script with none of these words neither follows includes nor starts a program that does. */
const MAY_FOLLOW = /include|["']\^?import|subprocess|system\b|popen|spawn|exec|<file|"\$[@1]"/i;
const EMBEDS = /embed|bin2|2[ch](?:pp|eader)?\b|to_?(?:c|header|string)\b|stringi?fy|hexdump/i;

export const includedFileNotInDepends = defineLintRule({
  id: "included-file-not-in-depends",
  severity: "warning",
  precision: "high",
  summary: "A rule's script or input pulls in a project file that is not in DEPENDS.",
  evidence: "project",
  variesByCaller: true,

  *check(model): Iterable<Report> {
    yield* model.configuration.moduleInputs.flatMap((input) => reportOnModuleInput(model, input) ?? []);
    for (const rule of model.configuration.steps) {
      const files = rule.kind === "rule" && !rule.depfile && !rule.call.isEmulated ? unlistedPullsOf(model, rule) : [];
      if (files.length === 0 || runsAtEveryBuild(model, rule)) continue;
      const upstream = upstreamOf(model, rule);
      const reached = new Set(upstream.flatMap((each) => filesBehind(model, each)));
      const missed = files.filter(({ path }) => !reached.has(path) && !isCompiledInto(model, upstream, path));
      const [first] = missed;
      if (first) yield reportOn(model, rule, first, missed, unknownEntryAmong(upstream));
    }
  },
});

function unlistedPullsOf(model: Model, rule: Step): PulledFile[] {
  const pulled = pullsOfStep(model, rule).flatMap(({ found }) => found);
  if (pulled.length === 0) return [];
  const { writes, reads, mentions } = effectsOf(model, rule);
  // What the command line names is another rule's business.
  const known = new Set([...declaredBy(model, rule), ...writes, ...reads, ...mentions].map(({ path }) => path));
  for (const dependency of dependenciesOf(model, rule)) if (dependency.kind === "file") known.add(dependency.path);
  const untracked = new Set(unlistedInputsOf(model, rule).map(({ input }) => input.path));
  return pulled.filter(({ path, first }) => !untracked.has(first.path) && !known.has(path) && known.add(path));
}

function filesBehind(model: Model, dependency: Dependency): string[] {
  if (dependency.kind === "file") return [dependency.path];
  const isBuilt = dependency.kind === "target" && isCompiled(dependency.target);
  return isBuilt ? compiledSourcesOf(model, dependency.target).map(({ path }) => path) : [];
}

/** A change to the header builds a target again that DEPENDS names. */
function isCompiledInto(model: Model, upstream: readonly Dependency[], path: string): boolean {
  return (
    isHeader(path) &&
    upstream.some(
      (each) => each.kind === "target" && isCompiled(each.target) && headersReachedBy(model, each.target).has(path),
    )
  );
}

function isTakenAsGiven(model: Model, rule: Step, { path, role }: FirstFile): boolean {
  const isListed = dependenciesOf(model, rule).some((each) => each.kind === "file" && each.path === path);
  return role === "script" && isWithin(path, BUILD_ROOT) && !isListed;
}

function mayOnlyCopy(model: Model, rule: Step, { role, invocation }: FirstFile): Premise[] {
  if (role !== "given" || !invocation) return [];
  const script = effectsOf(model, rule).reads.find((read) => read.isRun && read.invocation === invocation);
  const content = script && model.configuration.files.read(script.path);
  const program = script?.path ?? invocation.program.node.text;
  const isPlain = content?.status === "read" ? !MAY_FOLLOW.test(content.text) : EMBEDS.test(nameOf(program));
  return doubtIf(isPlain, "unknown-program", `${quote(program)} may take the file as it is, and follow no includes.`);
}

function reportOn(
  model: Model,
  rule: Step,
  { first }: PulledFile,
  missed: readonly PulledFile[],
  unknown: Argument | undefined,
): Report {
  const { names, pronoun, related } = describeMissed(missed);
  const verb = missed.length > 1 ? "are" : "is";
  const onlyMake = rule.implicitDepends.length > 0 ? " with Ninja, which ignores IMPLICIT_DEPENDS" : "";
  return {
    at: first.argument,
    message: `${quote(first.role === "module" ? first.argument.value : first.path)} pulls in ${names}, which ${verb} not in DEPENDS, so a change to ${pronoun} does not run the rule again${onlyMake}.`,
    related,
    help: `Add the ${missed.length > 1 ? "files" : "file"} to DEPENDS, or have the command write a DEPFILE.`,
    about: declaredBy(model, rule).map(({ path }) => path),
    parts: [
      ...missed.slice(0, MOST_PARTS).map(({ path }) => path),
      ...(missed.length > MOST_PARTS ? [`${missed.length} files`] : []),
    ],
    premises: [
      ...used(rule),
      ...mayOnlyCopy(model, rule, first),
      ...doubtIf(
        isTakenAsGiven(model, rule, first),
        "on-purpose",
        "The script is a configured tool that DEPENDS does not name either.",
      ),
      ...doubtIf(unknown, "unknown-value", "An entry of DEPENDS that is not known could name the file.", unknown),
    ],
    littleHarm: [first, ...missed].every(({ path }) => model.isCopy(path))
      ? "The files belong to another project, and change only together, in an upgrade."
      : undefined,
    shownBy: missed[0] && { kind: "goes-stale", subject: rule, input: missed[0].path },
    group: { key: missed[0]?.path ?? "", label: "this rule misses the file too" },
    fix: addToDepends(model, rule, missed),
  };
}

function addToDepends(model: Model, { call }: Step, missed: readonly PulledFile[]): Fix | undefined {
  if (!isAsWritten(call) || !runsOnce(model, call) || missed.length > MOST_ADDED) return undefined;
  const words = allOf(missed.map(({ path }) => spellFrom(call, path)));
  return fixOf("Add the included files to DEPENDS", addToKeyword(call, "DEPENDS", words));
}
