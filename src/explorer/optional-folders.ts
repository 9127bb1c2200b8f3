import { isWithin } from "../core/paths.js";
import { isOff } from "../core/truth.js";
import { choicesBehind } from "../interpreter/conditions/solver.js";
import type { Configuration, Directory } from "../model/configuration.js";
import { type Choice, guardsOf } from "../model/origins.js";
import type { Plan } from "./planning.js";

/** In commands and arguments. */
const LEAST_SIZE = 1000;
const LEAST_SHARE = 0.05;
/** Goals of less worth do not keep it on. */
const LEAST_NEED = 10;
const NEARBY_STEPS = 40;

/** A large folder, such as that of the tests or the manual, and the option that leaves it out. */
export interface OptionalFolder {
  readonly folder: string;
  readonly option: Choice;
}

function switchOf({ call }: Directory, { flips }: Configuration): Choice | undefined {
  const isOptionThatIsOn = ({ id, subject, isDeclared, initial, alternatives }: Choice): boolean =>
    subject.type === "variable" && isDeclared && alternatives[0] === "ON" && !isOff(flips.get(id) ?? initial);
  for (const guard of guardsOf(call?.guard)) {
    if (guard === call?.directory.call?.guard) break;
    const options = guard.holds ? choicesBehind(guard.reads, NEARBY_STEPS).filter(isOptionThatIsOn) : [];
    if (options.length > 0) return options[0];
  }
  return undefined;
}

export function optionalFoldersOf(configuration: Configuration): OptionalFolder[] {
  const { calls, directories } = configuration;
  const sizes = new Map<Directory | undefined, number>();
  for (const [at, { directory, order, values }] of calls.entries()) {
    const commandsSince = Math.max(0, order - (calls[at - 1]?.order ?? 0));
    sizes.set(directory, (sizes.get(directory) ?? 0) + commandsSince + values.length);
  }
  for (const directory of directories.toReversed())
    sizes.set(directory.parent, (sizes.get(directory.parent) ?? 0) + (sizes.get(directory) ?? 0));
  return directories.flatMap((directory) => {
    const isLarge = (sizes.get(directory) ?? 0) >= Math.max(LEAST_SIZE, (sizes.get(undefined) ?? 0) * LEAST_SHARE);
    const option = isLarge ? switchOf(directory, configuration) : undefined;
    return option ? { folder: directory.source, option } : [];
  });
}

/** The plan's flips, with the folders switched off that none of its goals needs. */
export function withoutUnneededFolders(
  { flips, goals }: Plan,
  optionalFolders: Iterable<OptionalFolder>,
): Map<string, string> {
  const lighter = new Map(flips);
  for (const { folder, option } of optionalFolders) {
    const needing = goals.filter(
      (goal) => goal.unflipped.has(option.id) || isWithin(goal.folder, folder) || goal.likeliestWay.has(option.id),
    );
    if (needing.reduce((sum, { worth }) => sum + worth, 0) >= LEAST_NEED) continue;
    if (isOff(option.initial)) lighter.delete(option.id);
    else lighter.set(option.id, "OFF");
  }
  return lighter;
}
