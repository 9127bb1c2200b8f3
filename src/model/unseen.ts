import { lowerCase } from "../core/bytes.js";
import { type Hole, hasHole, holesIn } from "../core/holes.js";
import { answeredPer } from "./answers.js";
import type { Gap } from "./configuration.js";
import { couldBeSame } from "./effects.js";
import { answeredOnce, type Model } from "./model.js";

/** Commands that bring in another project, whose targets know nothing of this one's. */
const BRINGS_OTHER_PROJECT = /^(?:find_package|find_dependency|pkg_|fetchcontent_|add_subdirectory|subdirs|include$)/;

/** What a package or a search of the machine gave. */
function isFromOutside({ kind, choice }: Hole): boolean {
  return kind === "path" || kind === "program" || choice !== undefined;
}

/** Whether the value starts with a place outside the project, and so is none of its files. */
export function isOutsidePath(value: string): boolean {
  const [first] = holesIn(value.charAt(0));
  return first !== undefined && isFromOutside(first);
}

const gapsWithOwnTargets = answeredOnce(({ configuration }: Model): readonly Gap[] =>
  configuration.gaps.filter(({ call, targets }) => targets && !(call && BRINGS_OTHER_PROJECT.test(call.name))),
);

/** Targets that the project changes without the model having seen them made. */
const changedUnseenTargets = answeredOnce(
  ({ configuration }: Model) =>
    new Set(configuration.refusals.flatMap((refusal) => (refusal.kind === "unknown-target" ? [refusal.at.value] : []))),
);

/** Whether a name that is no known target could be one that holds, or waits for, some of this project's steps. */
export const couldNameUnseenTarget = answeredPer((model, name: string): boolean => {
  if (name.startsWith("-") || name.includes("/")) return false;
  if (hasHole(name) && holesIn(name).every(isFromOutside)) return false;
  if (hasHole(name) && [...model.configuration.targetsByName.keys()].some((known) => couldBeSame(known, name)))
    return true;
  if (model.configuration.kind === "sweep" || changedUnseenTargets(model).has(name)) return true;
  const folded = lowerCase(name);
  return gapsWithOwnTargets(model).some(
    ({ targets }) => targets === true || targets?.some((prefix) => folded.startsWith(prefix)),
  );
});
