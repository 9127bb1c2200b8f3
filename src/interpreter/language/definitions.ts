import { lowerCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { hold } from "../../core/effort.js";
import { asHole, hole } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import { parentOf } from "../../core/paths.js";
import { lineOf } from "../../core/positions.js";
import type { Call } from "../../model/call.js";
import { giveUp } from "../../model/giving-up.js";
import type { Origin } from "../../model/origins.js";
import type { BlockNode } from "../../parser/syntax.js";
import type { Callable } from "../state/callable.js";
import type { CoreCommand, Interpreter } from "../state/interpreter.js";
import { inputHole } from "../state/scope.js";
import { inUnknownDirectory } from "./list-files.js";
import { finishReturn } from "./returns.js";

type Bind = (name: string, value: string, origin: Origin | undefined) => void;

const MOST_CALLS_ON_UNKNOWNS = 6;
const ARGV_NAMES: string[] = [];

function bindArguments({ parameters }: Callable, call: Call, all: Origin | undefined, bind: Bind): void {
  const { values } = call;
  call.forEachValue((value, _node, origin, at) => {
    ARGV_NAMES[at] ??= `ARGV${at}`;
    bind(ARGV_NAMES[at], value, origin);
    if (at < parameters.length) bind(parameters[at] ?? "", value, origin);
  });
  // A hole may stand for the arguments that are lacking.
  for (let at = values.length; at < parameters.length; at++)
    bind(parameters[at] ?? "", inputHole(parameters[at] ?? ""), undefined);
  const joined = values.join(";");
  checkValueSize(joined.length);
  bind("ARGC", String(values.length), undefined);
  bind("ARGV", joined, all);
  bind("ARGN", parameters.length === 0 ? joined : values.slice(parameters.length).join(";"), all);
}

function runFunction(run: Interpreter, callable: Callable, call: Call): void {
  const { variables, loopDepth } = run;
  variables.openScope();
  bindArguments(callable, call, run.reads, (name, value, origin) => {
    const slot = variables.slot(name);
    slot.wasAssigned = true;
    variables.bind(slot, value, origin);
  });
  run.provide("CMAKE_CURRENT_FUNCTION", callable.name);
  run.provide("CMAKE_CURRENT_FUNCTION_LIST_FILE", callable.file);
  run.provide("CMAKE_CURRENT_FUNCTION_LIST_DIR", parentOf(callable.file));
  run.provide("CMAKE_CURRENT_FUNCTION_LIST_LINE", callable.line);
  run.loopDepth = 0;
  run.functionDepth++;
  run.inside(call, callable.substitution, () => {
    run.execute(callable.block.body);
    finishReturn(run, true);
  });
  run.functionDepth--;
  run.loopDepth = loopDepth;
  variables.closeScope();
}

function runMacro(run: Interpreter, callable: Callable, call: Call): void {
  const values = new Map<string, { value: string; origin: Origin | undefined }>();
  const keepsBackslashes = call.policies.isNew("CMP0219");
  bindArguments(callable, call, run.reads, (name, value, origin) => {
    values.set(name, { value: keepsBackslashes ? value.replaceAll("\\", "\\\\") : value, origin });
  });
  run.inside(call, { values, outer: callable.substitution }, () => run.execute(callable.block.body));
}

/** Whether a function has called itself again and again, each time with an unknown, which may never end. */
function descendsIntoUnknown(call: Call): boolean {
  if (!call.values.some(asHole)) return false;
  let depth = 0;
  for (let outer = call.caller; outer; outer = outer.caller) {
    if (outer.name === call.name && outer.values.some(asHole) && ++depth === MOST_CALLS_ON_UNKNOWNS) return true;
  }
  return false;
}

function commandFor(callable: Callable): CoreCommand {
  return (call, run) => {
    if (descendsIntoUnknown(call)) {
      giveUp("a recursion on unknown values", run.configuration, call);
      return;
    }
    const { parameters, name, block } = callable;
    if (call.values.length < parameters.length) {
      const lacking = parameters.slice(call.values.length).join(" ");
      run.refuse(
        call,
        `${quote(name)} takes at least ${parameters.length} argument(s) and gets ${call.values.length}.`,
        `Pass a value for ${quote(lacking)}, in quotes if it can be empty.`,
      );
    }
    // What the body changes reaches the caller too, as in CMake, where the scope of a call's policies is weak.
    const { policies, callable: outer } = run;
    run.callable = callable;
    const changesBefore = run.policyChanges.length;
    run.policies = callable.policies;
    if (block.kind === "function") runFunction(run, callable, call);
    else runMacro(run, callable, call);
    run.policies = policies;
    run.callable = outer;
    if (run.policyChanges.length === changesBefore) return;
    for (const change of run.policyChanges.slice(changesBefore)) run.policies = change(run.policies);
  };
}

/** The sweep runs a body where it is defined, with holes for its arguments. */
function sweepBody(run: Interpreter, { block, parameters, file }: Callable): void {
  const { guard } = run;
  inUnknownDirectory(run, () => {
    for (const name of [...parameters, "ARGC", "ARGV", "ARGN"]) run.provide(name, inputHole(name));
    run.provide("CMAKE_CURRENT_FUNCTION_LIST_DIR", parentOf(file));
    run.provide("CMAKE_CURRENT_LIST_DIR", hole("calling list", { kind: "path", label: "${CMAKE_CURRENT_LIST_DIR}" }));
    run.functionDepth++;
    run.execute(block.body);
    run.functionDepth--;
  });
  run.guard = guard;
}

export function define(run: Interpreter, block: BlockNode): void {
  const call = run.begin(block.head);
  if (!call) return;
  run.keep(call);
  const [name, ...parameters] = call.values;
  if (name === undefined) return;
  const callable = {
    block,
    name,
    parameters,
    policies: run.policies,
    substitution: run.substitution,
    file: block.head.file.path,
    line: String(lineOf(block.head.file, block.head.start)),
  };
  const folded = lowerCase(name);
  if (!run.definitions.has(folded)) hold(1000 + name.length);
  // A stub describes only some of a package's commands, so a name that is like one of them is no typo.
  if (!call.isEmulated) run.configuration.definedCommands.add(folded);
  if (run.isSweep) {
    sweepBody(run, callable);
    return;
  }
  const builtin = run.language.builtinCommand(folded);
  const previous = run.definitions.get(folded) ?? (builtin && { run: withName(folded, builtin), isOwn: true });
  if (previous) run.definitions.set(`_${folded}`, previous);
  run.definitions.set(folded, { run: commandFor(callable), isOwn: true, isMacro: block.kind === "macro" });
}

/** The built-in command behind a wrapper, called as `_name`. The model knows it by its own name. */
function withName(name: string, builtin: CoreCommand): CoreCommand {
  return (call, run) => {
    const renamed = run.forward(call, name, call.args);
    run.keep(renamed);
    builtin(renamed, run);
  };
}
