import { groupBy } from "../../core/graphs.js";
import { type Defect, type Input, isNewFile, isStep, targetBehind } from "../../graph/index.js";
import { effectsOf } from "../../queries/commands/index.js";
import {
  defectsFor,
  defineLintRule,
  doubtIf,
  extensionOf,
  type Guess,
  type Model,
  quote,
  type Report,
  type Step,
  surest,
} from "../shared/index.js";
import { isPrebuilt, whyNotEdited, whyOnlyShown } from "./settled-files.js";

function doubtsOn(model: Model, event: Step, input: Input): Guess[] {
  const { writes, mentions } = effectsOf(model, event);
  const hasResult =
    event.byproducts.length + writes.length > 0 ||
    mentions.some((use) => extensionOf(use.path) !== "" && isNewFile(model, use));
  return [
    ...doubtIf(
      input.how === "mention" && !hasResult,
      "unknown-program",
      "The program is not seen to write anything, and may only be a check.",
    ),
    ...doubtIf(
      !targetBehind(input) && isPrebuilt(input.path),
      "spelling",
      "A library mostly changes along with the code that uses it.",
    ),
  ];
}

function report(model: Model, event: Step, { read, path, premises }: Defect<Input>): Report {
  const [built, maker] = [targetBehind(read), read.writer?.action];
  return {
    at: read.at,
    message: `This build event reads ${built ? `the file of ${quote(built.name)}` : quote(path)}, but runs only when ${quote(event.target?.name ?? "")} is linked, so a change to that alone leaves its result stale.`,
    related: maker && isStep(maker) ? [{ at: maker.call, label: "the file is made here" }] : [],
    help: "Move the command to a custom target, or to a rule that DEPENDS on what it reads.",
    about: [path],
    // Touching a target's file runs no event of that target either, so it would not tell the mistake from its cure.
    shownBy: built ? undefined : { kind: "goes-stale", subject: event, input: path },
    premises: [...premises, ...doubtsOn(model, event, read)],
    littleHarm: built ? undefined : (whyOnlyShown(path) ?? whyNotEdited(model, path)),
  };
}

export const staleBuildEventCopy = defineLintRule({
  id: "stale-build-event-copy",
  severity: "warning",
  precision: "high",
  summary: "A build event reads a file whose change does not make it run.",
  evidence: "project",

  *check(model) {
    for (const [event, defects] of groupBy(defectsFor(model, this.id, "commands"), ({ read }) => read.action)) {
      const reports = isStep(event) ? defects.map((defect) => report(model, event, defect)) : [];
      yield* [surest([...reports.filter(({ littleHarm }) => !littleHarm), ...reports]) ?? []].flat();
    }
  },
});
