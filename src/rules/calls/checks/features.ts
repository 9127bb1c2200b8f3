import { lowerCase } from "../../../core/bytes.js";
import { remembered } from "../../../core/lazy.js";
import { releaseNumber } from "../../../core/versions.js";
import {
  commandSince,
  expressionSince,
  moduleCommandSince,
  moduleSince,
  OLDEST_VERSION,
  policySince,
  toolSince,
} from "../../../knowledge/cmake-names.js";
import { type Form, matchForm } from "../../../knowledge/signatures.js";
import { type Expression, expressionsIn, hasExpression, sourceOf } from "../../../parser/expressions.js";
import { commandsAfter } from "../../../queries/code/index.js";
import { placed } from "../../../queries/expressions/index.js";
import { toolName } from "../../../shell/programs.js";
import {
  answeredFromText,
  answeredOnce,
  Call,
  callOf,
  hasHole,
  type Model,
  type Place,
  partsOf,
} from "../../shared/index.js";
import { placeAt, targetBefore } from "./problem.js";

/** A use of something that a certain release added. */
export interface FeatureUse {
  readonly at: Place;
  /** Such as "the keyword FILE_SET of target_sources()". */
  readonly feature: string;
  readonly since: string;
  /** An older release goes on as if it were not there. */
  readonly isPassedOver?: boolean | undefined;
  /** In a custom command or target, an older release configures all the same, and the step fails when it runs. */
  readonly isPartOfStep?: boolean | undefined;
}

type Dated = Omit<FeatureUse, "since"> & { readonly since: string | undefined };

/** These only carry an expression on, or look at its text. */
const CARRIES_TEXT =
  /^(?:set|list|string|if|elseif|while|foreach|message|option|cmake_parse_arguments|cmake_language)$/;

/** The releases from which these take several parameters. */
const SEVERAL_PARAMETERS: readonly (readonly [RegExp, string])[] = [
  [/^CONFIG$/, "3.19"],
  [/^(?:PLATFORM_ID|COMPILE_LANGUAGE|\w+_COMPILER_ID)$/, "3.15"],
];

const REFUSES_OLDER = /^(?:CMAKE_VERSION VERSION_LESS|NOT CMAKE_VERSION VERSION_GREATER_EQUAL) (\d[\d.]*)$/;

