import { spanKey } from "../../core/source.js";
import { type Defect, type InstalledPath, isStep } from "../../graph/index.js";
import { outputsOf } from "../../queries/targets/index.js";
import {
  defectsFor,
  defineLintRule,
  describeStep,
  type Model,
  quote,
  quoteName,
  type Report,
  type Step,
  type Target,
} from "../shared/index.js";

function unbuiltTarget({ read: { at }, premises }: Defect<InstalledPath>, target: Target): Report {
  const exclusion = target.properties.get("EXCLUDE_FROM_ALL")?.[0];
  return {
    at,
    message: `Installing fails, because the default build does not make ${quote(target.name)}.`,
    related: [
      { at: target.nameArgument, label: "the target is created here" },
      ...(exclusion && exclusion.call !== target.call
        ? [{ at: exclusion, label: "it is left out of the default build here" }]
        : []),
    ],
    help: "Remove its EXCLUDE_FROM_ALL, or add OPTIONAL to the install rule.",
    about: [target.name],
    premises,
  };
}

function unbuiltFile(model: Model, { read: { at }, path, user, premises }: Defect<InstalledPath>, step: Step): Report {
  return {
    at,
    message: `Installing ${quoteName(path)} fails, because the default build does not run ${describeStep(model, step)}.`,
    related: [
      { at: step.call, label: "this would make it" },
      ...(user && user.call !== step.call ? [{ at: user.call, label: "only on request" }] : []),
    ],
    help: user
      ? `Add ALL to ${quote(user.name)}, or OPTIONAL to the install rule.`
      : "Add a custom target with ALL that DEPENDS on it.",
    group: { key: user?.name ?? spanKey(step.call.node), label: "this is not made either" },
    about: [outputsOf(model, step)[0]?.path ?? path, path],
    premises,
  };
}

export const installNotBuilt = defineLintRule({
  id: "install-not-built",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "An install rule takes a target or an output that the default build does not make.",

  *check(model) {
    for (const defect of defectsFor(model, this.id, "installed")) {
      const [maker, { target }] = [defect.writer?.action, defect.read];
      if (maker && isStep(maker)) yield unbuiltFile(model, defect, maker);
      else if (target) yield unbuiltTarget(defect, target);
    }
  },
});
