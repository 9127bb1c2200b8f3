import { addTo } from "../../core/graphs.js";
import { effectsOf, outputKindOf, withoutBuildType } from "../../queries/commands/index.js";
import { evaluateExpressions, hasArtifact } from "../../queries/expressions/index.js";
import {
  isCompiled,
  linkedTargets,
  stepsOf,
  targetDirectory,
  targetFile,
  targetNamed,
  targetOfFile,
} from "../../queries/targets/index.js";
import type { Write } from "../../shell/effect-log.js";
import {
  answeredOnce,
  asHole,
  BUILD_ROOT,
  type Call,
  concerns,
  defineLintRule,
  hasHole,
  isWithin,
  type Model,
  nameOf,
  type PropertyWrite,
  parentOf,
  propertyValue,
  quote,
  type Report,
  resolve,
  type Step,
  show,
  type Target,
  Topic,
} from "../shared/index.js";

const OUTPUT_DIRECTORY = /^(RUNTIME|LIBRARY|ARCHIVE)_OUTPUT_DIRECTORY/;
const RUNTIME_VARIABLE = "CMAKE_RUNTIME_OUTPUT_DIRECTORY";

export const wrongOutputDirectory = defineLintRule({
  id: "wrong-output-directory",
  harm: "wrong-value",
  precision: "high",
  summary: "Files meant to be beside a target go to another folder than the target does.",
  evidence: "project",

  *check(model) {
    const programs = model.configuration.targets.filter((target) => isCompiled(target) && target.type === "EXECUTABLE");
    for (const program of programs) yield* libraryCopyReports(model, program);
    yield* runtimeFolderReports(model, programs);
    const reported = new Set<Call>();
    for (const { write, target } of directoryWrites(model)) {
      if (isUseful(target) || namesDefaultFolder(write, target) || reported.has(write.name.call)) continue;
      reported.add(write.name.call);
      yield kindReport(write, target);
    }
  },

  placesKnownCorrect: (model) =>
    directoryWrites(model).flatMap(({ write, target }) => (isUseful(target) ? [write.name] : [])),
});

/** For each copied file, the folders that it is copied to. */
const copies = answeredOnce((model: Model) => {
  const index = new Map<string, string[]>();
  for (const step of model.configuration.steps) {
    for (const { copyOf, path } of effectsOf(model, step).writes)
      if (copyOf !== undefined) addTo(index, copyOf, parentOf(path));
  }
  return index;
});

function namesTargetFolder({ commands }: Step, { argument }: Write): boolean {
  return commands.some(({ words }) =>
    words.some(({ node, value }) => node === argument.node && /\$<TARGET_\w*(?:DIR|PROPERTY):/.test(value)),
  );
}

function isLibraryOf(model: Model, program: Target, file: string): boolean {
  if (asHole(file)?.expression?.name === "TARGET_RUNTIME_DLLS") return true;
  const library = targetOfFile(model, file);
  return library?.type === "SHARED_LIBRARY" && linkedTargets(model, program).includes(library);
}

function libraryCopyReports(model: Model, program: Target): Report[] {
  if (program.events.length === 0 || copies(model).has(targetFile(model, program))) return [];
  const home = targetDirectory(model, program);
  const isAtHome = (folder: string): boolean =>
    folder === home || (isWithin(folder, home) && withoutBuildType(folder) !== home);
  return program.events.flatMap((event) => {
    const stray = effectsOf(model, event).writes.find((write) => {
      const { copyOf, path } = write;
      const folder = parentOf(path);
      if (copyOf === undefined || (write.isGuess && nameOf(path) !== nameOf(copyOf)) || namesTargetFolder(event, write))
        return false;
      if (!isWithin(folder, BUILD_ROOT) || hasHole(withoutBuildType(folder)) || hasHole(withoutBuildType(home)))
        return false;
      if (
        withoutBuildType(folder) === withoutBuildType(home) &&
        concerns(event.call.guard, Topic.generator | Topic.multiConfig)
      )
        return false;
      return isLibraryOf(model, program, copyOf) && !copies(model).get(copyOf)?.some(isAtHome);
    });
    return stray ? [copyReport(model, program, stray, parentOf(stray.path), "A shared library")] : [];
  });
}

