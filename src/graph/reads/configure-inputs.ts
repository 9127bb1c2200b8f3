import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { couldBeSame } from "../../core/partly-known-paths.js";
import { isWithin, normalize, resolve, SOURCE_ROOT } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { propertyValue } from "../../model/targets.js";
import { effectsOfInvocations, invocationsOfProcess } from "../../queries/commands/index.js";
import { isCFamily } from "../headers/compile-settings.js";
import { type Access, CONFIGURE, type Configure } from "../order/actions.js";
import { type GeneratorInput, generatorInputsOf } from "./generator-inputs.js";

/** CMake also watches the sources of its trial builds, and the files that override its rules for a language. */
function filesOfDetection({ calls, languages }: Configuration): string[] {
  const tried = calls.flatMap(({ name, values }) => (name === "try_compile" || name === "try_run" ? values : []));
  const overrides = languages.flatMap(({ language, call }) =>
    ["", `_${language}`].flatMap((end) => call.directory.variable(`CMAKE_USER_MAKE_RULES_OVERRIDE${end}`) ?? []),
  );
  return [...tried.filter(isCFamily), ...overrides].filter((path) => isWithin(path, SOURCE_ROOT)).map(normalize);
}

export const trackedPaths = answeredOnce(({ configuration }: Model) => {
  const paths = new Set(filesOfDetection(configuration));
  for (const { action, path } of configuration.fileAccesses) if (action === "track") paths.add(path);
  for (const { source, properties } of configuration.directories) {
    paths.add(`${source}/CMakeLists.txt`);
    for (const entry of splitList(propertyValue(properties, "CMAKE_CONFIGURE_DEPENDS") ?? ""))
      paths.add(resolve(source, entry));
  }
  return { paths, partlyKnown: [...paths].filter((path) => hasHole(path) && !isOutsidePath(path)) };
});

/** Whether a change to the file makes CMake run again, or may do so. */
export function couldRerunCMake(model: Model, path: string): boolean {
  const { paths, partlyKnown } = trackedPaths(model);
  return paths.has(path) || partlyKnown.some((tracked) => couldBeSame(tracked, path));
}

/** A checked-in file or folder that CMake reads or copies while it configures. */
export interface ConfigureInput extends Access<Configure>, GeneratorInput {
  readonly at: Argument;
  /** `generate`: a program makes other files from it. */
  readonly how: "parse" | "copy" | "generate";
  /** Where it is copied to. */
  readonly copy: string | undefined;
}

function* readsOfConfiguring(model: Model): Generator<[GeneratorInput, ConfigureInput["how"], (string | undefined)?]> {
  const { fileAccesses, processes } = model.configuration;
  for (const [at, use] of fileAccesses.entries()) {
    const { name, values, isEmulated } = use.argument.call;
    if (use.action !== "read" || name !== "file" || isEmulated || use.argument.value === "") continue;
    // A copy records its destination right after its source.
    yield /^(?:COPY|COPY_FILE|INSTALL)$/.test(values[0] ?? "")
      ? [use, "copy", fileAccesses[at + 1]?.path]
      : [use, "parse"];
  }
  for (const process of processes) {
    const effects = effectsOfInvocations(model, invocationsOfProcess(process));
    const copies = new Map([...effects.writes, ...effects.writtenFolders].map(({ copyOf, path }) => [copyOf, path]));
    for (const use of effects.reads.filter(({ inScript }) => !inScript)) {
      if (copies.has(use.path)) yield [use, "copy", copies.get(use.path)];
      else if (use.argument.node === process.inputFile?.node) yield [use, "parse"];
    }
    for (const use of generatorInputsOf(model, process, effects)) yield [use, "generate"];
  }
}

export const configureInputs = answeredOnce((model: Model): readonly ConfigureInput[] =>
  [...readsOfConfiguring(model)]
    .filter(([{ path }]) => isWithin(path, SOURCE_ROOT) && !path.includes("/.git/"))
    .map(([{ path, argument, results }, how, copy]) => {
      return {
        action: CONFIGURE,
        path,
        argument,
        at: argument,
        basis: how === "generate" ? "derived" : "seen",
        how,
        copy,
        results,
      };
    }),
);
