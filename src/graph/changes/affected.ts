import { addTo, groupBy } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { foldersUpFrom, isWithin, resolve, SOURCE_ROOT } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import type { Gap, Test } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { isCompiled, targetNamed, targetOfFile } from "../../queries/targets/index.js";
import { mayBeIncluded } from "../headers/includes.js";
import { couldRerunCMake } from "../reads/configure-inputs.js";
import { readsOf } from "../reads/reads.js";
import { followersOf, textsOfTest } from "./followers.js";
import { Spread } from "./spread.js";

export interface Change {
  /** With their links resolved. */
  readonly paths: readonly string[];
  /** Those of them that no program is taken to open unless it is told to, such as a README. */
  readonly inert: ReadonlySet<string>;
  realPath(path: string): string;
}

/** Why a change may reach anything. */
export type Unfollowed =
  | { readonly kind: "configure-input"; readonly path: string }
  | { readonly kind: "unseen-code"; readonly gap: Gap }
  | { readonly kind: "unnamed"; readonly call: Call };

/** What a change may reach in one configuration. */
export interface Affected {
  readonly targets: readonly Target[];
  readonly tests: readonly Test[];
  /** The changed files that the build or a test is seen to use. */
  readonly usedPaths: readonly string[];
  readonly unfollowed: readonly Unfollowed[];
}

const FINDS_TESTS = /(?:^|_)discover_tests$|^(?:gtest|catch|doctest)_\w+_tests$|^parseandaddcatchtests$/;

/** The program of the project that a test starts. Any other, such as a script, may run anything. */
export function programOfTest(model: Model, test: Test): Target | undefined {
  const [word = ""] = textsOfTest(model, test);
  const target = targetNamed(model, word) ?? targetOfFile(model, word);
  return target && isCompiled(target) ? target : undefined;
}

/** The targets that a test names, as its program or otherwise. */
export function targetsOfTest(model: Model, test: Test): Target[] {
  return textsOfTest(model, test).flatMap((word) => targetNamed(model, word) ?? targetOfFile(model, word) ?? []);
}

/** Tests that share a fixture, or that depend on each other, hand on files. */
function withCompanions(all: readonly Test[], affected: readonly Test[]): Test[] {
  const listed = ({ properties }: Test, ...names: string[]): string[] =>
    names.flatMap((name) => splitList(propertyValue(properties, name) ?? ""));
  const byName = groupBy(all, ({ name }) => name);
  const awaiting = new Map<string, Test[]>();
  for (const test of all) for (const name of listed(test, "DEPENDS", "FIXTURES_REQUIRED")) addTo(awaiting, name, test);
  const tests = new Set(affected);
  for (const test of tests) {
    const later = [test.name, ...listed(test, "FIXTURES_SETUP")].flatMap((name) => awaiting.get(name) ?? []);
    for (const other of [...later, ...listed(test, "DEPENDS").flatMap((name) => byName.get(name) ?? [])])
      tests.add(other);
  }
  return [...tests];
}

/** The files and folders of the source tree that configuring reads, or makes links to. */
function pathsOfConfiguring(model: Model): string[] {
  const read = [...readsOf(model, "named")].filter(({ action }) => action.kind === "configure");
  const linked = model.configuration.calls.flatMap(({ name, values: [mode, path = ""], directory }) =>
    name === "file" && mode === "CREATE_LINK" ? resolve(directory.source, path) : [],
  );
  return [...read.map(({ path }) => path), ...linked];
}

/** A package's targets use nothing of the project's, and after a fatal error nothing is built. */
function mayAddUsers({ targets, unseen, call }: Gap): boolean {
  return targets === true && unseen?.kind !== "package" && call?.name !== "find_package" && call?.name !== "message";
}

/** The targets and tests that a change may reach, through headers, generators and links. It errs towards more. */
export function affectedBy(model: Model, { paths: changed, inert, realPath }: Change): Affected {
  const { tests: allTests, gaps, calls } = model.configuration;
  const { actions, toldOf } = followersOf(model);
  const configuring = new Set(pathsOfConfiguring(model));
  const known = [...actions.keys(), ...toldOf.keys(), ...configuring].filter((path) => typeof path === "string");
  const spellings = groupBy(
    known.filter((path) => isWithin(path, SOURCE_ROOT) && !hasHole(path)),
    realPath,
  );
  const spellingsOf = (path: string): string[] => [path, ...(spellings.get(path) ?? [])];
  const isConfiguredFrom = (path: string): boolean =>
    couldRerunCMake(model, path) ||
    foldersUpFrom(path).some((place) => spellingsOf(place).some((each) => configuring.has(each)));
  const isUsed = (path: string): boolean => actions.has(path) || toldOf.has(path);

  const spread = new Spread(model, changed.flatMap(spellingsOf), inert);
  const hasData = spread.hasRunTimeFile || changed.some((path) => !mayBeIncluded(path) && !inert.has(path));
  const isBuildAffected = [...spread.targets].some(isCompiled);
  const isReached = (test: Test): boolean =>
    hasData ||
    spread.toldTests.has(test) ||
    (!programOfTest(model, test) && changed.some((path) => !inert.has(path))) ||
    targetsOfTest(model, test).some((target) => spread.behaving.has(target));
  const tests = withCompanions(allTests, allTests.filter(isReached));
  const findsTests = ({ name, values }: Call): boolean => {
    if (!FINDS_TESTS.test(name)) return false;
    const programs = values.flatMap((value) => targetNamed(model, value) ?? []);
    return hasData || (programs.length > 0 ? programs.some((each) => spread.behaving.has(each)) : isBuildAffected);
  };
  const unnamed = [...tests, ...spread.targets].filter(({ name }) => hasHole(name)).map(({ call }) => call);
  const unseen = hasData || isBuildAffected ? gaps.filter(mayAddUsers) : [];
  return {
    targets: [...spread.targets],
    tests,
    usedPaths: changed.filter((path) => spellingsOf(path).some((each) => isUsed(each) || isConfiguredFrom(each))),
    unfollowed: [
      ...changed
        .filter((path) => spellingsOf(path).some(isConfiguredFrom))
        .map((path) => ({ kind: "configure-input" as const, path })),
      ...unseen.map((gap) => ({ kind: "unseen-code" as const, gap })),
      ...[...unnamed, ...calls.filter(findsTests)].map((call) => ({ kind: "unnamed" as const, call })),
    ],
  };
}
