import { couldBeSame, couldBeWithin } from "../../core/partly-known-paths.js";
import { followsUnknownWriter, isNamedLikePlaceholder, isSymbolic } from "../../graph/index.js";
import { gapCouldMake } from "../../interpreter/state/gaps.js";
import { couldWrite, declaredBy, effectsOf, lastingWrites } from "../../queries/commands/index.js";
import { namesAsDependency, outputsOf, producersOf } from "../../queries/targets/index.js";
import { allNamesWrittenBy, MAKES_FOLDER } from "../../shell/closed-scripts.js";
import type { FileUse } from "../../shell/effect-log.js";
import {
  answeredPer,
  BUILD_ROOT,
  extensionOf,
  hasHole,
  hasUnknownLength,
  isAbsolute,
  isWithin,
  type Model,
  nameOf,
  type PathUse,
  type Premise,
  parentOf,
  SOURCE_ROOT,
  type Step,
  unknownIf,
} from "../shared/index.js";
import {
  excuseFor,
  isMadeByOthers,
  isMeantAsStamp,
  isReadBack,
  outputLeavesBuildTree,
  reliesOnOthers,
  scriptOfSameName,
  usesOf,
} from "./output-excuses.js";

/** Why an OUTPUT is not what its rule writes. */
export type Misplacement = { readonly output: PathUse; readonly excuse?: readonly Premise[] | undefined } & (
  | { readonly kind: "script"; readonly use: FileUse }
  | { readonly kind: "elsewhere" | "other-file"; readonly use: FileUse }
  /** An unknown program runs in this folder, and is not told where the output belongs. */
  | { readonly kind: "out-of-reach"; readonly folder: string }
  /** The text of the rule's script shows all the names that it writes. */
  | { readonly kind: "other-names"; readonly names: readonly string[] }
  | { readonly kind: "unwritten" }
);

const CODE = /\.(?:[ch]|cc|hh|[ch]pp|[ch]xx)$/;
const LOG = /\.(?:log|txt|out)$/;

export function misplacedOutputsOf(model: Model, rule: Step): Misplacement[] {
  return outputsOf(model, rule).flatMap((output) => {
    if (couldWrite(model, rule, output.path) === "yes" || isSymbolic(rule, output)) return [];
    const found = misplacement(model, rule, output);
    if (!found || !isNamedLikePlaceholder(model, rule, output)) return found ?? [];
    return { ...found, excuse: unknownIf(true, "reruns", { step: rule }) };
  });
}

function misplacement(model: Model, rule: Step, output: PathUse): Misplacement | undefined {
  const { path } = output;
  // Where `..` leads out of the build tree depends on what that tree is called.
  if (outputLeavesBuildTree(output)) return undefined;
  const effects = effectsOf(model, rule);
  const { scripts, folders } = usesOf(model, rule);
  const script = scripts.get(path) ?? scriptOfSameName(model, rule, output);
  if (script && isWithin(script.path, SOURCE_ROOT) && model.configuration.files.kind(script.path) === "file") {
    return { kind: "script", output, use: script };
  }
  // A compiler for Windows adds the suffix itself.
  if (folders.has(path.replace(/\.exe$/, "")) || folders.has(path) || isMadeByOthers(model, path)) return undefined;
  if (isReadBack(model, rule, path)) return undefined;
  if (couldWrite(model, rule, path) !== "no") {
    const found = despiteUnknownWriters(model, rule, output);
    return found && !isToldOf(model, rule, path) ? found : despiteScripts(model, rule, output);
  }
  const twin = twinOf(model, rule, output);
  if (twin) return { kind: "elsewhere", output, use: twin };
  if (model.configuration.files.kind(path) === "file" || reliesOnOthers(model, rule, path)) return undefined;
  const [unknown] = effects.unknownWriters;
  if (unknown) {
    const excuse = extensionOf(path) ? undefined : unknownIf(true, "reruns", { step: rule });
    return { kind: "out-of-reach", output, folder: unknown.invocation.workingDirectory, excuse };
  }
  const [other] = [...lastingWrites(effects), ...effects.writtenFolders];
  if (other) return { kind: "other-file", output, use: other, excuse: excuseFor(model, rule, output, other) };
  return isMeantAsStamp(model, rule, path) ? { kind: "unwritten", output } : undefined;
}

