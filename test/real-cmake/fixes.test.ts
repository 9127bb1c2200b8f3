import { join } from "node:path";
import { expect, test } from "vitest";
import { readSide } from "../support/corpus.js";
import { offers, repaired, withChanges } from "../support/fixes.js";
import { CASES, type Case, GENERATORS, runCheck, type Side } from "./cases.js";

const LEAST_RULES = 24;

/** A side that `--fix` changes. A bad one counts only if its finding ends, since a note may be all that was fixed. */
function fixedSide(each: Case, side: Side) {
  const { files } = readSide(join(each.folder, side));
  const changes = repaired(files);
  if (Object.keys(changes).length === 0) return [];
  const after = withChanges(files, changes);
  const isEnded = side === "good" || offers(after, each.rule).length === 0;
  return isEnded ? [{ title: `${each.title}/${side}`, each, side, changes, after }] : [];
}

const SIDES = CASES.filter(({ canRun }) => canRun).flatMap((each) => [
  ...(each.hasBad ? fixedSide(each, "bad") : []),
  ...fixedSide(each, "good"),
]);

test(`cases of at least ${LEAST_RULES} rules are repaired`, () => {
  const rules = new Set(SIDES.filter(({ side }) => side === "bad").map(({ each }) => each.rule));
  expect(rules.size).toBeGreaterThanOrEqual(LEAST_RULES);
});

test.concurrent.each(SIDES)("$title passes its check once it is fixed", async ({ each, side, changes, after }) => {
  expect(repaired(after)).toEqual({});
  for (const generator of GENERATORS) {
    const { passed, output } = await runCheck(each, side, generator, changes);
    expect(passed, `${generator}\n${output}`).toBe(true);
  }
});
