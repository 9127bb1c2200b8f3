import { lowerCase } from "../../core/bytes.js";
import { hold, PER_COMMAND, spend } from "../../core/effort.js";
import { hasHole, hasUnknownLength } from "../../core/holes.js";
import { LIMITS, LimitExceeded } from "../../core/limits.js";
import { isOff } from "../../core/truth.js";
import { type Argument, Call, type CallSite, callOf, type Place } from "../../model/call.js";
import type { Configuration, Directory, Refusal, Test } from "../../model/configuration.js";
import type { Keywords } from "../../model/keywords.js";
import { type Choice, type Guard, type Lack, REPOSITORY } from "../../model/origins.js";
import type { Properties, Target } from "../../model/targets.js";
import type { Arm, BlockNode, CommandNode, IfNode, Statement } from "../../parser/syntax.js";
import type { Grant } from "../choices/budget.js";
import type { Flips } from "../choices/choices.js";
import type { BuildTree } from "./build-tree.js";
import { CallLog, heldBy } from "./call-log.js";
import type { Callable } from "./callable.js";
import type { DeferredCall } from "./deferred-call.js";
import { Expander, type Substitution } from "./expansion.js";
import { forwardedArguments } from "./forwarding.js";
import { failureAtLimit } from "./limit-failure.js";
import { newConfiguration, newDirectory, type RunInputs } from "./new-records.js";
import { PolicySet } from "./policies.js";
import type { CommandTable, Run } from "./run.js";
import { Scope } from "./scope.js";
import { TargetNames } from "./target-names.js";
import { Tracer } from "./tracer.js";

/** A command that needs more of the interpreter than `Run` shows. */
export type CoreCommand = (call: Call, run: Interpreter) => void;
export type CoreCommandTable = Readonly<Record<string, CoreCommand>>;

/** The statements and commands that a run is handed, since each of them needs the run in turn. */
export interface Language {
  runIf(run: Interpreter, block: IfNode): void;
  runBlock(run: Interpreter, block: BlockNode): void;
  evaluateCondition(run: Interpreter, test: Call): boolean;
  includeFile(run: Interpreter, call: Call, path: string, hasPolicyScope: boolean): boolean;
  runProjectStub(name: string, call: Call, run: Interpreter): boolean;
  refuseUnclosedPush(run: Interpreter): void;
  builtinCommand(name: string): CoreCommand | undefined;
  onlyComputes(name: string): boolean;
  readonly runDamaged: CoreCommand;
  readonly callUnknown: CoreCommand;
}

/** Is told of the branches that a run takes, to find the flips that would take the others. */
export interface BranchWatcher {
  readonly escapes: Map<CommandNode, Flips[]>;
  noteBranch(
    run: Interpreter,
    block: IfNode,
    taken: Arm | undefined,
    outer: Guard | undefined,
    consulted: readonly Choice[],
  ): void;
}

export interface RunSettings extends RunInputs {
  /** None where no other run will follow from this one. */
  readonly steering?: BranchWatcher;
  /** If given, the run is of no use after any other fatal error, and ends soon after it. */
  readonly tolerated?: ReadonlySet<CommandNode> | undefined;
}

interface Definition {
  readonly run: CoreCommand;
  readonly isMacro?: boolean;
  /** A function or macro of the project's, whose calls the model does not keep. */
  readonly isOwn: boolean;
}

/** A project's checks stand close together, so a doomed run goes on this far to learn of the others. */
const COMMANDS_AFTER_FATAL_ERROR = 1000;

class RunAbandoned extends Error {}

