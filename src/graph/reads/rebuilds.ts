import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isOn } from "../../core/truth.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { guardsOf } from "../../model/origins.js";
import type { PathUse } from "../../model/path-use.js";
import type { ReportPlace } from "../../model/report.js";
import { propertyValue, type Step, type Target } from "../../model/targets.js";
import { commandsOf, declaredBy, effectsOf, lastingWrites } from "../../queries/commands/index.js";
import { isCompiled, outputsOf, sourcesOf, targetFile } from "../../queries/targets/index.js";
import type { Write } from "../../shell/effect-log.js";
import { cmakeMode, toolName } from "../../shell/programs.js";
import { compiles, headersReachedBy, mayBeIncluded } from "../headers/includes.js";
import { compileOf, linkOf } from "../order/actions.js";
import { isBuiltByDefault, runsByDefault } from "../order/order.js";
import { isNamedLikePlaceholder, isNeverWritten, isSymbolic } from "./placeholders.js";
import { type Trigger, watchOf } from "./triggers.js";

/**
 * `custom-target`: its commands and events have no outputs that could be up to date.
 * `build-always`: an external project with BUILD_ALWAYS.
 * `symbolic`, `unwritten`: an output of the rule is marked SYMBOLIC, or no command writes it.
 * `own-source`: an event rewrites what its own target compiles, so each build prepares the next.
 */
export interface RebuildCause {
  readonly kind: "custom-target" | "build-always" | "symbolic" | "unwritten" | "own-source";
  /** The output or the source. */
  readonly file?: PathUse;
}

/** A file that gets a new time stamp whenever its step runs. */
export interface Rewrite extends PathUse {
  readonly step: Step;
  /** None where the step only declares the file. */
  readonly write: Write | undefined;
  /** False where the program may leave an unchanged file alone. */
  readonly isCertain: boolean;
}

/** Something that is done again because of a step that always runs. */
export interface Repetition<Subject> {
  readonly subject: Subject;
  /** The first file on the way there that is really written. None where only outputs that never exist lead there. */
  readonly rewrite: Rewrite | undefined;
  /** Where the subject takes in the file that makes it run. */
  readonly at: ReportPlace;
  readonly isCertain: boolean;
}

/** A step that runs at every default build, and all that follows from it, nearest first. */
export interface Rebuild {
  readonly step: Step;
  readonly cause: RebuildCause;
  readonly rules: readonly Repetition<Step>[];
  readonly compiled: readonly Repetition<Target>[];
  readonly linked: readonly Repetition<Target>[];
}

