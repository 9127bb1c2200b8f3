import { commandsBefore } from "../../queries/code/index.js";
import { dependenciesOf, holdersOf, isCompiled, sourcesOf } from "../../queries/graph/index.js";
import { compiles, headersReachedBy, isHeader } from "../../queries/headers/index.js";
import { runsAtEveryBuild, seemsToRunAtEveryBuild } from "../../queries/inputs/index.js";
import {
  type Argument,
  answeredOnce,
  BUILD_ROOT,
  type Call,
  concerns,
  defineLintRule,
  type FileAccess,
  type Guard,
  guardsOf,
  isWithin,
  type Model,
  normalize,
  quote,
  type Report,
  type ReportPlace,
  Topic,
} from "../shared/index.js";

interface User {
  readonly path: string;
  readonly at: ReportPlace;
  readonly consequence: string;
}

const cacheEntries = answeredOnce(({ configuration }: Model) => {
  const settings = configuration.calls.filter(({ name, values }) => name === "set" && values.includes("INTERNAL"));
  return new Set(settings.map(({ values }) => values[0]));
});

/** A test of what an earlier configure left behind: a file, or a note in the cache. */
function looksBack(model: Model, { reads, values }: Guard, path: string): boolean {
  if (values.some((value) => cacheEntries(model).has(value))) return true;
  if (!concerns(reads, Topic.fileState)) return false;
  const tested = values.filter((_, at) => values[at - 1] === "EXISTS").map(normalize);
  return tested.length === 0 || tested.some((file) => isWithin(path, file) || isWithin(file, BUILD_ROOT));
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

function rewrittenFiles(model: Model): Map<string, FileAccess> {
  const files = new Map<string, FileAccess>();
  for (const access of model.configuration.fileAccesses) {
    const { action, path, argument } = access;
    if (action !== "write" || !rewrites(argument.call) || files.has(path) || looksAtOldFile(model, argument)) continue;
    if (![...guardsOf(argument.call.guard)].some((guard) => looksBack(model, guard, path))) files.set(path, access);
  }
  return files;
}

function* usersOf(model: Model, files: ReadonlyMap<string, FileAccess>): Generator<User> {
  const { steps, targets } = model.configuration;
  for (const step of steps) {
    for (const dependency of step.kind === "rule" ? dependenciesOf(model, step) : []) {
      if (dependency.kind !== "file" || !files.has(dependency.path)) continue;
      if (holdersOf(model, step).length === 0 || runsAtEveryBuild(model, step) || seemsToRunAtEveryBuild(model, step))
        continue;
      yield { path: dependency.path, at: dependency.argument, consequence: "the rule that depends on it runs again" };
    }
  }
  for (const target of targets.filter(isCompiled)) {
    const consequence = `${quote(target.name)} is rebuilt`;
    for (const { path, argument } of sourcesOf(model, target)) {
      if (files.has(path) && compiles(model, target, path)) yield { path, at: argument, consequence };
    }
    // Following includes reads the sources, so it is done only for a header that is still open.
    for (const path of [...files.keys()].filter(isHeader)) {
      const header = headersReachedBy(model, target).get(path);
      if (header?.isCertain) yield { path, at: { span: header.span, call: undefined }, consequence };
    }
  }
}

export const configureWriteTriggersRebuild = defineLintRule({
  id: "configure-write-triggers-rebuild",
  severity: "note",
  precision: "high",
  summary: "A source or a rule's input is rewritten at every configure, so its users are rebuilt for nothing.",
  evidence: "project",

  *check(model): Iterable<Report> {
    const files = rewrittenFiles(model);
    if (files.size === 0) return;
    for (const { path, at, consequence } of usersOf(model, files)) {
      const write = files.get(path)?.argument;
      if (!write) continue;
      yield {
        at: write,
        message: `${quote(path)} gets a new time stamp at every configure, so ${consequence} even if nothing changed.`,
        related: [{ at, label: "it is used here" }],
        help: write.call.values[0]?.startsWith("TOUCH")
          ? "Touch it only under if(NOT EXISTS ...)."
          : "Write it with file(CONFIGURE) or file(GENERATE), which leave an unchanged file alone.",
      };
      files.delete(path);
      if (files.size === 0) return;
    }
  },
});