/** Runs one configuration. */
export class Interpreter extends Scope implements Run, CallSite {
  readonly configuration: Configuration;
  readonly files: BuildTree;
  readonly targetNames: TargetNames;
  readonly expander = new Expander(this);
  readonly definitions = new Map<string, Definition>();
  readonly globalProperties: Properties = new Map();
  directory: Directory;
  policies = PolicySet.lenient();
  /** What was done to the policies in the scopes that are open, since a function's changes reach its caller. */
  readonly policyChanges: ((policies: PolicySet) => PolicySet)[] = [];
  minimumVersion: string | undefined = undefined;
  caller: Call | undefined = undefined;
  substitution: Substitution | undefined = undefined;
  /** Set by `return()`, `break()` and `continue()` until the block that they leave takes it. */
  signal: "return" | "break" | "continue" | undefined = undefined;
  /** The variables of a pending `return(PROPAGATE)`. */
  propagated: readonly string[] = [];
  /** The calls that wait for the end of each directory that is open. */
  readonly deferred = new Map<Directory, DeferredCall[]>();
  /** How many ids for deferred calls were made up. */
  deferredIds = 0;
  /** The calls of `message` at which CMake would have stopped. */
  readonly fatalErrors: Call[] = [];
  /** Those of the file, function or macro that is running: none of them can pop what another has pushed. */
  pushedPolicies: { readonly policies: PolicySet; readonly changes: number; readonly call: Call }[] | undefined =
    undefined;
  /** The function or macro that is running. */
  callable: Callable | undefined = undefined;
  readonly testsByName = new Map<string, Test>();
  readonly linkSignatures = new Map<Target, "plain" | "keyword">();
  /** By scope and name, as in "target LABELS". */
  readonly definedProperties = new Map<
    string,
    { name: string; isInherited: boolean; variable: string | undefined; keywords: Keywords }
  >();
  /** The loops, and the function calls, that the current command stands in. */
  loopDepth = 0;
  functionDepth = 0;
  /** The commands run so far. */
  steps = 0;
  /** What they cost, in plain commands. */
  work = 0;
  private readonly log: CallLog;
  private lastStep = Infinity;
  private callDepth = 0;
  private node: CommandNode | undefined = undefined;

  constructor(
    readonly settings: RunSettings,
    readonly language: Language,
  ) {
    super(settings.choices, settings.flips, settings.coverage.ownedNames);
    this.files = settings.files;
    this.files.isArchive = () => this.lacks(REPOSITORY, false);
    this.isSweep = settings.kind === "sweep";
    this.isScript = settings.kind === "script";
    this.configuration = newConfiguration(settings, this.decisions.world, this.variables);
    if (settings.environment.tracing && !this.isSweep && !this.isScript) {
      this.tracer = new Tracer(settings.environment.tracing);
      this.configuration.trace = this.tracer;
    }
    this.observedVariables = this.configuration.observed?.variables;
    this.log = new CallLog(this.configuration);
    this.targetNames = new TargetNames(this.configuration);
    this.directory = newDirectory(settings.root, settings.root, undefined, this.policies);
  }

  /** Runs `work`, and turns a limit that it meets into a failure of the configuration. */
  withinLimits({ allowance, own, most }: Grant, work: () => void): boolean {
    try {
      this.work = allowance.meter(own, most, work);
      return true;
    } catch (error) {
      if (error instanceof RunAbandoned) return true;
      const failure = failureAtLimit(error, this.node, this.caller);
      if (!failure) throw error;
      this.configuration.failures.push(failure);
      return false;
    }
  }

  execute(body: readonly Statement[]): void {
    for (let at = 0; at < body.length; at++) {
      const statement = body[at] as Statement;
      if (statement.kind === "command") this.runCommand(statement);
      else if (statement.kind === "if") this.language.runIf(this, statement);
      else this.language.runBlock(this, statement);
      if (this.signal === undefined) continue;
      if (!this.isSweep) return;
      this.signal = undefined;
    }
  }

  count(node: CommandNode): void {
    this.node = node;
    if (++this.steps > this.lastStep) throw new RunAbandoned();
    spend(1 + node.args.length / PER_COMMAND.elements);
  }

  noteFatalError(call: Call): void {
    this.fatalErrors.push(call);
    const { tolerated, steering } = this.settings;
    if (tolerated?.has(call.node) === false)
      this.lastStep = Math.min(this.lastStep, this.steps + (steering ? COMMANDS_AFTER_FATAL_ERROR : 0));
  }

  /** Counts a command as run, and expands it. */
  begin(node: CommandNode): Call | undefined {
    this.count(node);
    this.settings.coverage.reach(node);
    this.tracer?.enter(node);
    const watch = this.tracer && this.settings.environment.tracing?.watch;
    if (watch?.isAt(node)) this.get(watch.name);
    const call = this.expander.expand(node);
    if (call) this.tracer?.call(call);
    this.current = call;
    return call;
  }

  private runCommand(node: CommandNode): void {
    const call = this.begin(node);
    if (call && node.isDamaged) this.language.runDamaged(call, this);
    else if (call) this.dispatch(call);
  }

