import { spanKey } from "../../core/source.js";
import { type ConfigureInput, isCFamily, isHeader } from "../../graph/index.js";
import { DOCUMENT } from "../../knowledge/file-kinds.js";
import { looksLikeOtherProject } from "../../queries/commands/index.js";
import {
  type Call,
  defectsFor,
  defineLintRule,
  doubtIf,
  guardsOf,
  isWithin,
  type Model,
  normalize,
  quote,
  type Report,
} from "../shared/index.js";
import { trackInput } from "./configure-fixes.js";

function isSeed({ guard }: Call, copy: string): boolean {
  const isTestOfCopy = (value: string, at: number, values: readonly string[]): boolean =>
    values[at - 1] === "EXISTS" && isWithin(normalize(value), copy);
  return [...guardsOf(guard)].some(({ values }) => values.some(isTestOfCopy));
}

function generatorReport(model: Model, { path, argument }: ConfigureInput, isFolder: boolean): Report {
  const isOnce = [...guardsOf(argument.call.guard)].some(({ values, holds }) =>
    values.some((value, at) => value === "EXISTS" && (values[at - 1] === "NOT") === holds),
  );
  return {
    at: argument,
    message: `Files are made from ${quote(path)} while configuring, and they go stale when ${isFolder ? "a file in it" : "it"} is edited.`,
    help: isFolder
      ? "Run the program in a rule that DEPENDS on the sources, or in a custom target."
      : "Run the program in a rule that DEPENDS on its inputs, or name them in CMAKE_CONFIGURE_DEPENDS.",
    premises: [
      ...doubtIf(isOnce, "on-purpose", "The program runs only while some file is absent, so once may be enough."),
      ...doubtIf(
        isFolder && looksLikeOtherProject(model, path),
        "spelling",
        "The folder looks like a copy of another project.",
      ),
    ],

    fix: !isFolder && !isOnce && argument.value === path ? trackInput(model, argument, false) : undefined,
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
      ? `${quote(path)} is copied while configuring, and the copy goes stale when ${isFolder ? "a file in it" : "it"} is edited.`
      : `${quote(path)} is read while configuring, and editing it does not make CMake run again.`,
    help: !copy
      ? "Name it in set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ...)."
      : isFolder
        ? "Copy the folder in a custom target, or each file with configure_file(... COPYONLY)."
        : "Copy it with configure_file(... COPYONLY).",
    premises: doubtIf(
      copy && isSeed(argument.call, copy),
      "on-purpose",
      "The copy is made only where there is none, so it may be meant to go its own way.",
    ),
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
      const isCode = isHeader(path) || isCFamily(path);
      // One entry in CMAKE_CONFIGURE_DEPENDS serves every read of a file.
      const key = read.how === "parse" ? path : spanKey(read.at.call.node);
      yield {
        ...reportOn(model, read, isFolder),
        parts: [read.path],
        harm: {
          inputs: [read.path],
          results: resultsOf(read),
          form: read.how === "copy" && isCode && !isFolder ? "copy-code" : read.how,
        },
        group: { key, label: read.how === "parse" ? "it is read here too" : "this is missed too", isOneMistake: true },
        shownBy: { kind: "goes-stale", subject: "configuring", input: path },
      };
    }
  },
});