/** The version below which this `if` ends in a fatal error. */
function versionCheckedBy(model: Model, { node }: Call): string | undefined {
  if (!node.args.some(({ text }) => text.includes("CMAKE_VERSION"))) return undefined;
  const condition = node.args.map(({ text }) => text.replace(/["${}]/g, "")).join(" ");
  const [next] = commandsAfter(model, node);
  return next?.name === "message" && next.args[0]?.text === "FATAL_ERROR"
    ? REFUSES_OLDER.exec(condition)?.[1]
    : undefined;
}

function versionDemandedBy(model: Model, call: Call): string | undefined {
  const { name, values, args } = call;
  if (name === "if") return versionCheckedBy(model, call);
  if ((name !== "cmake_minimum_required" && name !== "cmake_policy") || values[0] !== "VERSION") return undefined;
  // Asking for the running version requires nothing.
  return /CMAKE_(?:MINOR_)?VERSION/.test(args[1]?.node.text.split("...")[0] ?? "")
    ? undefined
    : values[1]?.split("...")[0];
}

/** The oldest release that gets as far as each call which raises the requirement, in the order of the calls. */
const requirements = answeredOnce((model: Model) => {
  const rising: { order: number; release: number; minimum: string }[] = [];
  for (const call of model.configuration.calls) {
    const minimum = versionDemandedBy(model, call);
    if (minimum === undefined) continue;
    const [release, before] = [hasHole(minimum) ? Infinity : releaseNumber(minimum), rising.at(-1)?.release ?? 0];
    // A check demands nothing of the releases that never get to it.
    const isEvaded = call.name === "if" && (before === 0 || (call.guard?.versionFloor ?? 0) > before);
    if (release > before && !isEvaded) rising.push({ order: call.order, release, minimum });
  }
  return rising;
});

/** The highest minimum that was required before a call. A subdirectory that asks for less cannot lower it. */
function requiredRelease(model: Model, call: Call): number | undefined {
  return requirements(model).findLast(({ order }) => order < call.order)?.release;
}

/** The same as the project writes it, with its patch number. */
export function requiredVersion(model: Model, call: Call): string | undefined {
  return requirements(model).findLast(({ order }) => order < call.order)?.minimum;
}

/** The oldest release that can reach a place with this value; nothing if the project names no minimum. */
export function oldestReleaseAt(model: Model, place: Place): number | undefined {
  const call = callOf(place);
  const required = requiredRelease(model, call);
  const tested = Math.max(call.guard?.versionFloor ?? 0, place instanceof Call ? 0 : (place.origin?.versionFloor ?? 0));
  return required === undefined ? undefined : Math.max(required, tested);
}

/** The commands that the project defines where CMake lacks them. */
const suppliedCommands = answeredFromText((listFiles) => {
  const names = new Set<string>();
  for (const { commands } of listFiles) {
    for (const [at, { name, args }] of commands.entries()) {
      const isDefinition = name === "function" || name === "macro";
      if (isDefinition && /^(?:if|else|elseif)$/.test(commands[at - 1]?.name ?? ""))
        names.add(lowerCase(args[0]?.text ?? ""));
    }
  }
  return names;
});

function* commandFeatures(call: Call): Generator<Dated> {
  const { file, start } = call.node;
  const written = file.text.slice(start, start + call.name.length);
  yield {
    at: call,
    feature: `the command ${lowerCase(written) === call.name ? written : call.name}()`,
    since: commandSince(call.name) ?? moduleCommandSince(call.name),
  };
  const { form } = matchForm(call.name, call.values);
  if (!form) return;
  if (form.since)
    yield { at: placeAt(call, form.skipped - 1), feature: `the command ${form.title}`, since: form.since };
  if (!call.values.some((value) => form.keywords.get(value)?.since)) return;
  for (const { keyword: at } of partsOf(call).groups) {
    const since = form.keywords.get(at.value)?.since;
    // An older release takes the word for one more name, place or pattern to search, or prints it.
    const isPassedOver = /^(?:find_(?!package)|file\(GLOB|message\()/.test(form.title);
    if (since && at.node.style === "unquoted")
      yield {
        at,
        feature: `the keyword ${at.value} of ${form.title}`,
        since,
        isPassedOver,
        isPartOfStep: true,
      };
  }
}

const includedFiles = answeredOnce(
  ({ configuration }: Model) => new Set(configuration.fileAccesses.map(({ argument }) => argument.call)),
);

/** Modules, policies and the commands of `cmake -E`, which are named in arguments. */
function* namedFeatures(model: Model, call: Call): Generator<Dated> {
  const { name, values } = call;
  const [first = "", second = ""] = values;
  if (name === "include" && !values.includes("OPTIONAL") && !includedFiles(model).has(call)) {
    yield { at: placeAt(call, 0), feature: `the module ${first}`, since: moduleSince(first) };
  } else if (name === "cmake_policy" && (first === "SET" || first === "GET")) {
    yield { at: placeAt(call, 1), feature: `the policy ${second}`, since: policySince(second) };
  } else if (!CARRIES_TEXT.test(name)) {
    for (let index = values.indexOf("-E"); index > 0; index = values.indexOf("-E", index + 1)) {
      const tool = values[index + 1] ?? "";
      // A release that lacks `false` fails on it all the same.
      if (toolName(values[index - 1] ?? "") !== "cmake" || tool === "false") continue;
      yield {
        at: placeAt(call, index + 1),
        feature: `the command 'cmake -E ${tool}'`,
        since: toolSince(tool),
        isPartOfStep: true,
      };
    }
  }
}

/** Ways to call a command that came later than the command, and have no keyword of their own. */
function* laterUses(model: Model, call: Call): Generator<Dated> {
  const { name, values, node } = call;
  if (name === "add_library" && values[1] === "INTERFACE") {
    const hasSources = values.slice(2).some((value) => value.includes("."));
    yield { at: call, feature: "an interface library with sources", since: hasSources ? "3.19" : undefined };
  } else if (name === "add_executable" && node.args.length === 1 && values.length === 1 && !hasHole(values[0] ?? "")) {
    // A library without sources drew only a warning.
    yield { at: call, feature: "a call of add_executable() without sources", since: "3.11" };
  } else if (name === "target_link_libraries" && values.length > 2) {
    const isObjects = targetBefore(model, call, values[0])?.type === "OBJECT_LIBRARY";
    yield { at: call, feature: "linking for an object library", since: isObjects ? "3.12" : undefined };
  } else if (name === "install" && values[0] === "TARGETS" && !values.includes("DESTINATION")) {
    const hasFile = /^(?:EXECUTABLE|STATIC_LIBRARY|SHARED_LIBRARY)$/.test(
      targetBefore(model, call, values[1])?.type ?? "",
    );
    yield {
      at: call,
      feature: "a call of install(TARGETS) without DESTINATION",
      since: hasFile && !values.some(hasHole) ? "3.14" : undefined,
    };
  } else if (name === "if" || name === "elseif") {
    const index = values.findIndex((value, at) => value.startsWith("CACHE{") && values[at - 1] === "DEFINED");
    // An older release asks for an ordinary variable of that odd name.
    if (index > 0)
      yield { at: placeAt(call, index), feature: "the test DEFINED CACHE", since: "3.14", isPassedOver: true };
  }
}

function datesOf({ name: parts, parameters }: Expression): Omit<Dated, "at">[] {
  const name = sourceOf(parts);
  const since = parameters.length > 1 ? SEVERAL_PARAMETERS.find(([pattern]) => pattern.test(name))?.[1] : undefined;
  return [
    { feature: `the generator expression ${name}`, since: expressionSince(name) },
    { feature: `the generator expression ${name} with several values`, since },
  ];
}

function hasEvaluatedExpression({ name, values }: Call): boolean {
  return !CARRIES_TEXT.test(name) && (name !== "file" || values[0] === "GENERATE") && values.some(hasExpression);
}

function releaseOf(since: string | undefined): number {
  return since === undefined ? 0 : releaseNumber(since);
}

const NAMES_FEATURES = /^(?:include|cmake_policy)$/;
const HAS_LATER_USES = /^(?:install|add_library|add_executable|target_link_libraries)$/;
/** The newest release that `laterUses` names. */
const NEWEST_LATER_USE = 3019;

const releaseOfCommand = remembered((name) => releaseOf(commandSince(name) ?? moduleCommandSince(name)));

const newestKeywordOf = answeredOnce(({ keywords }: Form) =>
  Math.max(0, ...[...keywords.values()].map(({ since }) => releaseOf(since))),
);

const newestExpressionIn = remembered((value) =>
  expressionsIn(value).reduce(
    (newest, expression) => Math.max(newest, ...datesOf(expression).map(({ since }) => releaseOf(since))),
    0,
  ),
);

/** Spares most calls the search below. It must admit all that the functions above could find. */
function couldHaveFeatures(call: Call, oldest: number): boolean {
  const { name, values } = call;
  const { form } = matchForm(name, values);
  if (releaseOfCommand(name) > oldest || releaseOf(form?.since) > oldest) return true;
  if (NAMES_FEATURES.test(name) || (oldest < NEWEST_LATER_USE && HAS_LATER_USES.test(name))) return true;
  const hasNewerKeywords = form !== undefined && newestKeywordOf(form) > oldest;
  if (hasNewerKeywords && values.some((value) => releaseOf(form.keywords.get(value)?.since) > oldest)) return true;
  if (CARRIES_TEXT.test(name)) return values.includes("DEFINED") && values.some((value) => value.startsWith("CACHE{"));
  if (values.includes("-E") && values.some((value) => releaseOf(toolSince(value)) > oldest)) return true;
  return (
    hasEvaluatedExpression(call) &&
    call.args.some((argument) => hasExpression(argument.value) && placed(argument, newestExpressionIn) > oldest)
  );
}

function* featuresOf(model: Model, call: Call): Generator<Dated> {
  if (!suppliedCommands(model).has(call.name)) yield* commandFeatures(call);
  yield* namedFeatures(model, call);
  yield* laterUses(model, call);
  if (!hasEvaluatedExpression(call)) return;
  for (const argument of call.args) {
    if (!hasExpression(argument.value)) continue;
    for (const expression of placed(argument, expressionsIn))
      for (const date of datesOf(expression)) yield { ...date, at: argument };
  }
}

/** What the project uses where a release that lacks it could get to. For each call, only the newest. */
export function* featuresNewerThanMinimum(model: Model): Generator<FeatureUse> {
  for (const call of model.configuration.calls) {
    const oldest = call.isEmulated ? undefined : oldestReleaseAt(model, call);
    if (oldest === undefined || !couldHaveFeatures(call, oldest)) continue;
    let newest: FeatureUse | undefined;
    for (const use of featuresOf(model, call)) {
      const { at, since } = use;
      if (since === undefined || since === OLDEST_VERSION) continue;
      const release = releaseNumber(since);
      if (release <= (oldestReleaseAt(model, at) ?? oldest) || (newest && release <= releaseNumber(newest.since)))
        continue;
      newest = { ...use, since };
    }
    if (newest) yield newest;
  }
}
