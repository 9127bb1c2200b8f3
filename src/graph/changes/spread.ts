import { addTo } from "../../core/graphs.js";
import { extensionOf, foldersUpFrom, isWithin, SOURCE_ROOT } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Test } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { declaredBy, effectsOf, lastingWrites } from "../../queries/commands/index.js";
import { holdersOf, isCompiled, linkedTargets, targetFile } from "../../queries/targets/index.js";
import { compiledSourcesOf } from "../headers/compile-settings.js";
import { mayBeIncluded } from "../headers/includes.js";
import { compileOf } from "../order/actions.js";
import { isTarget, type OrderNode, successorsOf } from "../order/order-graph.js";
import { isSymbolic } from "../reads/placeholders.js";
import type { Trigger } from "../reads/triggers.js";
import { followersOf } from "./followers.js";

/** Compiling these writes modules, which the targets that link them import. */
const MAKES_MODULES = /^\.(?:f(?:or|pp|77|90|95|03|08)?|ixx|cppm|ccm|cxxm|mpp|swift|ispc)$/i;

const waitersByNode = answeredOnce((model: Model) => {
  const waiters = new Map<OrderNode, OrderNode[]>();
  const nodes = new Set<OrderNode>(model.configuration.targets);
  for (const node of nodes)
    for (const awaited of successorsOf(model, node)) {
      addTo(waiters, awaited, node);
      nodes.add(awaited);
    }
  return waiters;
});

function makesModules(model: Model, target: Target): boolean {
  return (
    target.fileSets.some(({ type }) => type === "CXX_MODULES") ||
    compiledSourcesOf(model, target).some(({ path }) => MAKES_MODULES.test(extensionOf(path)))
  );
}

/** Follows changed files through one configuration's build. Where it cannot tell, it goes on. */
export class Spread {
  /** Those whose build may give another result. */
  readonly targets = new Set<Target>();
  /** Those, and all that waits for them or is told the path of something changed. They may behave otherwise. */
  readonly behaving = new Set<OrderNode>();
  readonly toldTests = new Set<Test>();
  /** Whether it has reached a file that is there to be opened at run time, such as data or a plug-in. */
  hasRunTimeFile = false;
  private readonly reached = new Set<string | Trigger>();
  private readonly afterUnknown = new Set<OrderNode>();
  private hasOpened = false;

  /** `inert` are files that only those read who are told of them. */
  constructor(
    private readonly model: Model,
    paths: Iterable<string>,
    private readonly inert: ReadonlySet<string>,
  ) {
    for (const path of paths) this.reached.add(path);
    for (const node of this.reached) {
      if (typeof node === "string") this.followFile(node);
      else this.followAction(node);
    }
  }

  private reach(nodes: Iterable<string | Trigger> = []): void {
    for (const node of nodes) this.reached.add(node);
  }

  private followFile(path: string): void {
    const { actions, toldOf, openActions, onlyCompiled } = followersOf(this.model);
    for (const place of foldersUpFrom(path)) {
      this.reach(actions.get(place));
      // A program that knows a folder does not open the code in it.
      if (place !== path && mayBeIncluded(path) && actions.has(path)) continue;
      for (const told of toldOf.get(place) ?? []) {
        if ("words" in told) this.toldTests.add(told);
        else this.behave(told);
      }
    }
    const isIncludable = mayBeIncluded(path) || isWithin(path, SOURCE_ROOT);
    if (this.hasOpened || !isIncludable || onlyCompiled.has(path) || this.inert.has(path)) return;
    this.hasOpened = true;
    this.reach(openActions);
  }

  private followAction(node: Trigger): void {
    const { model } = this;
    this.reach(followersOf(model).actions.get(node));
    if (node.kind === "library") return;
    if (node.kind !== "compile" && node.kind !== "link") {
      this.followStep(node);
      return;
    }
    const { target } = node;
    this.affect(target);
    if (node.kind === "compile" || target.type === "OBJECT_LIBRARY") return;
    this.reached.add(targetFile(model, target));
    const users = (): Target[] =>
      model.configuration.targets.filter((other) => isCompiled(other) && linkedTargets(model, other).includes(target));
    if (makesModules(model, target)) this.reach(users().map((user) => compileOf(model, user)));
    if (target.type === "MODULE_LIBRARY" || (target.type === "SHARED_LIBRARY" && users().length === 0))
      this.hasRunTimeFile = true;
  }

  private followStep(step: Step): void {
    const { model } = this;
    const effects = effectsOf(model, step);
    const written = [...declaredBy(model, step), ...lastingWrites(effects), ...effects.writtenFolders];
    this.reach(written.map(({ path }) => path));
    const { actions } = followersOf(model);
    const isCode = (path: string): boolean => mayBeIncluded(path) && actions.has(path);
    this.hasRunTimeFile ||= written.some((use) => !isCode(use.path) && !isSymbolic(step, use));
    const writesMore = effects.writesUnknown || effects.writtenFolders.length > 0 || step.target?.externalProject;
    for (const holder of holdersOf(model, step)) {
      this.affect(holder);
      // What it writes unseen could be read by whatever comes later.
      if (!writesMore) continue;
      if (isCompiled(holder) && step.kind === "rule") this.reached.add(compileOf(model, holder));
      else this.walkWaiters(holder, this.afterUnknown, (waiter) => this.reached.add(compileOf(model, waiter)));
    }
  }

  private affect(target: Target): void {
    if (!target.isImported) this.targets.add(target);
    this.behave(target);
  }

  /** A custom target may run anything that it waits for. */
  private behave(target: Target): void {
    this.walkWaiters(target, this.behaving, ({ step }) => step && this.reached.add(step));
  }

  private walkWaiters(start: Target, seen: Set<OrderNode>, visit: (target: Target) => void): void {
    const pending: OrderNode[] = [start];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (seen.has(node)) continue;
      seen.add(node);
      if (isTarget(node)) visit(node);
      for (const waiter of waitersByNode(this.model).get(node) ?? []) pending.push(waiter);
    }
  }
}
