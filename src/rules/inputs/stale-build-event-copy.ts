import { spanKey } from "../../core/source.js";
import { type Defect, type Input, isNewFile, isStep, targetBehind } from "../../graph/index.js";
import { declaredBy, effectsOf } from "../../queries/commands/index.js";
import {
  defectsFor,
  defineLintRule,
  extensionOf,
  type Model,
  quote,
  type Report,
  type Step,
  unknownIf,
} from "../shared/index.js";

function report(model: Model, event: Step, { read, path, premises }: Defect<Input>): Report {
  const [built, maker] = [targetBehind(read), read.writer?.action];
  const { writes, mentions } = effectsOf(model, event);
  const guessed = mentions.filter((use) => extensionOf(use.path) !== "" && isNewFile(model, use));
  const results = [...declaredBy(model, event), ...writes, ...guessed].map((use) => use.path);
  return {
    at: read.at,
    message: `The result of this build event goes stale when ${built ? `the file of ${quote(built.name)}` : quote(path)} changes: the event reads it, but runs only when ${quote(event.target?.name ?? "")} is linked.`,
    related: maker && isStep(maker) ? [{ at: maker.call, label: "the file is made here" }] : [],
    help: "Move the command to a custom target, or to a rule that DEPENDS on what it reads.",
    about: [path],
    // Touching a target's file runs no event of that target either, so it would not tell the mistake from its cure.
    shownBy: built ? undefined : { kind: "goes-stale", subject: event, input: path },
    premises: [...premises, ...unknownIf(read.how === "mention" && results.length === 0, "input", { name: path })],
    harm: { inputs: [path], results },
    group: { key: spanKey(event.call.node), label: "it reads this too", isOneMistake: true },
  };
}

export const staleBuildEventCopy = defineLintRule({
  id: "stale-build-event-copy",
  harm: "stale",
  precision: "high",
  summary: "A build event reads a file whose change does not make it run.",
  evidence: "project",

  *check(model) {
    for (const defect of defectsFor(model, this.id, "commands"))
      if (isStep(defect.read.action)) yield report(model, defect.read.action, defect);
  },
});
