import { addTo } from "../../core/graphs.js";
import { BUILD_ROOT, normalize, resolve } from "../../core/paths.js";
import type { Span } from "../../core/source.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import type { CommandNode } from "../../parser/syntax.js";
import { effectsOf, lastingWrites, writersOf } from "../commands/index.js";
import {
  allNeeds,
  declaredFiles,
  dependenciesOf,
  linkedTargets,
  type Need,
  producersOf,
  sourcesOf,
} from "../graph/index.js";
import { builtHeadersReachedBy, generatesHeaders } from "../headers/index.js";
import { inputsOf } from "../inputs/index.js";

export interface Maker {
  readonly step: Step;
  readonly span: Span;
  readonly how: "output" | "byproduct" | "undeclared";
}

export interface FileUser {
  readonly user: Step | Target;
  readonly span: Span;
  readonly how: Need["how"] | "include" | "read";
}

export function makersOf(model: Model, path: string): Maker[] {
  const declared = producersOf(model, path).map(
    ({ step, use, isByproduct }): Maker => ({
      step,
      span: use.argument.node,
      how: isByproduct ? "byproduct" : "output",
    }),
  );
  if (declared.length > 0) return declared;
  return writersOf(model, path).flatMap(({ step, use }) =>
    use.isGuess ? [] : { step, span: use.argument.node, how: "undeclared" },
  );
}

/** The places at which configuring writes files, by their paths. */
export const configuredFiles = answeredOnce(({ configuration }: Model): ReadonlyMap<string, Span> => {
  const written = configuration.fileAccesses.filter(
    ({ action }) => action === "write" || action === "write-if-changed",
  );
  return new Map([
    ...written.map(({ path, argument }): [string, Span] => [path, argument.node]),
    ...configuration.generatedFiles.map(({ output }): [string, Span] => [output.value, output.node]),
  ]);
});

/** What the build or configuring writes. */
export const madeFiles = answeredOnce((model: Model): ReadonlySet<string> => {
  const written = model.configuration.steps.flatMap((step) => lastingWrites(effectsOf(model, step)));
  const undeclared = written.filter(({ isGuess }) => !isGuess).map(({ path }) => path);
  return new Set([...declaredFiles(model).keys(), ...undeclared, ...configuredFiles(model).keys()]);
});

const usersByFile = answeredOnce((model: Model) => {
  const index = new Map<string, FileUser[]>();
  const { steps, targets } = model.configuration;
  for (const [user, { path, argument, how }] of allNeeds(model))
    if (how !== "depends") addTo(index, path, { user, how, span: argument.node });
  for (const user of steps) {
    const named = dependenciesOf(model, user).filter((dependency) => dependency.kind === "file");
    for (const { path, argument } of named) addTo(index, path, { user, how: "depends", span: argument.node });
    const paths = new Set(named.map(({ path }) => path));
    for (const { path, argument } of inputsOf(model, user))
      if (!paths.has(path)) addTo(index, path, { user, how: "read", span: argument.node });
  }
  for (const user of generatesHeaders(model) ? targets : [])
    for (const { path, span } of builtHeadersReachedBy(model, user)) addTo(index, path, { user, how: "include", span });
  return index;
});

export function usersOf(model: Model, path: string): readonly FileUser[] {
  return usersByFile(model).get(path) ?? [];
}

/** The files that a name can mean: a path from the top folder or from `<build>`, or else the last parts of one. */
export function filesNamed(model: Model, name: string): string[] {
  return pathsNamed(model, name, new Set([...madeFiles(model), ...usersByFile(model).keys()]));
}

/** Those of the known paths that a user means by a path from the root or from `<build>`, or else by its end. */
export function pathsNamed({ configuration }: Model, name: string, known: ReadonlySet<string>): string[] {
  const tail = normalize(name.replace(/^<build>/, BUILD_ROOT));
  const exact = resolve(configuration.root, tail);
  return known.has(exact) ? [exact] : [...known].filter((path) => path.endsWith(`/${tail}`));
}

function* causesOf(model: Model, node: string | Target): Generator<string | Target> {
  if (typeof node !== "string") {
    if (node.type === "UTILITY" || node.isImported) return;
    for (const { path } of sourcesOf(model, node)) yield path;
    yield* linkedTargets(model, node);
    return;
  }
  for (const { step } of makersOf(model, node)) {
    if (step.kind === "event" && step.target) yield step.target;
    for (const each of step.kind === "event" ? [] : dependenciesOf(model, step)) {
      if (each.kind === "file") yield each.path;
      else if (each.kind === "target") yield* causesOf(model, each.target);
    }
  }
}

/** By each word of a command, the files that the command makes CMake track. */
const trackedBeside = answeredOnce(({ configuration }: Model): ReadonlyMap<Span, readonly string[]> => {
  const byCommand = new Map<CommandNode, string[]>();
  for (const { action, argument, path } of configuration.fileAccesses)
    if (action === "track") addTo(byCommand, argument.call.node, path);
  return new Map([...byCommand].flatMap(([{ args }, paths]) => args.map((word) => [word, paths] as const)));
});

/** The checked-in files whose change makes the build write this one again, by what is declared. It stops near `most`. */
export function editsThatRemake(model: Model, path: string, most: number): string[] {
  const written = configuredFiles(model).get(path);
  const templates = (written && trackedBeside(model).get(written))?.slice(0, most) ?? [];
  const reached = new Set<string | Target>([path]);
  for (const node of reached)
    for (const cause of reached.size > most ? [] : causesOf(model, node)) if (reached.add(cause).size > most) break;
  const files = [...reached].filter((node) => typeof node === "string");
  return [...templates, ...files.filter((file) => !madeFiles(model).has(file))];
}
