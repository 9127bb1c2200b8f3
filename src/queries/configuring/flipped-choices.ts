import { upperCase } from "../../core/bytes.js";
import { answeredFromText, answeredOnce } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Configuration, Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import {
  type Choice,
  type Guard,
  idOf,
  idOfLack,
  type Origin,
  originsOf,
  Topic,
  variableOf,
} from "../../model/origins.js";
import { tidiedName } from "../../parser/idioms.js";
import { soleReferenceIn } from "../../parser/references.js";
import type { CommandNode } from "../../parser/syntax.js";
import { mentionsOf } from "../code/index.js";

export const MOST_STEPS = 2000;

/** The choices that the guards of an argument read, and that differ from the first configuration's. */
export function flippedChoicesAt({ configuration: { flips } }: Model, { call }: Pick<Argument, "call">): Choice[] {
  if (flips.size === 0) return [];
  return [...originsOf(call.guard, Topic.choice, MOST_STEPS)].filter(
    (found): found is Choice => found.kind === "choice" && flips.has(found.id),
  );
}

/** The same without the platform. */
export function flippedOptionsAt(model: Model, call: Call): Choice[] {
  return flippedChoicesAt(model, { call }).filter(({ subject }) => subject.type !== "platform");
}

/** Each needs a choice that the other does not: two ways to get one thing, of which the user is to pick one. */
export function areAlternativeChoices(model: Model, one: Call, other: Call): boolean {
  const [left, right] = [flippedOptionsAt(model, one), flippedOptionsAt(model, other)];
  const only = (these: Choice[], those: Choice[]): string[] =>
    these.filter((choice) => !those.includes(choice)).map((choice) => variableOf(choice) ?? "");
  const sides = [only(left, right), only(right, left)];
  return sides.every((names) => names.length > 0) && !hasBranchForBoth(model, sides);
}

/** Whether the project builds something where an option of each side is on. */
export function hasBranchForBoth({ configuration }: Model, sides: readonly (readonly string[])[]): boolean {
  const asksBoth = ({ holds, values }: Guard): boolean =>
    holds &&
    !values.some((word) => word === "OR" || word === "NOT") &&
    sides.every((names) => names.some((name) => values.includes(name)));
  return configuration.targets.some(({ call }) => call.guard && asksBoth(call.guard));
}

const NAMES_OTHER_SYSTEM = /(?:^|_)(?:ANDROID|IOS|EMSCRIPTEN|WASM|UWP|WINRT)(?:_|$)/i;

/** The same where an option for another system does what an option that is on by default does for this one. */
export function replacesOtherOption(model: Model, one: Call, other: Call): boolean {
  const isForOtherSystem = (call: Call): boolean =>
    flippedOptionsAt(model, call).some((choice) => NAMES_OTHER_SYSTEM.test(variableOf(choice) ?? ""));
  const isOptional = ({ guard }: Call): boolean => guard?.reads?.kind === "choice" && guard.reads.isDeclared;
  return (
    one.name === other.name && isOptional(one) && isOptional(other) && isForOtherSystem(one) !== isForOtherSystem(other)
  );
}

/**
 * Whether a call that only another choice reaches is given a cache string that the user is to fill in along with that
 * choice. Here it is still empty, or holds a value that was made up to pass a test.
 */
export function awaitsUserValue(model: Model, call: Call): boolean {
  const { flips } = model.configuration;
  if (flips.size === 0) return false;
  const isBlank = (choice: Choice, text: string): boolean => {
    const { id, isDeclared, initial, alternatives } = choice;
    const madeUp = flips.get(id);
    const isSwitch = madeUp === undefined || madeUp === "ON" || madeUp === "OFF";
    if (!isDeclared || (initial !== "" && isSwitch) || alternatives.length > 0) return false;
    return madeUp === undefined
      ? text.includes(`{${variableOf(choice)}}`)
      : call.values.some((value) => value.includes(madeUp));
  };
  const readsBlank = call.expansions.some(({ node, origin }) =>
    [...originsOf(origin, Topic.choice, MOST_STEPS)].some(
      (found) => found.kind === "choice" && isBlank(found, node.text),
    ),
  );
  return readsBlank && flippedOptionsAt(model, call).length > 0;
}

/** The same for a command that takes the variable by its name, as `list` does. `reads` is all that it has read. */
export function namesBlankSetting(model: Model, call: Call, reads: Origin | undefined): boolean {
  const isBlank = ({ subject, isDeclared, initial }: Choice): boolean =>
    isDeclared && initial === "" && subject.type === "variable" && call.values.includes(subject.name);
  return (
    flippedOptionsAt(model, call).length > 0 &&
    [...originsOf(reads, Topic.choice, MOST_STEPS)].some((found) => found.kind === "choice" && isBlank(found))
  );
}

