import {
  effectsOfInvocations,
  invocationsOfProcess,
  looksLikeOtherProject,
  writersOf,
} from "../../queries/commands/index.js";
import { producersOf } from "../../queries/graph/index.js";
import { couldRerunCMake, type GeneratorInput, generatorInputsOf } from "../../queries/inputs/index.js";
import {
  answeredOnce,
  type Call,
  defineLintRule,
  doubtIf,
  guardsOf,
  hasHole,
  isWithin,
  type Model,
  nameOf,
  normalize,
  quote,
  type Report,
  SOURCE_ROOT,
} from "../shared/index.js";
import { trackInput } from "./configure-fixes.js";
import { shapesBuild } from "./copy-uses.js";
import { whyOnlyForManual, whyReadIsAside } from "./read-uses.js";
import { whyNotEdited, whyOnlyShown } from "./settled-files.js";

interface Input extends GeneratorInput {
  /** Where it is copied to, if it is. */
  readonly copy: string | undefined;
  /** A program makes other files from it. */
  readonly isGeneratedFrom?: true;
}

const COPIES = /^(?:COPY|COPY_FILE|INSTALL)$/;

const writtenPaths = answeredOnce(({ configuration }: Model) => {
  const writes = configuration.fileAccesses.filter(
    ({ action }) => action !== "read" && action !== "track" && action !== "make-directory",
  );
  return new Set(writes.map(({ path }) => path));
});

function* inputsOf(model: Model): Generator<Input> {
  const { fileAccesses, processes } = model.configuration;
  for (const [at, { action, path, argument }] of fileAccesses.entries()) {
    if (action !== "read" || argument.call.name !== "file" || argument.call.isEmulated) continue;
    // A copy records its destination right after its source.
    yield { path, argument, copy: COPIES.test(argument.call.values[0] ?? "") ? fileAccesses[at + 1]?.path : undefined };
  }
  for (const process of processes) {
    const effects = effectsOfInvocations(model, invocationsOfProcess(process));
    const { reads, writes, writtenFolders } = effects;
    const copies = new Map([...writes, ...writtenFolders].map(({ copyOf, path }) => [copyOf, path]));
    for (const { path, argument, inScript } of reads) {
      const isData = copies.has(path) || argument.node === process.inputFile?.node;
      if (isData && !inScript) yield { path, argument, copy: copies.get(path) };
    }
    for (const input of generatorInputsOf(model, process, effects))
      yield { ...input, copy: undefined, isGeneratedFrom: true };
  }
}

/** The file itself, or one below the folder, whose changes CMake does not see. */
function untrackedFile(model: Model, { path, copy }: Input): string | undefined {
  const { files } = model.configuration;
  const pending = [""];
  for (const below of pending) {
    const file = path + below;
    const wasCopied = copy === undefined || hasHole(copy) || below === "" || files.kind(copy + below) !== "missing";
    if (!wasCopied || nameOf(file) === ".git" || writtenPaths(model).has(file)) continue;
    const kind = files.kind(file);
    if (kind === "directory" && (below === "" || !files.isLink(file))) {
      for (const name of files.list(file)) pending.push(`${below}/${name}`);
    } else if (kind === "file" && !couldRerunCMake(model, file) && !(copy && isRefreshed(model, copy + below)))
      return file;
  }
  return undefined;
}

/** The build makes the copy again. */
function isRefreshed(model: Model, copy: string): boolean {
  return producersOf(model, copy).length > 0 || writersOf(model, copy).length > 0;
}

function isSeed({ guard }: Call, copy: string): boolean {
  const isTestOfCopy = (value: string, at: number, values: readonly string[]): boolean =>
    values[at - 1] === "EXISTS" && isWithin(normalize(value), copy);
  return [...guardsOf(guard)].some(({ values }) => values.some(isTestOfCopy));
}

function generatorReport(model: Model, { path, argument }: Input, isFolder: boolean): Report {
  const isOnce = [...guardsOf(argument.call.guard)].some(({ values, holds }) =>
    values.some((value, at) => value === "EXISTS" && (values[at - 1] === "NOT") === holds),
  );
  return {
    at: argument,
    message: `Files are made from ${quote(path)} while configuring, and they go stale when ${isFolder ? "a file in it" : "it"} is edited.`,
    help: isFolder
      ? "Run the program in a rule that DEPENDS on the sources, or in a custom target."
      : "Run the program in a rule that DEPENDS on its inputs, or name them in CMAKE_CONFIGURE_DEPENDS.",
    premises: [
      ...doubtIf(isOnce, "on-purpose", "The program runs only while some file is absent, so once may be enough."),
      ...doubtIf(
        isFolder && looksLikeOtherProject(model, path),
        "spelling",
        "The folder looks like a copy of another project.",
      ),
    ],

    fix: !isFolder && !isOnce && argument.value === path ? trackInput(model, argument, false) : undefined,
  };
}

function whyHarmless(
  model: Model,
  { path, argument: { call }, copy, isGeneratedFrom, isAside }: Input,
): string | undefined {
  const reason = whyNotEdited(model, path) ?? whyOnlyForManual(call);
  if (reason) return reason;
  if (isGeneratedFrom) return isAside ? "Nothing that is compiled is seen to come from it." : undefined;
  if (!copy) return whyReadIsAside(model, call, path);
  return shapesBuild(model, path, copy)
    ? whyOnlyShown(path)
    : "Nothing that is built or installed is seen to use the copy.";
}

function reportOn(model: Model, input: Input, isFolder: boolean): Report {
  if (input.isGeneratedFrom) return generatorReport(model, input, isFolder);
  const { path, argument, copy } = input;
  return {
    at: argument,
    message: copy
      ? `${quote(path)} is copied while configuring, and the copy goes stale when ${isFolder ? "a file in it" : "it"} is edited.`
      : `${quote(path)} is read while configuring, and editing it does not make CMake run again.`,
    help: !copy
      ? "Name it in set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ...)."
      : isFolder
        ? "Copy the folder in a custom target, or each file with configure_file(... COPYONLY)."
        : "Copy it with configure_file(... COPYONLY).",
    premises: doubtIf(
      copy && isSeed(argument.call, copy),
      "on-purpose",
      "The copy is made only where there is none, so it may be meant to go its own way.",
    ),
    fix: trackInput(model, argument, copy !== undefined),
  };
}

export const untrackedConfigureInput = defineLintRule({
  id: "untracked-configure-input",
  severity: "warning",
  precision: "high",
  summary: "A project file is read or copied while configuring, and editing it does not make CMake run again.",
  evidence: "project",

  *check(model): Iterable<Report> {
    const reports = new Map<Call, Report>();
    // One entry in CMAKE_CONFIGURE_DEPENDS serves every read of a file.
    const readFiles = new Set<string>();
    for (const input of inputsOf(model)) {
      const { path, argument, copy } = input;
      if (!isWithin(path, SOURCE_ROOT) || path.includes("/.git/")) continue;
      // A call is reported once, for the first file that does harm.
      const earlier = reports.get(argument.call);
      const file = earlier && !earlier.littleHarm ? undefined : untrackedFile(model, input);
      if (file === undefined || (!copy && readFiles.has(file))) continue;
      const littleHarm = whyHarmless(model, input);
      if (earlier && littleHarm) continue;
      if (!copy) readFiles.add(file);
      const shownBy = { kind: "goes-stale", subject: "configuring", input: file } as const;
      reports.set(argument.call, { ...reportOn(model, input, file !== path), littleHarm, shownBy });
    }
    yield* reports.values();
  },
});
