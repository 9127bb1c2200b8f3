import { graphOf } from "../../graph/index.js";
import { lacksSomething } from "../../queries/configuring/index.js";
import { isCompiled } from "../../queries/targets/index.js";
import {
  type Argument,
  concerns,
  describeStep,
  type Model,
  originsOf,
  partsOf,
  quote,
  type Report,
  type Source,
  show,
  Topic,
} from "../shared/index.js";

type FailedSearch = Extract<Source, { kind: "failed-search" }>;

const MOST_ORIGINS = 2000;
/** CMake itself looks for a NOTFOUND in these. */
const CHECKED = ["LINK_LIBRARIES", "INCLUDE_DIRECTORIES", "SOURCES"];

/** The words at which a NOTFOUND stops CMake or the default build, each with what then happens. */
function* fatalUses(model: Model): Generator<[Argument, string]> {
  const { targets, steps, calls } = model.configuration;
  for (const target of targets.filter(isCompiled))
    for (const word of CHECKED.flatMap((name) => target.properties.get(name) ?? []))
      yield [word, `CMake stops at ${quote(target.name)}`];
  for (const step of steps)
    for (const {
      words: [program],
    } of step.commands)
      if (program?.value.endsWith("-NOTFOUND") && graphOf(model).goalOf(step) === "default")
        yield [program, `The build stops at ${describeStep(model, step)}`];
  for (const call of calls) {
    const isRead = call.name === "file" && /^(?:READ|STRINGS|COPY)$/.test(call.values[0] ?? "");
    const [input] = isRead || call.name === "configure_file" ? partsOf(call).leading : [];
    if (input) yield [input, `CMake stops at ${call.name}()`];
  }
}

/** Once for each search that the project means to do without, and whose result it uses all the same. */
export function* failedSearchReports(model: Model): Generator<Report> {
  const reported = new Set<string>();
  for (const [at, result] of lacksSomething(model.configuration) ? fatalUses(model) : []) {
    // An expression may leave the value out.
    if (!concerns(at.origin, Topic.notFound) || at.value.includes("$<")) continue;
    const search = [...originsOf(at.origin, Topic.notFound, MOST_ORIGINS)].find(
      (source): source is FailedSearch => source.kind === "failed-search" && at.value.includes(source.value),
    );
    if (!search || reported.has(search.variable)) continue;
    reported.add(search.variable);
    yield {
      at,
      message: `${result} where the optional search for ${quote(search.variable)} fails: it gets ${quote(search.value)}.`,
      related: [{ at: search.call, label: "this search is not REQUIRED" }],
      help: `Use ${show(search.variable)} only where it was found, or make the search REQUIRED.`,
      about: [search.value],
      harm: { effect: "stops", form: "search" },
    };
  }
}
