import { isOff } from "../../core/truth.js";
import { type Expression, parseExpressions, sourceOf } from "../../parser/expressions.js";
import { flippedChoicesAt } from "../../queries/configuring/index.js";
import { hasArtifact, placed } from "../../queries/expressions/index.js";
import { holdersOf } from "../../queries/targets/index.js";
import { kindOf, unseenBefore } from "../calls/checks/problem.js";
import {
  type Argument,
  answeredOnce,
  asHole,
  doubtIf,
  type Guess,
  type Model,
  type Place,
  propertyValue,
  quote,
  type Report,
  type Target,
} from "../shared/index.js";

type Misuse = Omit<Report, "at">;

/** For what is wrong only through a choice that is made elsewhere. */
export function mayContradict(applies: boolean, at?: Place): Guess[] {
  return doubtIf(applies, "other-configuration", "The choices that lead here may not be meant to go together.", at);
}

function has(target: Target, ...names: string[]): boolean {
  return names.some((name) => !isOff(propertyValue(target.properties, name)));
}

interface Demand {
  readonly expressions: RegExp;
  /** What they ask for. */
  readonly part: string;
  isMetBy(target: Target): boolean;
  readonly help?: string;
}

/** What expressions need of the target that they name. */
const DEMANDS: readonly Demand[] = [
  {
    expressions: /^TARGET_(?:\w+_)?FILE(?:_|$)/,
    part: "file",
    isMetBy: (target) => target.isImported || hasArtifact(target),
  },
  {
    expressions: /^TARGET_LINKER_(?:IMPORT_)?FILE/,
    part: "file to link",
    isMetBy: (target) => target.isImported || target.type !== "EXECUTABLE" || has(target, "ENABLE_EXPORTS"),
    help: "Use $<TARGET_FILE:...>.",
  },
  {
    expressions: /^TARGET_SONAME_/,
    part: "soname",
    isMetBy: ({ type, isImported }) => isImported || type === "SHARED_LIBRARY",
    help: "Use $<TARGET_FILE:...>.",
  },
  {
    expressions: /^TARGET_PDB_/,
    part: "debug database",
    isMetBy: ({ isImported, type }) => !isImported && type !== "STATIC_LIBRARY",
  },
  {
    expressions: /^TARGET_LINKER_LIBRARY_/,
    part: "library file",
    isMetBy: ({ type }) => type !== "EXECUTABLE",
    help: "Use $<TARGET_FILE:...>.",
  },
  {
    expressions: /^TARGET_BUNDLE_/,
    part: "bundle",
    isMetBy: (target) => !target.isImported && has(target, "MACOSX_BUNDLE", "FRAMEWORK", "BUNDLE"),
    help: "Use $<TARGET_FILE_DIR:...>.",
  },
  {
    expressions: /^TARGET_RUNTIME_DLL/,
    part: "libraries needed at run time",
    isMetBy: ({ type }) => /^(?:EXECUTABLE|SHARED|MODULE)/.test(type),
    help: "Name the executable or shared library that links it.",
  },
  {
    expressions: /^TARGET_OBJECTS$/,
    part: "object files",
    isMetBy: ({ type }) => type !== "INTERFACE_LIBRARY" && type !== "UTILITY",
    help: "Name a target that compiles sources.",
  },
];

function wrongKindOfTarget(model: Model, { name, parameters: [first = []] }: Expression): Misuse | undefined {
  const { configuration } = model;
  const expression = sourceOf(name);
  const target = expression.startsWith("TARGET_") ? configuration.targetsByName.get(sourceOf(first)) : undefined;
  if (!target || target.call.isEmulated || configuration.kind === "sweep") return undefined;
  if (target.call.values[1] === "ALIAS" || asHole(target.call.values[1] ?? "")) return undefined;
  const demand = DEMANDS.find(({ expressions, isMetBy }) => expressions.test(expression) && !isMetBy(target));
  if (!demand) return undefined;
  const isChosen = flippedChoicesAt(model, target.nameArgument).length > 0;
  const restsOnProperty = demand.part === "bundle" || demand.part === "file to link";
  const usual = target.type === "OBJECT_LIBRARY" ? "Use $<TARGET_OBJECTS:...>." : "Name the file by its path.";
  return {
    message: `CMake stops: ${expression} asks for the ${demand.part} of ${quote(target.name)}, which is ${kindOf(target)} and has none.`,
    help: demand.help ?? usual,
    premises: [
      ...(restsOnProperty ? unseenBefore(model, undefined, "set the property") : []),
      ...mayContradict(isChosen, target.call),
    ],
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
    return {
      message: "A '>' stays in the value as text, because the generator expression has a '>' too many.",
      help: "Remove the last '>'.",
      harm: { effect: "wrong-value" },
    };
  for (const part of parts) {
    if (typeof part === "string") continue;
    const misuse = wrongKindOfTarget(model, part);
    // CMake never looks into a rule that no target holds.
    if (misuse && !unheldCalls(model).has(at.call)) return misuse;
  }
  return undefined;
}
