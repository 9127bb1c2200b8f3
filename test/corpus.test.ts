import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { show } from "../src/core/display.js";
import type { Finding } from "../src/core/findings.js";
import { CORPUS, foldersIn, type Mark, readSide } from "./support/corpus.js";
import { briefly, completeFindingsOf, lineOf } from "./support/project.js";

function meets({ rule, span, related }: Finding, mark: Mark): boolean {
  return (
    rule === mark.rule &&
    [span, ...related.map((other) => other.span)].some(
      (place) => show(place.file.path) === mark.file && lineOf(place) >= mark.first && lineOf(place) <= mark.last,
    )
  );
}

function expectPitfall(folder: string): void {
  const { files, marks } = readSide(folder);
  const findings = completeFindingsOf(files, { bare: true });
  expect(marks, "bad/ needs an '# expect:' comment").not.toEqual([]);
  const missed = marks.filter((mark) => !findings.some((finding) => meets(finding, mark)));
  const unmarked = findings.filter((found) => found.severity !== "note" && !marks.some((mark) => meets(found, mark)));
  expect({ missed, unmarked: unmarked.map(briefly) }, "bad/").toEqual({ missed: [], unmarked: [] });
}

function expectSilence(folder: string, rule: string): void {
  const findings = completeFindingsOf(readSide(folder).files, { bare: true });
  expect(findings.filter((found) => found.severity !== "note" || found.rule === rule).map(briefly), "good/").toEqual(
    [],
  );
}

for (const rule of foldersIn(CORPUS)) {
  for (const name of foldersIn(join(CORPUS, rule))) {
    test(`${rule}/${name}`, () => {
      const bad = join(CORPUS, rule, name, "bad");
      if (existsSync(bad)) expectPitfall(bad);
      expectSilence(join(CORPUS, rule, name, "good"), rule);
    });
  }
}