/** Where all that is not known are scripts whose text shows each file that they write. */
function despiteScripts(model: Model, rule: Step, output: PathUse): Misplacement | undefined {
  const { path } = output;
  const { files } = model.configuration;
  const { unknownWriters, writtenFolders, writes } = effectsOf(model, rule);
  const written = unknownWriters.map(({ invocation }) => allNamesWrittenBy(invocation, files));
  if (written.length === 0 || written.includes(undefined) || hasHole(path) || files.kind(path) === "file")
    return undefined;
  if (writtenFolders.some(({ isGuess }) => !isGuess) || writes.some((write) => couldBeSame(write.path, path)))
    return undefined;
  const all = written.flatMap((names) => names ?? []);
  if (all.includes(nameOf(path)) || (extensionOf(path) === "" && !isMeantAsStamp(model, rule, path))) return undefined;
  if (reliesOnOthers(model, rule, path)) return undefined;
  const declared = new Set(declaredBy(model, rule).map((each) => nameOf(each.path)));
  const names = all.filter((name) => name !== MAKES_FOLDER && !declared.has(name));
  if (names.length > 0) return { kind: "other-names", output, names };
  const isWanted = isMeantAsStamp(model, rule, path) || CODE.test(path) || all.some((name) => declared.has(name));
  return isWanted ? { kind: "unwritten", output } : undefined;
}

/** In swept code the two current folders are holes, and still known to differ. */
function anchored({ directory: { source, binary } }: Step, path: string): string {
  if (hasHole(binary) && isWithin(path, binary)) return BUILD_ROOT + path.slice(binary.length);
  return hasHole(source) && isWithin(path, source) ? SOURCE_ROOT + path.slice(source.length) : path;
}

/** The file of the output's name that the commands leave in another folder. */
function twinOf(model: Model, rule: Step, { path, argument }: PathUse): FileUse | undefined {
  const { written, mentioned } = usesOf(model, rule);
  const isElsewhere = (use: FileUse): boolean => !couldBeSame(anchored(rule, use.path), anchored(rule, path));
  const isAbsent = (use: FileUse): boolean =>
    use.relativeName === undefined &&
    model.configuration.files.kind(use.path) === "missing" &&
    !gapCouldMake(model.configuration, use.path) &&
    !followsUnknownWriter(model, rule);
  // What an unknown program is given is its result if it is spelled like the output, or cannot be an input.
  const isResult = (use: FileUse): boolean =>
    extensionOf(path) !== "" &&
    producersOf(model, use.path).length === 0 &&
    !isMadeByOthers(model, use.path) &&
    (use.relativeName === argument.value || isAbsent(use));
  const name = nameOf(path);
  return written.get(name)?.find(isElsewhere) ?? mentioned.get(name)?.find((use) => isElsewhere(use) && isResult(use));
}

/** An unknown program is trusted to write where its command line says. */
function despiteUnknownWriters(model: Model, rule: Step, output: PathUse): Misplacement | undefined {
  const effects = effectsOf(model, rule);
  const last = effects.unknownWriters.at(-1);
  const isLast = (use: FileUse): boolean => !last || use.order >= last.order;
  const twin = twinOf(model, rule, output);
  if (twin && isLast(twin)) return { kind: "elsewhere", output, use: twin };
  if (!last || effects.unknownWriters.length > 1 || hasHole(output.path)) return undefined;
  // What only the text of a script names is one result among others.
  const isNamedInScript = ({ argument, inScript }: FileUse): boolean =>
    !inScript && effects.reads.some((read) => read.isRun && read.argument === argument);
  const chosen = [...lastingWrites(effects), ...effects.writtenFolders].find(
    (use) =>
      use.order === last.order &&
      !isNamedInScript(use) &&
      !use.invocation.redirections.some(({ file }) => file === use.argument),
  );
  const folder = last.invocation.workingDirectory;
  if (chosen && namesOtherResult(model, rule, chosen, output)) return { kind: "other-file", output, use: chosen };
  const named = namedInsteadOf(model, rule, output);
  if (named) return { kind: "other-file", output, use: named };
  const isOtherFolder = chosen && chosen.path !== folder && effects.writtenFolders.includes(chosen);
  if (isOtherFolder && isCodeOutside(model, rule, chosen, output)) return { kind: "other-file", output, use: chosen };
  if (couldBeWithin(output.path, folder) || !isWithin(folder, BUILD_ROOT)) return undefined;
  const writesWhereItRuns = chosen !== undefined && isWithin(chosen.path, folder);
  return writesWhereItRuns && !isAbsolute(output.argument.value) ? { kind: "out-of-reach", output, folder } : undefined;
}

