import type { Fix } from "../../core/findings.js";
import { couldBeSame } from "../../core/partly-known-paths.js";
import { allows, fixOf, isAsWritten, rewrite } from "../../edits/edits.js";
import { addKeyword } from "../../edits/keywords.js";
import { runsOnce, valuesOf } from "../../edits/runs.js";
import { spellFrom } from "../../edits/source-paths.js";
import { graphOf, type PulledFile, pullsOfStep } from "../../graph/index.js";
import { couldWrite, declaredBy, effectsOf } from "../../queries/commands/index.js";
import { evaluateExpressions } from "../../queries/expressions/index.js";
import { namesAsDependency, outputsOf } from "../../queries/targets/index.js";
import type { FileUse } from "../../shell/effect-log.js";
import {
  BUILD_ROOT,
  defineLintRule,
  goesStale,
  hasHole,
  isAbsolute,
  type Model,
  nameOf,
  quote,
  type Report,
  resolve,
  type Step,
  unknownIf,
} from "../shared/index.js";

/** The options by which programs without a description customarily name the file. */
const DEPFILE_OPTION = /^--?(?:MF|dep-?file|deps-file|dependency[-_](?:file|out))(?:=|$)/;

export const depfileMismatch = defineLintRule({
  id: "depfile-mismatch",
  harm: "stale",
  precision: "high",
  summary: "The dependency file that a command writes is not the one that DEPFILE names.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const rule of model.configuration.steps) {
      if (rule.kind !== "rule" || rule.call.isEmulated) continue;
      const written = depfilesWrittenBy(model, rule);
      const [file] = written;
      if (!file) yield* unwrittenDepfile(model, rule);
      if (!file || written.some((each) => isRead(model, rule, each)) || graphOf(model).runsAtEveryBuild(rule) === "yes")
        continue;
      const { depfile } = rule;
      const included = unlistedInclude(model, rule);
      const later = effectsOf(model, rule).unknownWriters.find(({ order }) => order > file.order);
      yield {
        at: depfile ?? file.argument,
        message: depfile
          ? `${goesStale(model, rule)} when an included file changes: DEPFILE names ${quote(depfile.value)}, but the command writes ${quote(file.path)}.`
          : `${goesStale(model, rule)} when an included file changes: the command writes the dependency file ${quote(file.path)}, but no DEPFILE names it.`,
        related: depfile ? [{ at: file.argument, label: "it is written here" }] : [],
        help: `Name ${quote(file.path)} in DEPFILE.`,
        about: declaredBy(model, rule).map(({ path }) => path),
        harm: { in: [rule] },
        premises: unknownIf(later && depfile, "writer", {
          name: depfile?.value ?? "",
          step: rule,
          at: later?.invocation.program,
        }),
        shownBy: included && { kind: "goes-stale", subject: rule, input: included.path },
        fix: nameDepfile(model, rule, file),
      };
    }
  },
});

function* unwrittenDepfile(model: Model, rule: Step): Generator<Report> {
  const { depfile, directory } = rule;
  const included = depfile && unlistedInclude(model, rule);
  if (!depfile || !included || graphOf(model).runsAtEveryBuild(rule) === "yes") return;
  const name = evaluateExpressions(model, depfile.value, { directory });
  const { writes, writesUnknown } = effectsOf(model, rule);
  if (writesUnknown || hasHole(name) || writes.some(({ path }) => nameOf(path) === nameOf(name))) return;
  if (couldWrite(model, rule, resolve(directory.binary, name)) !== "no") return;
  yield {
    at: depfile,
    message: `${goesStale(model, rule)} when ${quote(included.path)} changes: no command writes the DEPFILE ${quote(depfile.value)}.`,
    help: "Give the program its option for a dependency file.",
    about: declaredBy(model, rule).map(({ path }) => path),
    harm: { in: [rule] },
  };
}

function unlistedInclude(model: Model, rule: Step): PulledFile | undefined {
  return pullsOfStep(model, rule)
    .flatMap(({ found }) => found)
    .find(({ path }) => !namesAsDependency(model, rule, path));
}

function depfilesWrittenBy(model: Model, rule: Step): FileUse[] {
  const { writes, mentions } = effectsOf(model, rule);
  const isNamedAsOne = ({ argument, invocation: { words } }: FileUse): boolean =>
    /^-.*=/.test(argument.value)
      ? DEPFILE_OPTION.test(argument.value)
      : /^[^=]*$/.test(words[words.indexOf(argument) - 1]?.value ?? "=") &&
        DEPFILE_OPTION.test(words[words.indexOf(argument) - 1]?.value ?? "");
  const described = writes.filter(({ isDepfile }) => isDepfile);
  return described.length > 0 ? described : mentions.filter(isNamedAsOne);
}

/** Whether DEPFILE names the file or a copy of it, or the file is what the rule is for. */
function isRead(model: Model, rule: Step, file: FileUse): boolean {
  const { depfile, directory, call } = rule;
  const places = new Set([file.path]);
  for (const { copyOf, path } of effectsOf(model, rule).writes) if (copyOf && places.has(copyOf)) places.add(path);
  if (!depfile) return outputsOf(model, rule).every(({ path }) => places.has(path));
  const name = evaluateExpressions(model, depfile.value, { directory });
  const bases = call.policies.isNew("CMP0116") ? [directory.binary] : [directory.binary, BUILD_ROOT];
  const isConverted = effectsOf(model, rule).reads.some(({ path, order }) => path === file.path && order > file.order);
  const isWrittenToo = (path: string): boolean => effectsOf(model, rule).writes.some((write) => write.path === path);
  return bases
    .map((base) => resolve(base, name))
    .some((named) => [...places].some((place) => couldBeSame(place, named)) || (isConverted && isWrittenToo(named)));
}

function nameDepfile(model: Model, rule: Step, { path, argument, invocation, inScript }: FileUse): Fix | undefined {
  const { call, depfile, workingDirectory } = rule;
  const has = (option: RegExp): boolean => invocation.words.some(({ value }) => option.test(value));
  // With -E the file speaks of an object, which is not the rule's output. Relative paths in it must start here.
  const isUsable = (!has(/^-E$/) || has(/^-M[TQ]/)) && !workingDirectory && !inScript;
  if (!isAsWritten(call) || !isUsable || !allows(call, "3.20")) return undefined;
  const isOwnWord = argument.call === call && valuesOf(call, argument.node).join(";") === path && isAbsolute(path);
  const text = isOwnWord ? argument.node.text : runsOnce(model, call) ? spellFrom(call, path) : undefined;
  if (text === undefined || /\s/.test(text)) return undefined;
  if (!depfile) return fixOf("Name the file in DEPFILE", addKeyword(call, "DEPFILE", [text]));
  return valuesOf(call, depfile.node).length === 1
    ? fixOf("Name that file in DEPFILE", rewrite(depfile.node, text))
    : undefined;
}
