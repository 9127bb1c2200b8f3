import type { Fix } from "../../core/findings.js";
import { groupBy } from "../../core/graphs.js";
import { allOf, fixOf, isAsWritten } from "../../edits/edits.js";
import { addToKeyword } from "../../edits/keywords.js";
import { runsOnce } from "../../edits/runs.js";
import { spellFrom } from "../../edits/source-paths.js";
import type { Defect, FirstFile, ImportRead, PulledFile } from "../../graph/index.js";
import { declaredBy, effectsOf } from "../../queries/commands/index.js";
import { namesAsDependency } from "../../queries/targets/index.js";
import {
  BUILD_ROOT,
  defectsFor,
  defineLintRule,
  doubtIf,
  goesStale,
  isWithin,
  type Model,
  nameOf,
  type Premise,
  quote,
  type Report,
  type Step,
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
  harm: "stale",
  precision: "high",
  summary: "A rule's script or input pulls in a project file that is not in DEPENDS.",
  evidence: "project",
  variesByCaller: true,

  *check(model): Iterable<Report> {
    yield* model.configuration.moduleInputs.flatMap((input) => reportOnModuleInput(model, input) ?? []);
    for (const [rule, defects] of groupBy(defectsFor(model, this.id, "imported"), ({ read }) => read.action))
      yield reportOn(model, rule, defects);
  },
});

/** A script in the build tree that DEPENDS does not name either. */
function isUnlistedCopy(model: Model, rule: Step, { path, role }: FirstFile): boolean {
  return role === "script" && isWithin(path, BUILD_ROOT) && !namesAsDependency(model, rule, path);
}

function mayOnlyCopy(model: Model, rule: Step, { role, invocation }: FirstFile): Premise[] {
  if (role !== "given" || !invocation) return [];
  const script = effectsOf(model, rule).reads.find((read) => read.isRun && read.invocation === invocation);
  const content = script && model.configuration.files.read(script.path);
  const program = script?.path ?? invocation.program.node.text;
  const isPlain = content?.status === "read" ? !MAY_FOLLOW.test(content.text) : EMBEDS.test(nameOf(program));
  return doubtIf(isPlain, "unknown-program", `${quote(program)} may take the file as it is, and follow no includes.`);
}

function reportOn(model: Model, rule: Step, defects: readonly [Defect<ImportRead>, ...Defect<ImportRead>[]]): Report {
  const [
    {
      read: { first },
      premises,
    },
  ] = defects;
  const missed = defects.map(({ read }) => read);
  const { names, related } = describeMissed(missed);
  const verb = missed.length > 1 ? "are" : "is";
  const onlyMake = rule.implicitDepends.length > 0 ? " with Ninja, which ignores IMPLICIT_DEPENDS" : "";
  return {
    at: first.argument,
    message: `${goesStale(model, rule)}${onlyMake}: ${quote(first.role === "module" ? first.argument.value : first.path)} pulls in ${names}, which ${verb} not in DEPENDS.`,
    related,
    help: `Add the ${missed.length > 1 ? "files" : "file"} to DEPENDS, or have the command write a DEPFILE.`,
    about: declaredBy(model, rule).map(({ path }) => path),
    parts: [
      ...missed.slice(0, MOST_PARTS).map(({ path }) => path),
      ...(missed.length > MOST_PARTS ? [`${missed.length} files`] : []),
    ],
    harm: {
      in: [rule],
      inputs: [first, ...missed].map(({ path }) => path),
      form: isUnlistedCopy(model, rule, first) ? "configured-script" : undefined,
    },
    premises: [...mayOnlyCopy(model, rule, first), ...premises],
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