/** A rule with many is passed over at once, since each of its outputs asks. */
const unmentionedResults = answeredPer((model, rule: Step): number => {
  const given = new Set(effectsOf(model, rule).mentions.map(({ path }) => path));
  return new Set(declaredBy(model, rule).flatMap(({ path }) => (given.has(path) ? [] : path))).size;
});

/**
 * The one new file that an unknown program is given, where that lies beside the one output that it is not given, and is
 * of the same kind. Nothing makes that file, so it is no input.
 */
function namedInsteadOf(model: Model, rule: Step, { path }: PathUse): FileUse | undefined {
  const effects = effectsOf(model, rule);
  if (unmentionedResults(model, rule) > 1 + effects.writes.length) return undefined;
  // A text file that takes what the program prints is as likely its log.
  const printed: readonly FileUse[] = LOG.test(path)
    ? []
    : lastingWrites(effects).filter(({ invocation, argument }) =>
        invocation.redirections.some(({ operator, file }) => operator === ">" && file === argument),
      );
  const mentions = [...effects.mentions, ...printed];
  const given = new Set(mentions.map((use) => use.path));
  if (declaredBy(model, rule).some((other) => other.path !== path && !given.has(other.path))) return undefined;
  const isResult = (use: FileUse): boolean =>
    use.relativeName === undefined &&
    parentOf(use.path) === parentOf(path) &&
    extensionOf(use.path) === extensionOf(path) &&
    model.configuration.files.kind(use.path) === "missing" &&
    producersOf(model, use.path).length === 0 &&
    (printed.includes(use) || !isMadeByOthers(model, use.path)) &&
    !namesAsDependency(model, rule, use.path);
  const [result, other] = extensionOf(path) === "" || given.has(path) ? [] : mentions.filter(isResult);
  return other ? undefined : result;
}

/** Whether the command names one result of the output's kind, and the rule another. */
function namesOtherResult(model: Model, rule: Step, chosen: FileUse, { path }: PathUse): boolean {
  const extension = extensionOf(path);
  return (
    extension !== "" &&
    extension === extensionOf(chosen.path) &&
    !hasHole(chosen.path) &&
    // To some programs -o names an input.
    model.configuration.files.kind(chosen.path) !== "file" &&
    outputsOf(model, rule).filter((other) => extensionOf(other.path) === extension).length === 1 &&
    rule.byproducts.length === 0
  );
}

/** Whether the command is given a folder for its results, and the rule expects all of them, and code, somewhere else. */
function isCodeOutside(model: Model, rule: Step, folder: FileUse, { path }: PathUse): boolean {
  return CODE.test(path) && !declaredBy(model, rule).some((declared) => couldBeWithin(declared.path, folder.path));
}

/** Whether a word could give a program the output's path, a folder above it, or the start of its name. */
function isToldOf(model: Model, rule: Step, outputPath: string): boolean {
  const { mentions, writes, writtenFolders, unknownWriters } = effectsOf(model, rule);
  const path = anchored(rule, outputPath);
  const leadsThere = (use: FileUse): boolean => {
    const given = anchored(rule, use.path);
    return (
      couldBeSame(given, path) ||
      couldBeWithin(path, given) ||
      (parentOf(given) === parentOf(path) && path.startsWith(given))
    );
  };
  const hasOpenWords = unknownWriters.some(({ invocation }) =>
    invocation.words.some(({ value }) => hasUnknownLength(value)),
  );
  return hasOpenWords || [...mentions, ...writes, ...writtenFolders].some(leadsThere);
}
