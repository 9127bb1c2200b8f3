import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type LintOptions, lint } from "../../src/index.js";
import type { LintFinding } from "../../src/reporters/shared/result.js";
import { CORPUS, foldersIn, readSide } from "../support/corpus.js";
import { cli } from "../support/folder.js";
import { repositoryWith, writeFiles } from "../support/git.js";

/** For a longer run: GATE_RUNS=2000 GATE_SEED=7 npx vitest run random-edits */
const RUNS = Number(process.env.GATE_RUNS ?? 40);
const SEED = Number(process.env.GATE_SEED ?? 1);

const SIDES = foldersIn(CORPUS).flatMap((rule) =>
  foldersIn(join(CORPUS, rule)).flatMap((name) =>
    foldersIn(join(CORPUS, rule, name)).map((side) => join(rule, name, side)),
  ),
);
const IS_CODE = /(?:CMakeLists\.txt|\.cmake)$/;

/** Each replaces one match of its pattern. */
const TEXT_EDITS: Record<string, [RegExp, (match: string) => string]> = {
  "make a typo": [/\b[a-z]\w{3,}(?![\w(])/g, (word) => word.slice(0, -1)],
  "delete a command": [/^ *\w+\(.*\)\n/gm, () => ""],
  "call again with another name": [/^ *\w+\(\w+ .*\)\n/gm, (line) => line + line.replace("(", "(other_")],
  "list a missing file": [/\b[\w/]+\.(?:c|cpp|h|in|txt)(?=[\s)])/g, (name) => `${name} gone.c`],
  "drop a keyword and its value": [/\b(?:DEPENDS|BYPRODUCTS|WORKING_DIRECTORY) [^\s)]+|\bVERBATIM/g, () => ""],
  "flip a default": [/\b(?:ON|OFF)\b/g, (value) => (value === "ON" ? "OFF" : "ON")],
  "put a command behind an option": [/^ *\w+\(.*\)\n/gm, (line) => `option(EXTRA "" ON)\nif(EXTRA)\n${line}endif()\n`],
  "add a broken branch": [/^add_\w+\(/gm, (start) => `if(WIN32)\nadd_library(port port.c)\nendif()\n${start}`],
};

const editing = fc.record({
  kind: fc.constantFrom("delete a file", ...Object.keys(TEXT_EDITS)),
  file: fc.nat(1000),
  match: fc.nat(1000),
});

function edit(
  cwd: string,
  files: Map<string, string>,
  { kind, file, match }: { kind: string; file: number; match: number },
) {
  const [pattern, replace] = TEXT_EDITS[kind] ?? [];
  const names = [...files.keys()].filter((name) => IS_CODE.test(name) === (pattern !== undefined));
  const name = names[file % names.length];
  if (name === undefined) return;
  if (!pattern || !replace) {
    files.delete(name);
    rmSync(join(cwd, name));
    return;
  }
  const text = files.get(name) ?? "";
  const matches = [...text.matchAll(pattern)];
  const found = matches[match % matches.length];
  if (!found) return;
  const edited = text.slice(0, found.index) + replace(found[0]) + text.slice(found.index + found[0].length);
  files.set(name, edited);
  writeFiles(cwd, { [name]: Buffer.from(edited, "latin1") });
}

async function failing(options: LintOptions): Promise<LintFinding[]> {
  return (await lint(options)).findings.filter(({ severity }) => severity !== "note");
}

/** A finding is gained if there are more of its kind in its file, or if it misses another file than any did before. */
function gained(before: readonly LintFinding[], after: readonly LintFinding[]): LintFinding[] {
  const kindOf = ({ rule, severity, location, message }: LintFinding): string =>
    `${rule} ${severity} ${location.path} ${rule === "missing-source" ? /'.*?'/.exec(message) : ""}`;
  const count = (all: readonly LintFinding[], one: LintFinding): number =>
    all.filter((each) => kindOf(each) === kindOf(one)).length;
  return after.filter((finding) => count(after, finding) > count(before, finding));
}

test("no gate passes an edit that gives a full run another failing finding", {
  timeout: 60_000 + RUNS * 2000,
}, async () => {
  let gains = 0;
  const edits = fc.array(editing, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.constantFrom(...SIDES), edits, async (side, chosen) => {
    const { files } = readSide(join(CORPUS, side));
    const cwd = repositoryWith(files);
    const before = await failing({ cwd });
    await cli(cwd, "--write-baseline", "--baseline", "old.json");
    const texts = new Map(
      Object.entries(files).flatMap(([name, bytes]) =>
        name.endsWith("/") ? [] : [[name, bytes.toString("latin1")] as const],
      ),
    );
    for (const each of chosen) edit(cwd, texts, each);
    const after = await failing({ cwd });
    const news = gained(before, after);
    if (news.length === 0) return;
    gains++;
    expect(await failing({ cwd, since: "HEAD" }), "--since").not.toEqual([]);
    expect(await failing({ cwd, baseline: "old.json" }), "a baseline").not.toEqual([]);
    for (const { rule, location } of news) {
      const quick = await failing({ cwd, quick: true, paths: [location.path] });
      expect(
        quick.map((finding) => finding.rule),
        "--quick",
      ).toContain(rule);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, unbiased: true, endOnFailure: true });
  expect(gains).toBeGreaterThan(RUNS / 4);
});
