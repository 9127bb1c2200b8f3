import { lowerCase } from "../../core/bytes.js";
import { asHole, hasHole, holesIn } from "../../core/holes.js";
import { isFromOutside } from "../../core/outside-values.js";
import { couldBeSame } from "../../core/partly-known-paths.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Gap } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";

/** Commands that bring in another project, whose targets know nothing of this one's. */
const BRINGS_OTHER_PROJECT = /^(?:find_package|find_dependency|pkg_|fetchcontent_|add_subdirectory|subdirs|include$)/;

const gapsWithOwnTargets = answeredOnce(({ configuration }: Model): readonly Gap[] =>
  configuration.gaps.filter(({ call, targets }) => targets && !(call && BRINGS_OTHER_PROJECT.test(call.name))),
);

const GIVES_ORDER = /^(?:add_dependencies|target_link_libraries|target_sources)$/;

/** Targets to which the project gives an order, without the model having seen them made. */
const orderedUnseenTargets = answeredOnce(({ configuration }: Model) => {
  const unknown = configuration.refusals.flatMap((refusal) => (refusal.kind === "unknown-target" ? refusal.at : []));
  return new Set(unknown.filter(({ call }) => GIVES_ORDER.test(call.name)).map(({ value }) => value));
});

/** The words after which unseen code may have named its targets, in lower case. An empty one fits any name. */
const stemsOfUnseenTargets = answeredOnce((model: Model): readonly string[] => {
  const stems = gapsWithOwnTargets(model).flatMap(({ call, targets = [] }) => {
    if (targets !== true) return targets.filter((prefix) => prefix !== "");
    return call ? call.values.filter((value) => /^(?=.*[a-z])[\w.+-]{2,}$/.test(value)).map(lowerCase) : [""];
  });
  return [...new Set(stems)];
});

const namesWithHoles = answeredOnce(({ configuration }: Model) =>
  [...configuration.targetsByName.keys()].filter((name) => hasHole(name) && !asHole(name)),
);

/** Whether a name that is no known target could be one that holds, or waits for, some of this project's steps. */
export const couldNameUnseenTarget = answeredPer((model, name: string): boolean => {
  if (name.startsWith("-") || name.includes("/")) return false;
  if (hasHole(name) && holesIn(name).every(isFromOutside)) return false;
  const { kind, targetsByName } = model.configuration;
  if (kind === "sweep" || asHole(name) || orderedUnseenTargets(model).has(name)) return true;
  const candidates = hasHole(name)
    ? [...targetsByName.keys()].filter((known) => !hasHole(known))
    : namesWithHoles(model);
  if (candidates.some((known) => couldBeSame(known, name))) return true;
  const folded = lowerCase(name);
  return stemsOfUnseenTargets(model).some((stem) => folded.includes(stem));
});

/** The same for a name in `add_dependencies`, which must be a target and so may be any that unseen code made. */
export function couldBeUnseenDependency(model: Model, name: string): boolean {
  return couldNameUnseenTarget(model, name) || gapsWithOwnTargets(model).some(({ targets }) => targets === true);
}

/** Unseen code that may change how a target is compiled: modules of frameworks set variables, and their commands take targets. */
export function unseenSetterOf(model: Model, target: Target): Gap | undefined {
  return model.configuration.gaps.find(
    ({ call, variables }) =>
      !call ||
      call.values.includes(target.name) ||
      (variables === true && !/^(?:find_package$|fetchcontent_)/.test(call.name) && call.order < target.call.order),
  );
}