  dispatch(call: Call): void {
    const definition = this.definitions.get(call.name);
    const command = definition?.run ?? this.language.builtinCommand(call.name);
    // Binding an argument costs about as much as setting a variable.
    if (definition?.isOwn) spend(1 + call.values.length);
    if (!command) hold(heldBy(call, this.language.onlyComputes(call.name)));
    if (command && !definition?.isOwn) this.keep(call);
    (command ?? this.language.callUnknown)(call, this);
  }

  /** Adds a call to the model, as `Configuration.calls` describes. */
  keep(call: Call): void {
    this.log.keep(call, this.language.onlyComputes(call.name));
  }

  /** Runs `work` as the inside of `call`: a function, a macro, a file or a directory. */
  inside(call: Call | undefined, substitution: Substitution | undefined, work: () => void): void {
    if (++this.callDepth > LIMITS.callDepth) {
      throw new LimitExceeded(
        `calls, includes and subdirectories go deeper than the limit of ${LIMITS.callDepth}`,
        call?.node,
      );
    }
    const { caller, guard, reads, substitution: outer, pushedPolicies } = this;
    this.pushedPolicies = undefined;
    this.caller = call;
    this.substitution = substitution;
    work();
    this.language.refuseUnclosedPush(this);
    this.pushedPolicies = pushedPolicies;
    this.caller = caller;
    this.guard = guard;
    this.reads = reads;
    this.substitution = outer;
    this.current = call;
    this.callDepth--;
  }

  /** The call that results where `call` hands arguments on to another command. */
  forward(call: Call, name: string, args: readonly (Argument | string)[]): Call {
    const { values, expansions } = forwardedArguments(call.node, args);
    spend(1 + values.length / PER_COMMAND.elements);
    return new Call(call.node, name, values, expansions, ++this.steps, this);
  }

  emulate(call: Call, name: string, args: readonly (Argument | string)[]): void {
    const emulated = this.forward(call, name, args);
    emulated.isEmulated = true;
    (this.language.builtinCommand(name) ?? this.definitions.get(name)?.run)?.(emulated, this);
  }

  include(call: Call, path: string): boolean {
    return this.language.includeFile(this, call, path, true);
  }

  standInForProject(call: Call, name: string): boolean {
    return this.language.runProjectStub(name, call, this);
  }

  holds(call: Call, words: readonly (Argument | string)[]): boolean {
    const test = this.forward(call, "if", words);
    test.isEmulated = true;
    return this.language.evaluateCondition(this, test);
  }

  isTrue(value: string): boolean {
    return value.length > 64 ? !value.endsWith("-NOTFOUND") : !isOff(this.decisions.assume(value));
  }

  lacks(lack: Lack, isRequired: boolean): boolean {
    return !hasHole(lack.name) && this.decisions.lacks(lack, isRequired);
  }

  findTarget(name: string): Target | undefined {
    return this.targetNames.find(name, this.directory);
  }

  hasNarrowGapForTarget(name: string): boolean {
    const folded = lowerCase(name);
    spend(this.configuration.gaps.length / PER_COMMAND.comparisons);
    return this.configuration.gaps.some(
      ({ targets }) => targets !== true && targets?.some((prefix) => folded.startsWith(prefix)),
    );
  }

  hasCommand(name: string): boolean {
    const folded = lowerCase(name);
    return this.definitions.has(folded) || this.language.builtinCommand(folded) !== undefined;
  }

  isMacro(name: string): boolean {
    return this.definitions.get(lowerCase(name))?.isMacro === true;
  }

  defineCommands(commands: CommandTable): void {
    for (const [name, run] of Object.entries(commands)) this.definitions.set(name, { run, isOwn: false });
  }

  refuse(at: Place, message: string, help?: string): void {
    const call = callOf(at);
    // The sweep takes arms that exclude each other, so a value there proves nothing.
    if (this.isSweep || call.isEmulated || call.values.some(hasUnknownLength)) return;
    this.record({ kind: "arguments", at, message, reads: this.reads, ...(help && { help }) });
  }

  record(refusal: Refusal): void {
    if (this.decisions.probe || (refusal.kind !== "syntax" && this.isSweep)) return;
    if ("at" in refusal && !(refusal.at instanceof Call) && refusal.kind !== "arguments" && hasHole(refusal.at.value))
      return;
    this.log.refuse(refusal);
  }
}
