import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { compareVersions } from "../../src/core/versions.js";
import { CORPUS, foldersIn, readSide } from "../support/corpus.js";
import { offers, repaired, withChanges } from "../support/fixes.js";

const CMAKE = process.env.CMAKE ?? "cmake";
const VERSION = /\d+\.\d+/.exec(execFileSync(CMAKE, ["--version"], { encoding: "utf8" }))?.[0] ?? "0";
const LIBRARY = fileURLToPath(new URL("check-lib.sh", import.meta.url));
const LEAST_RULES = 24;

/** A side that `--fix` changes. A bad one counts only if its finding ends, since a note may be all that was fixed. */
function fixedSide(rule: string, name: string, side: string) {
  const [folder, check] = [join(CORPUS, rule, name, side), join(CORPUS, rule, name, "check.sh")];
  if (!existsSync(folder) || !existsSync(check)) return [];
  const needs = /^# needs: *(\S+)/m.exec(readFileSync(check, "utf8"))?.[1] ?? "0";
  const { files } = readSide(folder);
  const changes = compareVersions(VERSION, needs) < 0 ? {} : repaired(files);
  if (Object.keys(changes).length === 0) return [];
  const after = withChanges(files, changes);
  const isEnded = side === "good" || offers(after, rule).length === 0;
  return isEnded ? [{ title: `${rule}/${name}/${side}`, rule, side, folder, check, changes, after }] : [];
}

const SIDES = foldersIn(CORPUS).flatMap((rule) =>
  foldersIn(join(CORPUS, rule)).flatMap((name) => ["bad", "good"].flatMap((side) => fixedSide(rule, name, side))),
);

/** What the case's check prints if it fails. */
async function failureOf({ folder, check, changes }: (typeof SIDES)[number], generator: string) {
  const scratch = mkdtempSync(join(tmpdir(), "cmake-lint-"));
  const [SRC, BUILD, LOG] = [join(scratch, "src"), join(scratch, "build"), join(scratch, "log")];
  try {
    cpSync(folder, SRC, { recursive: true });
    for (const [name, text] of Object.entries(changes)) writeFileSync(join(SRC, name), text, "latin1");
    const env = { ...process.env, SRC, BUILD, LOG, CMAKE, GENERATOR: generator };
    return await promisify(execFile)("bash", ["-c", 'exec 2>&1; . "$0"; . "$1"', LIBRARY, check], {
      cwd: scratch,
      env,
    }).then(
      () => undefined,
      ({ message, stdout }) => `${message}\n${stdout}`,
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

test(`cases of at least ${LEAST_RULES} rules are repaired`, () => {
  const rules = new Set(SIDES.filter(({ side }) => side === "bad").map(({ rule }) => rule));
  expect(rules.size).toBeGreaterThanOrEqual(LEAST_RULES);
});

test.each(SIDES)("$title passes its check once it is fixed", async (side) => {
  expect(repaired(side.after)).toEqual({});
  for (const generator of ["Unix Makefiles", "Ninja"]) expect(await failureOf(side, generator)).toBeUndefined();
});
