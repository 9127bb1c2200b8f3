// Runs the built command on the limit and costly inputs at full size, and fails if one takes too much time or memory.
// Usage: npm run stress:check -- [NAME...]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { INPUTS, writeInput } from "./index.js";

const MOST_SECONDS = 10;
const MOST_MEGABYTES = 1024;
const PROBE = `process.on("exit", () => process.stderr.write("\\n" + JSON.stringify(process.resourceUsage())))`;

function measure(folder) {
  const args = [
    "--import",
    `data:text/javascript,${encodeURIComponent(PROBE)}`,
    resolve("dist/cli.js"),
    "--no-cache",
    "--format",
    "sarif",
  ];
  const options = { cwd: folder, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"], timeout: 120_000 };
  const { status, stderr } = spawnSync(process.execPath, args, options);
  if (status === null) return { status, seconds: Infinity, megabytes: Infinity, message: "did not end by itself" };
  const lines = stderr.split("\n");
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(lines.pop());
  return { status, seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, message: lines[0] };
}

const names = process.argv.slice(2);
for (const { kind, name } of INPUTS) {
  if (names.length > 0 ? !names.includes(name) : kind !== "limit" && kind !== "costly") continue;
  const folder = mkdtempSync(join(tmpdir(), "cmake-lint-"));
  const { status, seconds, megabytes, message } = measure(writeInput(name, folder));
  rmSync(folder, { recursive: true });
  const isTold = !message.includes("has a fault") && (kind !== "limit" || name === "regex" || status === 2);
  const holds = isTold && seconds <= MOST_SECONDS && megabytes <= MOST_MEGABYTES;
  if (!holds) process.exitCode = 1;
  const figures = `${seconds.toFixed(1).padStart(5)} s ${megabytes.toFixed(0).padStart(5)} MB`;
  console.log(`${holds ? "ok  " : "FAIL"} ${name.padEnd(24)} ${figures}  exit ${status}  ${message.slice(0, 120)}`);
}
