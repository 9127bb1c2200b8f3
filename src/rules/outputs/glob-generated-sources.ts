import { isFoundAsSource } from "../../core/wildcards.js";
import {
  builderAbove,
  compiles,
  fillerOf,
  fixedFolderOf,
  graphOf,
  isHeader,
  type LatePath,
  lateMatchesOf,
  runsOrAwaits,
  wouldMatch,
} from "../../graph/index.js";
import { type GlobUse, globsBehind, isFiltered, usesOfGlob } from "../../queries/code/index.js";
import { holdersOf, isCompiled, sourcesOf } from "../../queries/targets/index.js";
import {
  type Argument,
  answeredOnce,
  type Call,
  callOf,
  defineLintRule,
  doubtIf,
  type Glob,
  type Guess,
  guardsOf,
  hasGuess,
  hasHole,
  type Model,
  nameOf,
  quote,
  type Report,
  type ReportPlace,
  type Step,
  surest,
  type Target,
} from "../shared/index.js";
import { listMissedFiles } from "./glob-fixes.js";

const DOCUMENT = /\.(?:json|ya?ml|toml|xml|txt|md|rst|html|log)$/i;

const stepsByCall = answeredOnce(
  ({ configuration }: Model) => new Map(configuration.steps.map((step) => [step.call, step])),
);

/** The names of the files that `install` is given one by one. */
const installedNames = answeredOnce(({ configuration }: Model) => {
  const installs = configuration.calls.filter(({ name }) => name === "install");
  return new Set(installs.flatMap(({ values }) => values.map(nameOf)));
});

function stepOf(model: Model, { call }: GlobUse): Step | undefined {
  return call && stepsByCall(model).get(call);
}

function targetsOf(model: Model, use: GlobUse): readonly Target[] {
  const step = stepOf(model, use);
  if (step) return holdersOf(model, step);
  const target =
    use.command === "install" ? undefined : model.configuration.targetsByName.get(use.call?.values[0] ?? "");
  return target ? [target] : [];
}

function keywordBefore({ node, call }: GlobUse): string | undefined {
  const args = call?.node.args ?? [];
  return args.slice(0, args.indexOf(node)).findLast(({ text }) => /^[A-Z_]+$/.test(text))?.text;
}

function placeOf({ node, call }: GlobUse): ReportPlace {
  return { span: node, call };
}

/** A step that deletes what the glob finds has nothing to do on a clean checkout anyway. */
function onlyCleans(model: Model, use: GlobUse): boolean {
  const words = use.call?.values ?? [];
  return stepOf(model, use) !== undefined && words.some((word) => /^(?:rm|remove|remove_directory|del)$/.test(word));
}

function isListedByName(model: Model, use: GlobUse, path: string): boolean {
  const name = nameOf(path);
  if (use.call?.values.some((value) => nameOf(value) === name)) return true;
  if (use.command === "install") return installedNames(model).has(name);
  return targetsOf(model, use).some((target) => sourcesOf(model, target).some((source) => source.path === path));
}

function isAwaited(model: Model, use: GlobUse, step: Step): boolean {
  if (step === stepOf(model, use)) return false;
  if (use.command === "install") return graphOf(model).goalOf(step) === "default";
  return targetsOf(model, use).some((target) => runsOrAwaits(model, target, step) === "yes");
}

/** Whether a clean build would do anything else if the glob had found the file too. */
function makesDifference(model: Model, use: GlobUse, { path, step }: LatePath): boolean {
  if (isHeader(path) && keywordBefore(use) === "DEPENDS") return false;
  if (use.command === "install" || stepOf(model, use)) return true;
  if (!isFoundAsSource(path) || !targetsOf(model, use).some(isCompiled)) return false;
  return !step || !holdersOf(model, step).some((holder) => compiles(model, holder, path));
}

/** That a pattern which finds other files too is meant for this one, as an order or the default build shows. */
function meansFile(model: Model, use: GlobUse, { step }: LatePath): Guess[] {
  const isCompiledUse = use.command !== "install" && !stepOf(model, use);
  const goal = step && graphOf(model).goalOf(step);
  const runsUnasked = goal === "default" || (goal === "none" && step?.kind === "rule");
  const isShown = step && (isAwaited(model, use, step) || (isCompiledUse && runsUnasked));
  return doubtIf(!isShown, "on-purpose", "The pattern finds other files too, and may be meant only for those.");
}

/** A header or a document among the sources changes nothing in the build, unless listing it is what runs its rule. */
function isOnlyForShow(use: GlobUse, { path, step }: LatePath): boolean {
  return step?.kind !== "rule" && (isHeader(path) || DOCUMENT.test(path)) && targetNamesOf(use).length > 0;
}

/** As in "glob for the result of an earlier build, and make it if there is none". */
function isFallbackFor(model: Model, glob: Glob, { guard }: Call): boolean {
  return [...guardsOf(guard)].some(({ reads }) => reads !== undefined && globsBehind(model, reads).includes(glob));
}

