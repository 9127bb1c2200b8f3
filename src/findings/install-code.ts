import { hasHole } from "../core/holes.js";
import { isWithin, SOURCE_ROOT } from "../core/paths.js";
import { textOf } from "../core/source.js";
import { assess } from "../evidence/assess.js";
import { claimOf } from "../evidence/shared/claim.js";
import { answeredOnce } from "../model/answers.js";
import type { Model } from "../model/model.js";
import { callAt, spanAt } from "../model/places.js";
import type { Guess } from "../model/premises.js";
import type { Report, ReportPlace } from "../model/report.js";
import {
  INSTALL_SCRIPT,
  type InstallCode,
  installCodeAt,
  installCodeBehind,
  installRunOf,
} from "../queries/install/index.js";
import type { LintRule } from "../rules/shared/lint-rule.js";
import { doubtIf } from "../rules/shared/premises.js";
import { reportsOnScripts } from "./script-calls.js";

/** The rules that have something to say of a script. The others need targets or steps. */
const FOR_SCRIPTS = new Set([
  "execute-process-runs-together",
  "genex-at-configure-time",
  "ignored-argument",
  "invalid-arguments",
  "missing-source",
  "quoted-list",
  "shell-syntax-without-shell",
  "syntax-error",
  "unknown-command",
  "unstripped-process-output",
  "wrong-cmake-executable",
]);

const installModelOf = answeredOnce((model: Model): Model | undefined => {
  const configuration = installRunOf(model);
  return configuration && { ...model, answers: [], configuration };
});

function codeBehind(model: Model, place: ReportPlace): InstallCode | undefined {
  const [span, call] = [spanAt(place), callAt(place)];
  return span.file.path === INSTALL_SCRIPT ? installCodeAt(model, span.start) : call && installCodeBehind(model, call);
}

/** The place in a checked-in script, or the same words within the argument of `install`, or else all of that. */
function placeInProject(place: ReportPlace, { argument }: InstallCode): ReportPlace {
  const [span, { call, node }] = [spanAt(place), argument];
  if (isWithin(span.file.path, SOURCE_ROOT)) return { span, call };
  const [written, words] = [textOf(node), textOf(span)];
  const at = written.indexOf(words);
  if (at < 0 || words === "" || at !== written.lastIndexOf(words)) return argument;
  return { span: { file: node.file, start: node.start + at, end: node.start + at + words.length }, call };
}

/** The script runs after the build and amid installing, so it meets files that the model does not have. */
function doubtsOnTiming({ id }: LintRule, { at, about = [] }: Report, code: InstallCode): Guess[] {
  const call = callAt(at);
  const isComputed = call !== undefined && (call.guard !== undefined || /^(?:list|string|math|if)$/.test(call.name));
  const isVanished = call?.expansions.some(({ count }) => count === 0);
  const isBuilt = id === "missing-source" && !about.every((path) => isWithin(path, SOURCE_ROOT));
  const isUnsure = isBuilt || (id === "invalid-arguments" && (isComputed || isVanished));
  return [
    ...doubtIf(isUnsure, "unknown-value", "By then the build and earlier install steps may have supplied it."),
    ...doubtIf(id === "syntax-error" && hasHole(code.text), "unknown-value", "A part of the code is not known."),
  ];
}

function* reportsOnInstallCode(model: Model, rule: LintRule): Generator<Report> {
  const script = FOR_SCRIPTS.has(rule.id) ? installModelOf(model) : undefined;
  for (const report of script ? rule.check(script) : []) {
    const code = codeBehind(model, report.at);
    if (!script || !code || code.argument.call.isEmulated) continue;
    const { doubts } = assess(claimOf(script, rule, report));
    const isInFile = isWithin(spanAt(report.at).file.path, SOURCE_ROOT);
    yield {
      ...report,
      at: placeInProject(report.at, code),
      message: `In install code: ${report.message.replace(/\bconfiguring\b/g, "installing")}`,
      related: isInFile ? [{ at: code.argument, label: "it is run from here" }] : [],
      premises: [
        ...doubts.map(({ code: name, reason, settle }): Guess => ({ kind: "guess", code: name, reason, settle })),
        ...doubtsOnTiming(rule, report, code),
      ],
      shownBy: undefined,
      fix: isInFile ? report.fix : undefined,
    };
  }
}

/** What a rule says of a configuration, and of the scripts that it runs while building and installing. */
export function* reportsOf(model: Model, rule: LintRule): Generator<Report> {
  for (const report of rule.check(model)) yield rule.shownBy ? { shownBy: rule.shownBy, ...report } : report;
  yield* reportsOnInstallCode(model, rule);
  yield* reportsOnScripts(model, rule);
}