/** Copies into the variable's folder by steps that programs wait for, none of which is written there. */
function runtimeFolderReports(model: Model, programs: readonly Target[]): Report[] {
  const waiting = new Map<Step, Target[]>();
  for (const program of programs) {
    const names = propertyValue(program.properties, "MANUALLY_ADDED_DEPENDENCIES")?.split(";") ?? [];
    const helpers = names.flatMap((name) => targetNamed(model, name) ?? []).filter(({ type }) => type === "UTILITY");
    for (const step of [program, ...helpers].flatMap((target) => stepsOf(model, target))) addTo(waiting, step, program);
  }
  return [...waiting].flatMap(([step, users]) => {
    const { directory } = step;
    const given = directory.variable(RUNTIME_VARIABLE);
    if (!given || !users[0]) return [];
    const folder = resolve(directory.binary, evaluateExpressions(model, given, { directory }));
    const { writes, writtenFolders } = effectsOf(model, step);
    const copy = [...writes, ...writtenFolders].find(
      ({ copyOf, path }) => copyOf !== undefined && isWithin(path, folder),
    );
    const isSpelled = copy?.argument.node.text.includes(RUNTIME_VARIABLE) || !isWithin(directory.binary, folder);
    const isThere = (user: Target): boolean =>
      isWithin(targetDirectory(model, user), folder) || copies(model).has(targetFile(model, user));
    if (
      !copy ||
      !isSpelled ||
      namesTargetFolder(step, copy) ||
      hasHole(withoutBuildType(folder)) ||
      users.some(isThere)
    )
      return [];
    return [copyReport(model, users[0], copy, folder, "A file")];
  });
}

function copyReport(model: Model, program: Target, { argument }: Write, folder: string, subject: string): Report {
  const name = quote(program.name);
  return {
    at: argument,
    message: `${subject} for ${name} does not end up beside it: it is copied to ${quote(folder)}, but the program is written to ${quote(targetDirectory(model, program))}.`,
    related: [{ at: program.call, label: `${name} is created here` }],
    help: `Copy to $<TARGET_FILE_DIR:${show(program.name)}>.`,
    harm: {
      needs:
        withoutBuildType(folder) === withoutBuildType(targetDirectory(model, program)) ? "multi-config" : undefined,
    },
  };
}

function directoryWrites(model: Model): { write: PropertyWrite; target: Target }[] {
  return model.configuration.propertyWrites.flatMap((write) => {
    const isRelevant = write.scope === "target" && OUTPUT_DIRECTORY.test(write.name.value);
    const target = isRelevant ? targetNamed(model, write.subject?.value ?? "") : undefined;
    return target && isCompiled(target) && hasArtifact(target) ? [{ write, target }] : [];
  });
}

/** Whether one of the target's output directories applies to it, on some platform or with another library type. */
function isUseful(target: Target): boolean {
  const { type, call, properties } = target;
  const hasFixedType =
    type === "EXECUTABLE" || call.node.args.some(({ text }) => text === "STATIC" || text === "MODULE");
  if (!hasFixedType || properties.has("ENABLE_EXPORTS") || properties.has("FRAMEWORK")) return true;
  return [...properties.keys()].some((name) => OUTPUT_DIRECTORY.exec(name)?.[1] === outputKindOf(target));
}

function namesDefaultFolder({ values }: PropertyWrite, { directory }: Target): boolean {
  return resolve(directory.binary, values[0]?.value ?? "") === directory.binary;
}

function kindReport({ name }: PropertyWrite, target: Target): Report {
  const kind =
    target.type === "EXECUTABLE" ? "a program" : target.type === "STATIC_LIBRARY" ? "a static library" : "a module";
  return {
    at: name,
    message: `The file of ${quote(target.name)} stays in the default folder: ${show(name.value)} does not apply to ${kind}.`,
    related: [{ at: target.call, label: "the target is created here" }],
    help: `Set ${outputKindOf(target)}_OUTPUT_DIRECTORY instead.`,
  };
}
