import { join } from "node:path";
import { expect, test } from "vitest";
import { readSide } from "../support/corpus.js";
import { offers, repaired, withChanges } from "../support/fixes.js";
import { CASES, type Case, GENERATORS, runCheck, type Side } from "./cases.js";

const LEAST_RULES = { safe: 12, unsafe: 24 };

/** A side that `--fix` changes. A bad one counts only if its finding ends, since a note may be all that was fixed. */
function fixedSide(each: Case, side: Side, kind: "safe" | "unsafe") {
  const { files } = readSide(join(each.folder, side));
  const changes = repaired(files, kind === "unsafe");
  if (Object.keys(changes).length === 0) return [];
  const after = withChanges(files, changes);
  const isEnded = side === "good" || offers(after, each.rule).length === 0;
  return isEnded ? [{ title: `${each.title}/${side}, ${kind}`, each, side, kind, changes, after }] : [];
}

const SIDES = CASES.filter(({ canRun }) => canRun).flatMap((each) =>
  (["safe", "unsafe"] as const).flatMap((kind) => [
    ...(each.hasBad ? fixedSide(each, "bad", kind) : []),
    ...fixedSide(each, "good", kind),
  ]),
);

test.each(Object.entries(LEAST_RULES))("%s fixes repair cases of at least %i rules", (kind, least) => {
  const repairs = SIDES.filter((fixed) => fixed.side === "bad" && fixed.kind === kind);
  expect(new Set(repairs.map(({ each }) => each.rule)).size).toBeGreaterThanOrEqual(least);
});

/** Most cases get the same edits either way. */
const DISTINCT = new Map(SIDES.map((fixed) => [JSON.stringify([fixed.each.title, fixed.side, fixed.changes]), fixed]));

test.concurrent.each([...DISTINCT.values()])(
  "$title passes its check once it is fixed",
  async ({ each, side, kind, changes, after }) => {
    expect(repaired(after, kind === "unsafe")).toEqual({});
    for (const generator of GENERATORS) {
      const { passed, output } = await runCheck(each, side, generator, changes);
      expect(passed, `${generator}\n${output}`).toBe(true);
    }
  },
);