const TESTS_FILES = /^(?:cmp|diff|test|\[|compare_files)$/;
const KEEPS_TIME = /^(?:-[a-zA-Z]*[apuC][a-zA-Z]*|--preserve.*|--compare)$/;

function isUnderCondition({ call }: Argument): boolean {
  return [...guardsOf(call.guard)].some(({ passedAt }) => passedAt === undefined);
}

function leavesAlone({ manner, invocation: { program, words }, inScript }: Write): boolean {
  if (manner === "if-changed") return true;
  if (inScript?.call.name === "file" && /^(?:COPY|INSTALL)$/.test(inScript.call.values[0] ?? "")) return true;
  const tool = toolName(program.value);
  if (tool === "rsync" || words.some(({ value }) => /if[-_](?:changed|different)/i.test(value))) return true;
  return (tool === "cp" || tool === "install") && words.some(({ value }) => KEEPS_TIME.test(value));
}

const rewritesOf = answeredPer((model, step: Step): readonly Rewrite[] => {
  const effects = effectsOf(model, step);
  const compares = commandsOf(model, step).some((each) =>
    TESTS_FILES.test(cmakeMode(each) ?? toolName(each.program.value)),
  );
  const rewrites = new Map<string, Rewrite>();
  for (const write of lastingWrites(effects)) {
    const { path, argument, order, inScript, isGuess } = write;
    const isRemovedFirst = effects.removes.some((use) => use.path === path && use.order < order);
    if (hasHole(path) || (leavesAlone(write) && !isRemovedFirst) || rewrites.get(path)?.isCertain) continue;
    const isCertain = !isGuess && !compares && !(inScript && isUnderCondition(inScript));
    rewrites.set(path, { path, argument, step, write, isCertain });
  }
  const seen = new Set(effects.writes.map(({ path }) => path));
  for (const { path, argument } of effects.writesUnknown ? declaredBy(model, step) : [])
    if (!seen.has(path) && !isSymbolic(step, { path, argument }))
      rewrites.set(path, { path, argument, step, write: undefined, isCertain: false });
  return [...rewrites.values()];
});

function absentOutputsOf(model: Model, rule: Step): PathUse[] {
  return outputsOf(model, rule).filter(
    (output) => isNeverWritten(model, rule, output) || isNamedLikePlaceholder(model, rule, output),
  );
}

function causeOf(model: Model, step: Step): RebuildCause | undefined {
  const { kind, target, commands } = step;
  if (kind === "rule") {
    const [file] = absentOutputsOf(model, step);
    return file && { kind: isSymbolic(step, file) ? "symbolic" : "unwritten", file };
  }
  if (!target) return undefined;
  if (kind === "target" && target.externalProject)
    return isOn(propertyValue(target.properties, "_EP_BUILD_ALWAYS")) ? { kind: "build-always" } : undefined;
  if (commands.length === 0) return undefined;
  if (target.type === "UTILITY") return { kind: "custom-target" };
  const file = rewritesOf(model, step).find(({ path, isCertain }) => isCertain && compiles(model, target, path));
  return file && { kind: "own-source", file };
}

const builtTargets = answeredOnce((model: Model) =>
  model.configuration.targets.filter((target) => isCompiled(target) && isBuiltByDefault(model, target)),
);

/** What each file, compile and link of the default build sets off. A step acts only through the files that it writes. */
const followers = answeredOnce((model: Model): ReadonlyMap<string | Trigger, readonly Trigger[]> => {
  const index = new Map<string | Trigger, Trigger[]>();
  const rules = model.configuration.steps.filter((step) => step.kind === "rule" && runsByDefault(model, step));
  const nodes = new Set<Trigger>([...rules, ...builtTargets(model).map((target) => linkOf(model, target))]);
  for (const node of nodes) {
    const { files, actions } = watchOf(model, node);
    for (const path of files) addTo(index, path, node);
    for (const action of actions) {
      if ("commands" in action) continue;
      addTo(index, action, node);
      nodes.add(action);
    }
  }
  return index;
});

type Trail = Omit<Repetition<unknown>, "subject">;

function consequencesOf(model: Model, step: Step): Pick<Rebuild, "rules" | "compiled" | "linked"> {
  const reached = new Map<string | Trigger, Trail>();
  const queue: [string | Trigger, Trail][] = [];
  const reach = (node: string | Trigger, trail: Trail): void => {
    const known = reached.get(node);
    if (node === step || (known && (known.isCertain || !trail.isCertain))) return;
    reached.set(node, trail);
    queue.push([node, trail]);
  };
  const run = (each: Step, { rewrite, isCertain }: Omit<Trail, "at">): void => {
    for (const { path, argument } of each.kind === "rule" ? absentOutputsOf(model, each) : [])
      reach(path, { rewrite, at: argument, isCertain });
    for (const own of rewritesOf(model, each)) {
      // A rule that follows a changed file is taken to write its outputs.
      const isSure = own.isCertain || (rewrite !== undefined && !own.write);
      reach(own.path, { rewrite: rewrite ?? own, at: own.argument, isCertain: isCertain && isSure });
    }
  };
  run(step, { rewrite: undefined, isCertain: true });
  for (const [node, trail] of queue) {
    if (typeof node !== "string" && node.kind === "rule") run(node, trail);
    if (typeof node !== "string" && node.kind === "link") reach(targetFile(model, node.target), trail);
    for (const next of followers(model).get(node) ?? []) {
      if (typeof node !== "string" || next.kind !== "compile") reach(next, trail);
      else {
        const source = sourcesOf(model, next.target).find(({ path }) => path === node);
        // A header that is only listed counts where it is included.
        if (!source || compiles(model, next.target, node) || !mayBeIncluded(node))
          reach(next, { ...trail, at: source?.argument ?? next.target.nameArgument });
      }
    }
    if (typeof node !== "string" || !mayBeIncluded(node)) continue;
    for (const target of builtTargets(model)) {
      const header = headersReachedBy(model, target).get(node);
      if (!header) continue;
      const at = { span: header.span, call: undefined };
      reach(compileOf(model, target), { ...trail, at, isCertain: trail.isCertain && header.isCertain });
    }
  }
  const found = {
    rules: [] as Repetition<Step>[],
    compiled: [] as Repetition<Target>[],
    linked: [] as Repetition<Target>[],
  };
  for (const [node, trail] of reached) {
    if (typeof node === "string") continue;
    if (node.kind === "rule") found.rules.push({ ...trail, subject: node });
    else if (node.kind === "compile") found.compiled.push({ ...trail, subject: node.target });
    else if (node.kind === "link" && node.target.type !== "OBJECT_LIBRARY")
      found.linked.push({ ...trail, subject: node.target });
  }
  return found;
}

/** What runs at every default build although nothing has changed, why, and what is done again because of it. */
export const rebuildsOf = answeredOnce((model: Model): readonly Rebuild[] =>
  model.configuration.steps.flatMap((step) => {
    const cause = runsByDefault(model, step) ? causeOf(model, step) : undefined;
    return cause ? { step, cause, ...consequencesOf(model, step) } : [];
  }),
);
