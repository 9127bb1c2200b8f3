import { allNeeds } from "../../graph/index.js";
import {
  dependenciesOf,
  generatorsFor,
  holdersOf,
  localProducerOf,
  placesOf,
  producersOf,
  targetOfFile,
} from "../../queries/targets/index.js";
import {
  type Argument,
  answeredOnce,
  defineLintRule,
  isAbsolute,
  type Model,
  quote,
  type Report,
  type Step,
  type Target,
} from "../shared/index.js";

const fileDependencies = answeredOnce((model: Model) => {
  const places = new Map<string, Argument>();
  for (const { how, path, argument } of allNeeds(model)) if (how === "depends") places.set(path, argument);
  return places;
});

/** Where the graph has a file at the path that the build tools give to a custom target. */
function sameNamedOutput(model: Model, path: string): { at: Argument; label: string } | undefined {
  const producer = producersOf(model, path).find(({ step }) => holdersOf(model, step).length > 0);
  if (producer) return { at: producer.use.argument, label: "the file is declared here" };
  const built = targetOfFile(model, path);
  if (built?.isImported === false) return { at: built.nameArgument, label: "this target is written to that path" };
  const at = fileDependencies(model).get(path);
  return at && { at, label: "the file is a dependency here" };
}

function* collisions(model: Model): Generator<Report> {
  for (const { type, name, nameArgument, directory, call } of model.configuration.targets) {
    const path = `${directory.binary}/${name}`;
    const output = type === "UTILITY" ? sameNamedOutput(model, path) : undefined;
    if (!output || !generatorsFor(model, [call, output.at.call]).includes("ninja")) continue;
    if (model.configuration.kind === "sweep" && output.at.call !== call) continue;
    yield {
      at: nameArgument,
      message: `Ninja stops, or takes one for the other: the custom target ${quote(name)} and the file ${quote(path)} have one name in the build file.`,
      related: [output],
      help: "Give the target another name.",
      about: [name, path],
    };
  }
}

/** The file that an entry would have named, had CMake not taken it for a target. */
function fileHiddenBy(model: Model, { directory }: Step, entry: string, target: Target): string | undefined {
  if (isAbsolute(entry)) return undefined;
  return placesOf(directory, entry).find((path) => {
    const producer = localProducerOf(model, directory, path);
    if (!producer) return entry.includes("/") && model.configuration.files.kind(path) === "file";
    return (
      targetOfFile(model, path) !== target && (entry.includes("/") || holdersOf(model, producer.step).length === 0)
    );
  });
}

function* mistakenEntries(model: Model): Generator<Report> {
  for (const step of model.configuration.steps) {
    if (holdersOf(model, step).length === 0) continue;
    for (const dependency of dependenciesOf(model, step)) {
      if (dependency.kind !== "target") continue;
      const { argument, target } = dependency;
      const path = fileHiddenBy(model, step, argument.value, target);
      if (path === undefined) continue;
      yield {
        at: argument,
        message: `The file ${quote(argument.value)} is neither made nor watched for this step: CMake takes that entry of DEPENDS for the target ${quote(target.name)}.`,
        related: [{ at: target.nameArgument, label: "a target with the entry's last component as its name" }],
        help:
          path === `${target.directory.binary}/${target.name}`
            ? "Give the target another name."
            : "Name the file by its absolute path.",
        about: [target.name, path],
      };
    }
  }
}

export const targetNamedLikeOutput = defineLintRule({
  id: "target-named-like-output",
  harm: "stops",
  precision: "high",
  evidence: "project",
  alsoJudgesSweep: true,
  summary: "A target and a file have one name, and the build takes one for the other.",

  *check(model) {
    yield* collisions(model);
    if (model.configuration.kind !== "sweep") yield* mistakenEntries(model);
  },
});
