import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, closeSync, existsSync, mkdtempSync, openSync, rmSync } from "node:fs";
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
  chmodSync(folder, 0o755);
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
    maxBuffer: 2 ** 24,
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

test.each([
  ["locked.cmake", "", 0, "skipped 'locked.cmake'"],
  ["locked.cmake", "include(locked.cmake)", 2, "CMakeLists.txt:3:1: cannot read locked.cmake"],
  ["locked", "", 0, "skipped 'locked'"],
  ["locked", "add_subdirectory(locked)", 2, "CMakeLists.txt:3:1: cannot read locked/CMakeLists.txt"],
])("the unreadable %s is told (%j)", (name, code, expected, message) => {
  const cwd = folderWith({ "CMakeLists.txt": code, "locked.cmake": "", "locked/CMakeLists.txt": "" });
  chmodSync(cwd, 0o755);
  chmodSync(join(cwd, name), 0);
  // The superuser can read anything.
  const user = process.getuid?.() === 0 ? { uid: 65534 } : {};
  const { status, stderr } = spawnSync(process.execPath, [program], { cwd, encoding: "utf8", ...user });
  chmodSync(join(cwd, name), 0o700);
  expect([status, stderr]).toEqual([expected, expect.stringContaining(`${message}: permission is denied\n`)]);
});
