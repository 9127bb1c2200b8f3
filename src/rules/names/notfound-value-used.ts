import { isInitializedFromVariable } from "../../knowledge/cmake-names.js";
import { mentionsOf } from "../../queries/code/index.js";
import {
  type Argument,
  type Call,
  concerns,
  defineLintRule,
  doubtIf,
  type Guess,
  guardsOf,
  type Model,
  type Origin,
  originsOf,
  partsOf,
  quote,
  type Report,
  type Source,
  Topic,
} from "../shared/index.js";
import { failedSearchReports } from "./failed-searches.js";

type Miss = Extract<Source, { kind: "not-found" }>;

const RUNS_PROGRAMS = /^(?:add_custom_command|add_custom_target|add_test|execute_process)$/;
const TAKES_PATHS_OR_FLAGS =
  /^(?:target_\w+|add_(?:executable|library|definitions|compile_\w+|link_options|subdirectory)|(?:include|link)_directories|link_libraries|install|configure_file)$/;
const FILE_OPERATION = /^(?:COPY|INSTALL|COPY_FILE|MAKE_DIRECTORY|READ|STRINGS|RENAME|CREATE_LINK)$/;
const PATH_OR_FLAG_PROPERTY =
  /FLAGS|OPTIONS|DEFINITIONS|DIRECTOR(?:Y|IES)|LIBRARIES|OUTPUT_NAME|LOCATION|SOURCES|DEPENDS|RPATH/;
const FLAGS_VARIABLE = /^CMAKE_\w+_FLAGS(?:_[A-Z]+)?$/;
const MOST_ORIGINS = 2000;

function missesBehind(origin: Origin | undefined): Miss[] {
  return [...originsOf(origin, Topic.notFound, MOST_ORIGINS)].filter((source) => source.kind === "not-found");
}

/** A comment is only shown, and a script or a nested CMake can test the value of a `-D`. */
function commandWords({ args, values }: Call): Argument[] {
  const definesVariables = values.some((value) => /\/(?:cmake|ctest)$/.test(value));
  const isDefinition = (at: number): boolean =>
    definesVariables && (values[at - 1] === "-D" || /^-D\w+(?::\w+)?=/.test(values[at] ?? ""));
  return args.filter((_, at) => values[at - 1] !== "COMMENT" && !isDefinition(at));
}

function mentionsNotFound(value: string): boolean {
  return value.includes("NOTFOUND");
}

function sensitiveArguments(call: Call): readonly Argument[] {
  if (RUNS_PROGRAMS.test(call.name)) return commandWords(call);
  if (/^(?:set|string)$/.test(call.name))
    return FLAGS_VARIABLE.test(call.values[call.values[0] === "APPEND" ? 1 : 0] ?? "") ? call.args : [];
  if (call.name !== "file") return TAKES_PATHS_OR_FLAGS.test(call.name) ? call.args : [];
  const [operation = ""] = call.values;
  if (/^(?:WRITE|APPEND|TOUCH)$/.test(operation)) return call.args.slice(1, 2);
  return FILE_OPERATION.test(operation) ? call.args : partsOf(call).all("OUTPUT");
}

function* candidatesOf({ configuration }: Model): Generator<Argument> {
  for (const call of configuration.calls) if (call.values.some(mentionsNotFound)) yield* sensitiveArguments(call);
  for (const { name, values } of configuration.propertyWrites)
    if (PATH_OR_FLAG_PROPERTY.test(name.value)) yield* values;
}

function isTested({ call, origin }: Argument, miss: Miss): boolean {
  if (call.values.some((value) => /\$<(?:BOOL|STREQUAL|FILTER):/.test(value) && value.includes(miss.value)))
    return true;
  const setUnder = [...originsOf(origin, Topic.notFound | Topic.choice | Topic.unknown, MOST_ORIGINS)].filter(
    (source) => source.kind === "guard",
  );
  return [...guardsOf(call.guard), ...setUnder].some(({ reads }) => missesBehind(reads).includes(miss));
}

/** A command that was not seen could set the property, or the user through a variable that the project tests for. */
function unsetProperty(model: Model, { call, property }: Miss): Guess[] {
  const variable = `CMAKE_${property}`;
  const isOffered = isInitializedFromVariable(property) && mentionsOf(model, variable).others > 0;
  const subject = call.values[1] ?? "";
  const gap = model.configuration.gaps.find(
    (each) =>
      each.call &&
      each.call.order < call.order &&
      (each.call.values.includes(subject) || (each.call.name === "include" && each.variables === true)),
  );
  const setter = gap ? `Unseen code, ${gap.description},` : `The user, through ${quote(variable)},`;
  return doubtIf(gap ?? isOffered, gap ? "unseen-code" : "unknown-value", `${setter} may set the property.`, gap?.call);
}

export const notfoundValueUsed = defineLintRule({
  id: "notfound-value-used",
  harm: "wrong-value",
  precision: "high",
  summary:
    "The NOTFOUND value of an unset property or a failed search reaches a command line, a path or a list of flags.",
  evidence: "project",

  *check(model): Iterable<Report> {
    yield* failedSearchReports(model);
    for (const argument of candidatesOf(model)) {
      if (!concerns(argument.origin, Topic.notFound)) continue;
      const miss = missesBehind(argument.origin).find(({ value }) => argument.value.includes(value));
      if (!miss || isTested(argument, miss)) continue;
      yield {
        at: argument,
        message: `${argument.call.name}() gets the text ${quote(miss.value)}, because the property ${quote(miss.property)} is not set.`,
        premises: unsetProperty(model, miss),
        related: [{ at: miss.call, label: `this gives ${quote(miss.value)}` }],
        help: "Test the result with if() first, or read the property with get_property(), which gives nothing when it is not set.",
      };
    }
  },
});
