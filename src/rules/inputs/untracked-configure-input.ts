import type { ConfigureInput } from "../../graph/index.js";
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
import { shapesBuild } from "./copy-uses.js";
import { whyOnlyForManual, whyReadIsAside } from "./read-uses.js";
import { whyNotEdited, whyOnlyShown } from "./settled-files.js";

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

function whyHarmless(
  model: Model,
  { path, argument: { call }, copy, how, isAside }: ConfigureInput,
): string | undefined {
  const reason = whyNotEdited(model, path) ?? whyOnlyForManual(call);
  if (reason) return reason;
  if (how === "generate") return isAside ? "Nothing that is compiled is seen to come from it." : undefined;
  if (!copy) return whyReadIsAside(model, call, path);
  return shapesBuild(model, path, copy)
    ? whyOnlyShown(path)
    : "Nothing that is built or installed is seen to use the copy.";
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
  severity: "warning",
  precision: "high",
  summary: "A project file is read or copied while configuring, and editing it does not make CMake run again.",
  evidence: "project",

  *check(model): Iterable<Report> {
    const reports = new Map<Call, Report>();
    // One entry in CMAKE_CONFIGURE_DEPENDS serves every read of a file.
    const readFiles = new Set<string>();
    for (const { read: input, path: file } of defectsFor(model, this.id, "configuring")) {
      const { path, argument, copy } = input;
      // A call is reported once, for the first file that does harm.
      const earlier = reports.get(argument.call);
      if ((earlier && !earlier.littleHarm) || (!copy && readFiles.has(file))) continue;
      const littleHarm = whyHarmless(model, input);
      if (earlier && littleHarm) continue;
      if (!copy) readFiles.add(file);
      const shownBy = { kind: "goes-stale", subject: "configuring", input: file } as const;
      reports.set(argument.call, { ...reportOn(model, input, file !== path), littleHarm, shownBy });
    }
    yield* reports.values();
  },
});