/** With no `files`, `late` is a folder whose files are not known. */
function missedFile(pattern: Argument, use: GlobUse, late: LatePath, files: readonly LatePath[]): Report {
  const isFolder = files.length === 0;
  const what = isFolder
    ? `the files that the build writes into ${quote(fixedFolderOf(pattern.value))}`
    : quote(late.path);
  return {
    at: pattern,
    message: `On a clean checkout this glob does not find ${what}, because it runs while configuring${isFolder ? "" : " and the file is written later"}.`,
    related: [
      { at: late.at, label: isFolder ? "the folder is filled here, during the build" : "the file is made here" },
      { at: placeOf(use), label: "the result of the glob is used here" },
    ],
    help:
      use.command === "install"
        ? "List the generated files by name, or use install(DIRECTORY), which looks when it installs."
        : "List the generated files by name, in the OUTPUT of their rule and where they are used.",
    about: [...targetNamesOf(use), ...files.map(({ path }) => path)],
  };
}

function targetNamesOf({ command, call }: GlobUse): string[] {
  return call && /^(?:add_executable|add_library|target_sources)$/.test(command) ? call.values.slice(0, 1) : [];
}

function namesOutputs(pattern: Argument, use: GlobUse): Report {
  return {
    at: placeOf(use),
    message: `On a clean checkout the rule does not declare the files that it makes, because nothing matches ${quote(pattern.value)} yet.`,
    related: [{ at: pattern, label: "this glob runs while configuring" }],
    help: "List the generated files by name, or work their names out from the inputs.",
  };
}

function feedsItself(pattern: Argument, { path, at }: LatePath): Report {
  return {
    at: pattern,
    message: `After a build, this glob of inputs will also match ${quote(path)}, which is made from them.`,
    related: [{ at, label: "the next configure takes this output for another input" }],
    help: "Write the output into the build tree, or to a name that the pattern does not match.",
  };
}

/** The rule that is to make the files gets their names from the glob. */
function declaresOutputs({ call }: Glob, use: GlobUse): boolean {
  const { command, node } = use;
  const keyword = keywordBefore(use);
  const isResult = node.text === `\${${call.node.args[1]?.text}}`;
  return isResult && command.startsWith("add_custom_") && (keyword === "OUTPUT" || keyword === "BYPRODUCTS");
}

function judge(model: Model, glob: Glob, pattern: Argument): Report | undefined {
  const isEmpty = !glob.matches.some((path) => wouldMatch(glob, pattern, path));
  const late = lateMatchesOf(model, glob, pattern);
  if (!isEmpty && late.length === 0) return undefined;
  const uses = usesOfGlob(model, glob).filter((use) => !onlyCleans(model, use));
  const users = new Set(uses.map((use) => stepOf(model, use)));
  const isRunByItself = (step: Step): boolean => step.kind === "rule" || graphOf(model).goalOf(step) === "default";
  const own = isEmpty ? undefined : late.find(({ step }) => step && users.has(step) && isRunByItself(step));
  if (own) return feedsItself(pattern, own);

  const isOthers = ({ at, step }: LatePath): boolean =>
    !(step && users.has(step)) && !isFallbackFor(model, glob, callOf(at));
  function* misses(): Generator<{ use: GlobUse; file: LatePath; premises: Guess[] }> {
    for (const file of late.filter(isOthers)) {
      if (uses.some((use) => isListedByName(model, use, file.path))) continue;
      for (const use of uses)
        if (isEmpty ? !isOnlyForShow(use, file) : makesDifference(model, use, file))
          yield { use, file, premises: isEmpty ? [] : meansFile(model, use, file) };
    }
  }
  const miss = surest(misses());
  if (miss) {
    const fix = listMissedFiles(model, glob, [...new Set([...misses()].map(({ file }) => file.path))]);
    return { ...missedFile(pattern, miss.use, miss.file, late), premises: miss.premises, fix };
  }
  const isNeverFound = glob.matches.length === 0 && model.configuration.files.kind(pattern.value) === "missing";
  const declaration = isNeverFound ? uses.find((use) => declaresOutputs(glob, use)) : undefined;
  if (declaration) return namesOutputs(pattern, declaration);
  const [first] = uses;
  if (!first || !isEmpty || late.length > 0) return undefined;
  const filler =
    fillerOf(model, pattern, (step) => uses.some((use) => use.command !== "install" && isAwaited(model, use, step))) ??
    builderAbove(model, pattern, (step) => uses.some((use) => isAwaited(model, use, step)));
  return filler && isOthers(filler) ? missedFile(pattern, first, filler, []) : undefined;
}

export const globGeneratedSources = defineLintRule({
  id: "glob-generated-sources",
  harm: "wrong-value",
  precision: "high",
  summary: "A glob is trusted to find files that the build writes only later.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const glob of model.configuration.globs) {
      for (const pattern of usesOfGlob(model, glob).length > 0 ? glob.patterns : []) {
        const report = hasHole(pattern.value) ? undefined : judge(model, glob, pattern);
        if (!report) continue;
        const isThinned = glob.matches.some((path) => wouldMatch(glob, pattern, path)) && isFiltered(model, glob);
        const uses = usesOfGlob(model, glob);
        const steps = uses.flatMap((use) => stepOf(model, use) ?? []);
        const premises = [
          ...(report.premises ?? []),
          ...doubtIf(isThinned, "on-purpose", "The project filters the result, and may leave that file out anyway."),
        ];
        yield { ...report, premises, harm: { in: steps.length === uses.length ? steps : [] } };
        if (!hasGuess(report)) break;
      }
    }
  },
});
