import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { bundleOptions } from "../scripts/bundle.js";
import { folderWith, redirecting } from "./support/folder.js";

const MANY = 400;
let program = "";

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), "cmake-lint-"));
  program = join(folder, "cli.cjs");
  await build({ ...bundleOptions(), entryPoints: ["src/cli/main.ts"], outfile: program, format: "cjs" });
  return () => rmSync(folder, { recursive: true });
}, 60_000);

const noisy = () =>
  folderWith({ "CMakeLists.txt": Array.from({ length: MANY }, (_, at) => redirecting(`t${at}`)).join("") });

test("a report larger than a pipe arrives whole", () => {
  const { status, stdout } = spawnSync(process.execPath, [program, "--format", "json"], {
    cwd: noisy(),
    encoding: "utf8",
  });
  expect([status, JSON.parse(stdout).findings.length]).toEqual([1, MANY]);
});

test("a closed pipe ends quietly, with the status of the findings", async () => {
  const child = spawn(process.execPath, [program, "--all"], { cwd: noisy() });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([status, stderr.join("")]).toEqual([1, ""]);
});

test.skipIf(!existsSync("/dev/full"))("a full disk under standard output is told", () => {
  const full = openSync("/dev/full", "w");
  const { status, stderr } = spawnSync(process.execPath, [program], {
    cwd: noisy(),
    stdio: ["ignore", full, "pipe"],
    encoding: "utf8",
  });
  closeSync(full);
  expect([status, stderr]).toEqual([2, "cmake-lint: cannot write the output: the disk is full\n"]);
});
