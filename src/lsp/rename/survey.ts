import { lowerCase } from "../../core/bytes.js";
import { resolve } from "../../core/paths.js";
import type { Argument, Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import type { CommandNode, ListFile } from "../../parser/syntax.js";
import { evaluate } from "../../pipeline/evaluation.js";
import type { Sources } from "../../workspace/sources.js";
import type { Workspace } from "../../workspace/workspace.js";
import { builtinSlots } from "./code.js";
import { patternOf } from "./occurrences.js";
import { OPENS_TARGET_EXPRESSION, rolesOfSlot } from "./roles.js";
import { type NameKind, Refusal } from "./subject.js";

/** What all configurations do with some names of one kind, however these are spelled. Make it inside a `Context`. */
export class Survey {
  /** By name, the commands that use it. */
  readonly uses: ReadonlyMap<string, Set<CommandNode>>;
  readonly reached = new Set<CommandNode>();
  /** Where one of the variables was read and had no value. */
  readonly unsetReads = new Set<CommandNode>();
  readonly cached = new Set<string>();
  /** The targets of these names, and the commands that install or export them. */
  readonly targets: Pick<Target, "name" | "type" | "isImported" | "properties">[] = [];
  readonly exports: { readonly node: CommandNode; readonly values: readonly string[] }[] = [];
  /** The files and folders that may bring CMake code into an installation. */
  readonly installed = new Set<string>();
  readonly templates = new Set<string>();
  /** Links to one of the names in a configuration in which the project makes no such target. */
  readonly foreignLinks: Argument[] = [];
  readonly topFiles = new Set<string>();
  /** The commands at which CMake would stop. */
  readonly refused = new Map<string, CommandNode>();
  readonly sources: Sources;
  readonly code: readonly ListFile[];
  hasUnseenCode = false;

  constructor(
    workspace: Workspace,
    private readonly kind: NameKind,
    names: readonly string[],
    trees: Map<string, ListFile>,
  ) {
    this.uses = new Map(names.map((name) => [name, new Set()]));
    const wantsCall = (call: Call): boolean => {
      if (kind !== "variable")
        for (const [name, nodes] of this.uses) if (this.isUse(call, name, own)) nodes.add(call.node);
      return false;
    };
    const wantsVariable = (name: string): boolean => kind === "variable" && this.uses.has(name);
    const evaluation = evaluate(workspace, { trees, tracing: { wantsCall, wantsVariable } });
    this.sources = evaluation.sources;
    const heads = this.sources
      .all()
      .flatMap(({ commands }) => commands.filter(({ name }) => /^(?:function|macro)$/.test(name)));
    const own = new Set(heads.map(({ args }) => lowerCase(args[0]?.text ?? "")));
    for (const model of evaluation.modelsAndSweep()) this.add(model);
    const [failure] = this.sources.failures;
    if (failure) throw new Refusal(`the analysis is incomplete: ${failure.message}`);
    this.code = this.sources.code(evaluation.explorer);
  }

  private isUse({ name: command, values }: Call, name: string, own: ReadonlySet<string>): boolean {
    const { kind } = this;
    if (kind === "command" && command === name) return true;
    return values.some((value, at) => {
      if (kind === "command" ? value.length !== name.length : !value.includes(name)) return false;
      return [...value.matchAll(patternOf({ kind, name }))].some(({ index }) => {
        const [before, after] = [value.slice(Math.max(0, index - 60), index), value.charAt(index + name.length)];
        if (OPENS_TARGET_EXPRESSION.test(before)) return !before.endsWith("PROPERTY:") || after === ",";
        if (!/(?:^|[;:,])$/.test(before) || !/^[;>,]?$/.test(after)) return false;
        const slots = builtinSlots(command, values);
        return slots ? rolesOfSlot(slots, values, at).includes(kind) : kind === "target" && !own.has(command);
      });
    });
  }

  private add({ configuration }: Model): void {
    const { trace, calls, fileAccesses, refusals, failures, targetsByName, replay, gaps, root } = configuration;
    const [failure] = failures;
    if (failure) throw new Refusal(`the analysis is incomplete: ${failure.message}`, failure.span);
    for (const [node, { variables }] of trace?.commands ?? []) {
      this.reached.add(node);
      for (const { name, value, isWrite } of variables) {
        this.uses.get(name)?.add(node);
        if (!isWrite && value === undefined) this.unsetReads.add(node);
      }
    }
    for (const name of this.uses.keys()) {
      if (replay?.cached(name) !== undefined) this.cached.add(name);
      const target = this.kind === "target" ? targetsByName.get(name) : undefined;
      if (target) this.targets.push(target);
    }
    for (const { name, node, values, directory } of calls) {
      if (name !== "install" && name !== "export") continue;
      const isForHeaders = values.includes("FILES_MATCHING") && !values.some((value) => value.includes(".cmake"));
      const listed = values.slice(1, values.includes("DESTINATION") ? values.indexOf("DESTINATION") : undefined);
      if (values[0] === "TARGETS") this.exports.push({ node, values });
      else if (!isForHeaders) for (const value of listed) this.installed.add(resolve(directory.source, value));
    }
    for (const { action, path, argument } of fileAccesses)
      if (action === "read" || (action === "track" && argument.call.name.startsWith("configure_")))
        this.templates.add(path);
    if (!trace) return;
    const links = configuration.targets.flatMap(({ properties }) => [
      ...(properties.get("LINK_LIBRARIES") ?? []),
      ...(properties.get("INTERFACE_LINK_LIBRARIES") ?? []),
    ]);
    for (const link of this.kind === "target" ? links : [])
      if (this.uses.has(link.value) && targetsByName.get(link.value)?.call.isEmulated !== false)
        this.foreignLinks.push(link);
    this.topFiles.add(`${root}/CMakeLists.txt`);
    this.hasUnseenCode ||= gaps.some(({ variables }) => variables !== undefined);
    for (const refusal of refusals) {
      const node = refusal.kind === "syntax" ? undefined : ("call" in refusal.at ? refusal.at.call : refusal.at).node;
      if (!node) continue;
      const index = this.sources.parsed.get(node.file.path)?.commands.indexOf(node);
      this.refused.set(`${refusal.kind} ${node.file.path} ${index}`, node);
    }
  }
}
