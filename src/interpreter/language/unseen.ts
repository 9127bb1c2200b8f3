import { lowerCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { derivedHole, ofVariable } from "../../core/holes.js";
import { isAbsolute, normalize } from "../../core/paths.js";
import { type Call, withValue } from "../../model/call.js";
import type { Interpreter } from "../state/interpreter.js";
import { addToProperty } from "../values/properties.js";

const NAME = /^[A-Za-z_]\w*$/;
const ANNOUNCES_RESULT = /OUT|VAR|RESULT/;
/** By their names, these set a target's flags or register its tests. They give it no sources and no order. */
const ONLY_DECORATES = /_discover_tests$|_mark_|sanitizers?$|warnings?$|^ament_target_dependencies$/;

/** Records code that could have done anything: an unseen file, or a directory. */
export function recordUnseenCode(
  run: Interpreter,
  call: Call | undefined,
  description: string,
  paths: true | readonly string[],
): void {
  run.hasUnseenVariables = true;
  run.configuration.gaps.push({ call, description, commands: true, targets: true, variables: true, paths });
}

/** The variables that a command which was not run has probably set: those named first, last, or as a result. */
export function forgetResults(run: Interpreter, { name, values }: Call): void {
  values.forEach((value, at) => {
    const isResult = at === 0 || at === values.length - 1 || ANNOUNCES_RESULT.test(values[at - 1] ?? "");
    if (!NAME.test(value) || (!isResult && !run.isSweep) || run.findTarget(value)) return;
    const known = run.variables.slots.get(value)?.top?.value;
    const unknown = derivedHole(`${name} ${at}`, values, "text", ofVariable(value));
    if (run.isSweep) run.set(value, unknown);
    else if (known !== undefined || !run.cacheEntry(value))
      run.set(value, known?.includes(".") ? `${known};${unknown}` : unknown);
  });
}

function isExternal(patterns: readonly string[], name: string): boolean {
  return patterns
    .map(lowerCase)
    .some((pattern) => (pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern));
}

export function callUnknown(call: Call, run: Interpreter): void {
  forgetResults(run, call);
  const isRefused = !isExternal(run.settings.environment.externalCommands, call.name);
  // The sweep records no refusals by itself, but a misspelled name is one wherever it runs.
  if (isRefused && run.isSweep) run.configuration.refusals.push({ kind: "unknown-command", at: call });
  if (run.isSweep) return;
  if (isRefused) run.record({ kind: "unknown-command", at: call });
  for (const argument of ONLY_DECORATES.test(call.name) ? [] : call.args) {
    const target = run.findTarget(argument.value);
    if (!target || target.isImported) continue;
    const unknown = withValue(argument, derivedHole(call.name, [argument.value], "text", `${call.name}()`));
    for (const property of ["SOURCES", "MANUALLY_ADDED_DEPENDENCIES"])
      addToProperty(target.properties, property, [unknown]);
  }
  run.hasUnseenVariables = true;
  const paths = [run.directory.binary, ...call.values.filter(isAbsolute).map(normalize)];
  run.configuration.gaps.push({
    call,
    description: `the command ${quote(call.name)}`,
    targets: true,
    variables: true,
    paths,
  });
}
