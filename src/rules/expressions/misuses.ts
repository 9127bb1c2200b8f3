import { quote } from "../../core/display.js";
import type { Argument } from "../../model/call.js";
import { answeredOnce, type Model } from "../../model/model.js";
import { type Expression, parseExpressions, sourceOf } from "../../parser/expressions.js";
import { flippedChoicesAt } from "../../queries/configuring/flipped-choices.js";
import { hasArtifact } from "../../queries/expressions/artifacts.js";
import { placed } from "../../queries/expressions/index.js";
import { holdersOf } from "../../queries/graph/holders.js";
import { kindOf } from "../calls/checks/problem.js";

export interface Misuse {
  readonly message: string;
  readonly help: string;
}

const NAMES_A_FILE = /^TARGET_(?:LINKER_|SONAME_)?FILE(?:_|$)/;

function fileOfFilelessTarget(model: Model, { name, parameters: [first = []] }: Expression): Misuse | undefined {
  const { configuration } = model;
  const target = NAMES_A_FILE.test(sourceOf(name)) ? configuration.targetsByName.get(sourceOf(first)) : undefined;
  if (!target || target.isImported || target.call.isEmulated || configuration.kind === "sweep") return undefined;
  // An option that chose the kind of target may not go with the one that leads here.
  if (hasArtifact(target) || flippedChoicesAt(model, target.nameArgument).length > 0) return undefined;
  return {
    message: `${sourceOf(name)} asks for the file of ${quote(target.name)}, which is ${kindOf(target)} and has none, so CMake stops.`,
    help: target.type === "OBJECT_LIBRARY" ? "Use $<TARGET_OBJECTS:...>." : "Name the file by its path.",
  };
}

function needsCompiledTarget({ call }: Argument, { name, parameters }: Expression): Misuse | undefined {
  const head = sourceOf(name);
  if (/^(?:\$<)?COMPILE_LANGUAGE\b/.test(head)) {
    const message = "COMPILE_LANGUAGE has no meaning in a command, which compiles nothing, so CMake stops.";
    return { message, help: "Write the flags of the language that is meant, without the condition." };
  }
  // A build event has its target.
  if (call.name !== "add_custom_target" && call.name !== "add_test") return undefined;
  if (head !== "TARGET_PROPERTY" || parameters.length !== 1 || !/^\w+$/.test(sourceOf(parameters[0] ?? [])))
    return undefined;
  return {
    message: "TARGET_PROPERTY names no target, and a command has none of its own, so CMake stops.",
    help: "Write $<TARGET_PROPERTY:target,property>.",
  };
}

const unheldCalls = answeredOnce(
  (model: Model) =>
    new Set(
      model.configuration.steps.flatMap((step) =>
        step.kind === "rule" && holdersOf(model, step).length === 0 ? step.call : [],
      ),
    ),
);

/** Well-formed expressions that do not fit their place. Only the outermost count, since no condition guards them. */
export function misuseIn(model: Model, at: Argument, isCommand: boolean): Misuse | undefined {
  const { parts } = placed(at, parseExpressions);
  const [first, last] = [parts[0], parts.at(-1)];
  if (!isCommand && parts.length === 2 && typeof first === "object" && typeof last === "string" && /^>+$/.test(last))
    return { message: "A generator expression has a '>' too many, which stays as text.", help: "Remove the last '>'." };
  for (const part of parts) {
    if (typeof part === "string") continue;
    const misuse = fileOfFilelessTarget(model, part) ?? (isCommand ? needsCompiledTarget(at, part) : undefined);
    // CMake never looks into a rule that no target holds.
    if (misuse && !unheldCalls(model).has(at.call)) return misuse;
  }
  return undefined;
}