/**
 * Whether a call that only another choice reaches lacks the value of a variable that the project does set elsewhere.
 * On a real machine that choice probably comes with whatever sets it.
 */
export function missesValueSetElsewhere(model: Model, call: Call): boolean {
  if (model.configuration.flips.size === 0) return false;
  const isSetElsewhere = (name: string | undefined): boolean => {
    const mentions = name === undefined ? undefined : mentionsOf(model, name);
    return mentions !== undefined && mentions.assignments + mentions.others > 0;
  };
  return (
    call.expansions.some(({ node, count }) => count === 0 && isSetElsewhere(soleReferenceIn(node.text))) &&
    flippedOptionsAt(model, call).length > 0
  );
}

/** In upper case, the variables by which the project's searches for packages tell their success. */
const searchResults = answeredFromText(
  (listFiles) =>
    new Set(
      listFiles.flatMap(({ commands }) =>
        commands.flatMap(({ name, args }) => (name === "find_package" ? upperCase(`${args[0]?.text}_FOUND`) : [])),
      ),
    ),
);

function offeredName({ name, args }: CommandNode): string | undefined {
  const cache = args.findIndex(({ text }) => text === "CACHE");
  const isOffered = cache > 0 && args[cache + 1]?.text !== "INTERNAL" && args.at(-1)?.text !== "FORCE";
  return name === "set" && isOffered ? args[0]?.text : undefined;
}

const RESULT_OF_CHECK = /^HAVE_/;

/** One for each `set(X ...)` that only tidies what the user gave, after `if(X)`, or that makes a cache entry for the user. */
const tidiedNames = answeredFromText((listFiles) =>
  listFiles.flatMap(({ commands }) =>
    commands.flatMap((command, at) => tidiedName(commands[at - 1], command) ?? offeredName(command) ?? []),
  ),
);

/**
 * Whether these calls run only with a variable given from outside that is no option, and that the project sets itself
 * elsewhere or names like the result of a check. That is state of its own, or of a project around it, and it never comes alone.
 */
export function restsOnInnerState(model: Model, calls: readonly Call[]): boolean {
  const isOwn = (name: string): boolean =>
    RESULT_OF_CHECK.test(name) ||
    mentionsOf(model, name).assignments > tidiedNames(model).filter((tidied) => tidied === name).length ||
    searchResults(model).has(upperCase(name));
  const isInner = ({ subject, initial }: Choice): boolean =>
    initial === undefined && subject.type === "variable" && isOwn(subject.name);
  return calls.some((call) => flippedChoicesAt(model, { call }).some(isInner));
}

/** Whether this configuration takes unseen code to have made the target, because the project asks if it has. */
export function isGuessedToBeTarget({ configuration }: Model, name: string): boolean {
  return configuration.flips.get(idOf({ type: "test", words: ["TARGET", name] })) === "ON";
}

/** Whether two calls are one command reached by one chain of calls, as in two turns of a loop. */
function areSameCode(first: Call | undefined, second: Call | undefined): boolean {
  for (; first && second && first.node === second.node; second = second.caller) first = first.caller;
  return first === second;
}

const secondVisits = answeredOnce(({ configuration }: Model): ReadonlySet<Directory> => {
  // A folder is known by its list file, since a link may lead to it.
  const listFiles = new Map<Directory, string>();
  for (const { directory, node, caller } of configuration.calls)
    if (caller === directory.call && !listFiles.has(directory)) listFiles.set(directory, node.file.path);
  const first = new Map<string, Directory>();
  const repeated = new Set<Directory>();
  for (const directory of configuration.directories) {
    const file = listFiles.get(directory) ?? `${directory.source}/CMakeLists.txt`;
    const earlier = first.get(file);
    if (!earlier) first.set(file, directory);
    else if (!areSameCode(earlier.call, directory.call) || (directory.parent && repeated.has(directory.parent)))
      repeated.add(directory);
  }
  return repeated;
});

/**
 * Whether the call is in a folder that another `add_subdirectory` has added already, in a configuration other than the
 * first. The two are ways to get one thing, and all that clashes follows from choosing both.
 */
export function isInFolderAddedTwice(model: Model, { directory }: Call): boolean {
  return model.configuration.flips.size > 0 && secondVisits(model).has(directory);
}

/** Whether the run does without a package, a search's result or the repository. */
export function lacksSomething({ flips }: Pick<Configuration, "flips">): boolean {
  return [...flips.keys()].some((id) => id.startsWith(idOfLack("")));
}
