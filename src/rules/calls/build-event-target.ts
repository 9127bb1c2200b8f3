import { releaseNumber } from "../../core/versions.js";
import {
  type Argument,
  type Call,
  defineLintRule,
  type Model,
  partsOf,
  quote,
  REFUSED,
  type Report,
  type Target,
} from "../shared/index.js";
import { oldestReleaseAt } from "./checks/features.js";

/** The argument that names the target of a build event. */
function eventTargetOf(call: Call): Argument | undefined {
  if (call.name !== "add_custom_command" || !call.values.includes("TARGET")) return undefined;
  const [name, another] = partsOf(call).all("TARGET");
  return another || partsOf(call).has("OUTPUT") ? undefined : name;
}

const ALIASES_SINCE = "3.29";

export const buildEventTarget = defineLintRule({
  id: "build-event-target",
  harm: "stops",
  precision: "very-high",
  summary: "A build event is added to a target that cannot take it there.",
  evidence: "project",

  *check(model) {
    for (const call of model.configuration.calls) {
      const name = call.isEmulated ? undefined : eventTargetOf(call);
      const target = name && model.configuration.targetsByName.get(name.value);
      const fault = name && target && target.call.order < call.order && faultOf(model, name, target);
      if (!fault || isNamedTwice(model, target)) continue;
      yield { at: name, ...fault, related: [{ at: target.nameArgument, label: "the target is created here" }] };
    }
  },
});

/** The event is then meant for the second target, and the mistake is its name. */
function isNamedTwice({ configuration }: Model, target: Target): boolean {
  return configuration.refusals.some((refusal) => refusal.kind === "duplicate-target" && refusal.first === target);
}

function faultOf(
  model: Model,
  name: Argument,
  target: Target,
): Pick<Report, "message" | "help" | "shownBy"> | undefined {
  const subject = quote(name.value);
  if (target.isImported) {
    return {
      message: `CMake stops: ${subject} is an imported target, which is never built and so cannot have a build event.`,
      shownBy: REFUSED,
      help: "Attach the event to a target of this directory that uses it.",
    };
  }
  if (target.directory !== name.call.directory) {
    return {
      message: `CMake stops: ${subject} was created in another directory, and only that directory can add a build event to it.`,
      shownBy: REFUSED,
      help: "Move the call to that directory, or run the command in a custom target that depends on this one.",
    };
  }
  if (target.name === name.value || (oldestReleaseAt(model, name) ?? Infinity) >= releaseNumber(ALIASES_SINCE))
    return undefined;
  return {
    message: `A CMake before ${ALIASES_SINCE}, which the project allows, stops: ${subject} is an alias, and takes no build event.`,
    help: `Name the target itself, ${quote(target.name)}.`,
  };
}
