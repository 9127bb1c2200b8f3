// Trying one edit at a time in a copy of a project. An edit is `{ file, at, text, to }`, counted in bytes.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { outcomeOf, placesOf } from "./findings.js";

export function readBytes(folder, file) {
  return readFileSync(join(folder, file), "latin1");
}

export function copyTree(from, to) {
  cpSync(realpathSync(from), to, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
}

export async function withScratchFolder(work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "cmake-lint-")));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function withEdit(folder, { file, at, text, to }, work) {
  const clean = readBytes(folder, file);
  if (!clean.startsWith(text, at)) throw new Error(`${file} has changed: '${text}' is no longer at byte ${at}`);
  writeFileSync(join(folder, file), clean.slice(0, at) + to + clean.slice(at + text.length), "latin1");
  try {
    return await work();
  } finally {
    writeFileSync(join(folder, file), clean, "latin1");
  }
}

function claimsOf(finding) {
  const { outcome } = outcomeOf([finding]);
  return placesOf(finding).map(({ path, startLine }) => `${outcome} ${finding.rule} ${path}:${startLine}`);
}

/** A finding is new if it names a place that its rule did not, or has another outcome. Edits keep the lines. */
export function newFindings(before, after) {
  const known = new Set(before.flatMap(claimsOf));
  return after.filter((finding) => claimsOf(finding).some((claim) => !known.has(claim)));
}

/** Each edit with what the linter makes of it. `lint` takes a folder. */
export function lintEdits(project, edits, lint) {
  return withScratchFolder(async (folder) => {
    copyTree(project, folder);
    const before = await lint(folder);
    const results = [];
    for (const edit of edits) {
      const outcome = await withEdit(folder, edit, () =>
        lint(folder).then(
          (after) => outcomeOf(newFindings(before, after)),
          ({ message }) => ({ ...outcomeOf([]), outcome: `not analysed (${message})` }),
        ),
      );
      results.push({ ...edit, ...outcome });
    }
    return results;
  });
}
