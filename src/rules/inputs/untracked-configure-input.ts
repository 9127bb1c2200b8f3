import { spanKey } from "../../core/source.js";
import { type ConfigureInput, isCodeFile } from "../../graph/index.js";
import { DOCUMENT } from "../../knowledge/file-kinds.js";
import { looksLikeOtherProject } from "../../queries/commands/index.js";
import {
  defectsFor,
  defineLintRule,
  doubtIf,
  type Guard,
  guardsOf,
  isWithin,
  type Model,
  normalize,
  quote,
  type Report,
  unknownIf,
} from "../shared/index.js";
import { trackInput } from "./configure-fixes.js";

/** Whether the work is done only while its result, or for a program any file, is absent. */
function isDoneOnce({ how, copy, argument }: ConfigureInput): boolean {
  const testsResult = ({ values, holds }: Guard): boolean =>
    values.some((value, at) => {
      if (value !== "EXISTS") return false;
      if (how === "generate") return (values[at - 1] === "NOT") === holds;
      return copy !== undefined && isWithin(normalize(values[at + 1] ?? ""), copy);
    });
  return [...guardsOf(argument.call.guard)].some(testsResult);
}

function generatorReport(model: Model, input: ConfigureInput, isFolder: boolean): Report {
  const { path, argument } = input;
  return {
    at: argument,
    message: `What is made from ${quote(path)} goes stale when ${isFolder ? "a file in it" : "it"} is edited, because it is made only while configuring.`,
    help: isFolder
      ? "Run the program in a rule that DEPENDS on the sources, or in a custom target."
      : "Run the program in a rule that DEPENDS on its inputs, or name them in CMAKE_CONFIGURE_DEPENDS.",
    premises: unknownIf(isFolder && looksLikeOtherProject(model, path), "owner", { name: path }),

    fix: !isFolder && !isDoneOnce(input) && argument.value === path ? trackInput(model, argument, false) : undefined,
  };
}

/** What is read into a variable may go anywhere, but a document is mostly only shown. Some hold the version, though. */
function resultsOf({ how, copy, results, path, argument: { call } }: ConfigureInput): readonly string[] | undefined {
  if (how !== "parse") return copy === undefined ? results : [copy];
  return DOCUMENT.test(path) && !call.values.some((value) => /^REGEX$|version/i.test(value)) ? [] : undefined;
}

function reportOn(model: Model, input: ConfigureInput, isFolder: boolean): Report {
  if (input.how === "generate") return generatorReport(model, input, isFolder);
  const { path, argument, copy } = input;
  return {
    at: argument,
    message: copy
      ? `The copy of ${quote(path)} goes stale when ${isFolder ? "a file in it" : "the original"} is edited, because it is copied only while configuring.`
      : `The build keeps the old content of ${quote(path)}: it is read while configuring, and editing it does not make CMake run again.`,
    help: !copy
      ? "Name it in set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ...)."
      : isFolder
        ? "Copy the folder in a custom target, or each file with configure_file(... COPYONLY)."
        : "Copy it with configure_file(... COPYONLY).",
    fix: trackInput(model, argument, copy !== undefined),
  };
}

export const untrackedConfigureInput = defineLintRule({
  id: "untracked-configure-input",
  harm: "stale",
  precision: "high",
  summary: "A project file is read or copied while configuring, and editing it does not make CMake run again.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const { read, path } of defectsFor(model, this.id, "configuring")) {
      const isFolder = path !== read.path;
      // One entry in CMAKE_CONFIGURE_DEPENDS serves every read of a file.
      const key = read.how === "parse" ? path : spanKey(read.at.call.node);
      const { premises = [], ...report } = reportOn(model, read, isFolder);
      const reason = "This runs only while some file is absent, so once may be enough.";
      yield {
        ...report,
        premises: [...doubtIf(isDoneOnce(read), "on-purpose", reason), ...premises],
        parts: [read.path],
        harm: {
          inputs: [read.path],
          results: resultsOf(read),
          form: read.how === "copy" && isCodeFile(path) && !isFolder ? "copy-code" : read.how,
        },
        group: { key, label: read.how === "parse" ? "it is read here too" : "this is missed too", isOneMistake: true },
        shownBy: { kind: "goes-stale", subject: "configuring", input: path },
      };
    }
  },
});
