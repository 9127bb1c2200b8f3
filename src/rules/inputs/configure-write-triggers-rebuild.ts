import { compiles, headersReachedBy, isHeader, premisesOfStaleRule } from "../../graph/index.js";
import { commandsBefore } from "../../queries/code/index.js";
import { dependenciesOf, holdersOf, isCompiled, sourcesOf } from "../../queries/targets/index.js";
import {
  type Argument,
  answeredOnce,
  BUILD_ROOT,
  type Call,
  concerns,
  defineLintRule,
  doubtIf,
  type Guard,
  guardsOf,
  hasGuess,
  isWithin,
  type Model,
  normalize,
  type Premise,
  quote,
  type Report,
  type ReportPlace,
  Topic,
  unknownIf,
} from "../shared/index.js";

interface User {
  readonly path: string;
  readonly at: ReportPlace;
  readonly consequence: string;
  readonly premises: readonly Premise[];
}

interface Rewrite {
  readonly at: Argument;
  readonly premises: readonly Premise[];
}

const cacheEntries = answeredOnce(({ configuration }: Model) => {
  const settings = configuration.calls.filter(({ name, values }) => name === "set" && values.includes("INTERNAL"));
  return new Set(settings.map(({ values }) => values[0]));
});

function testedFiles({ values }: Guard): string[] {
  return values.filter((_, at) => values[at - 1] === "EXISTS").map(normalize);
}

/** A test of something else that an earlier configure may have left behind: a file, or a note in the cache. */
function looksBack(model: Model, guard: Guard): boolean {
  const { reads, values } = guard;
  if (values.some((value) => cacheEntries(model).has(value))) return true;
  if (!concerns(reads, Topic.fileState)) return false;
  const tested = testedFiles(guard);
  return tested.length === 0 || tested.some((file) => isWithin(file, BUILD_ROOT));
}

/** The code that compares the old content does not run on a first configure, so only the text shows it. */
function looksAtOldFile(model: Model, { call, node }: Argument): boolean {
  for (const { name, args } of commandsBefore(model, call.node)) {
    const readsIt = name === "file" && /^(?:READ|STRINGS|MD5|SHA\w+)$/.test(args[0]?.text ?? "");
    if (readsIt && args[1]?.text === node.text) return true;
  }
  return false;
}

function rewrites({ name, values, isEmulated }: Call): boolean {
  return (
    !isEmulated &&
    (name === "write_file" || (name === "file" && /^(?:WRITE|TOUCH|TOUCH_NOCREATE)$/.test(values[0] ?? "")))
  );
}

function rewrittenFiles(model: Model): Map<string, Rewrite> {
  const files = new Map<string, Rewrite>();
  for (const { action, path, argument } of model.configuration.fileAccesses) {
    if (action !== "write" || !rewrites(argument.call) || files.has(path)) continue;
    const guards = [...guardsOf(argument.call.guard)];
    const testsIt = guards.some((guard) => testedFiles(guard).some((file) => isWithin(path, file)));
    const readsIt = looksAtOldFile(model, argument);
    if (testsIt || (readsIt && guards.length > 0)) continue;
    const mayBeSkipped = readsIt || guards.some((guard) => looksBack(model, guard));
    const reason = "The code looks at what an earlier configure left behind, and may then leave the file alone.";
    files.set(path, { at: argument, premises: doubtIf(mayBeSkipped, "on-purpose", reason) });
  }
  return files;
}

function* usersOf(model: Model, files: ReadonlyMap<string, Rewrite>): Generator<User> {
  const { steps, targets } = model.configuration;
  for (const step of steps) {
    for (const dependency of step.kind === "rule" ? dependenciesOf(model, step) : []) {
      if (dependency.kind !== "file" || !files.has(dependency.path)) continue;
      const premises = holdersOf(model, step).length > 0 && premisesOfStaleRule(model, step);
      if (!premises) continue;
      const consequence = "A rule runs again";
      yield { path: dependency.path, at: dependency.argument, consequence, premises };
    }
  }
  for (const target of targets.filter(isCompiled)) {
    const consequence = `${quote(target.name)} is rebuilt`;
    for (const { path, argument } of sourcesOf(model, target)) {
      if (files.has(path) && compiles(model, target, path)) yield { path, at: argument, consequence, premises: [] };
    }
    // Following includes reads the sources, so it is done only for a header that is still open.
    for (const path of [...files.keys()].filter(isHeader)) {
      const header = headersReachedBy(model, target).get(path);
      if (!header) continue;
      const premises = unknownIf(!header.isCertain, "inclusion", { name: path });
      yield { path, at: { span: header.span, call: undefined }, consequence, premises };
    }
  }
}

function reportOn(write: Rewrite, { path, at, consequence, premises }: User): Report {
  return {
    at: write.at,
    message: `${consequence} after every configure, because ${quote(path)} gets a new time stamp even if nothing changed.`,
    related: [{ at, label: "it is used here" }],
    help: write.at.call.values[0]?.startsWith("TOUCH")
      ? "Touch it only under if(NOT EXISTS ...)."
      : "Write it with file(CONFIGURE) or file(GENERATE), which leave an unchanged file alone.",
    premises: [...write.premises, ...premises],
  };
}

export const configureWriteTriggersRebuild = defineLintRule({
  id: "configure-write-triggers-rebuild",
  harm: "extra-work",
  precision: "high",
  summary: "A source or a rule's input is rewritten at every configure, so its users are rebuilt for nothing.",
  evidence: "project",

  *check(model): Iterable<Report> {
    const files = rewrittenFiles(model);
    if (files.size === 0) return;
    const unsure = new Map<string, Report>();
    for (const user of usersOf(model, files)) {
      const write = files.get(user.path);
      if (!write) continue;
      if (hasGuess(user)) {
        if (!unsure.has(user.path)) unsure.set(user.path, reportOn(write, user));
        continue;
      }
      yield reportOn(write, user);
      unsure.delete(user.path);
      files.delete(user.path);
      if (files.size === 0) return;
    }
    yield* unsure.values();
  },
});
