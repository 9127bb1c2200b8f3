import { once } from "node:events";
import {
  appendFileSync,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeInput } from "../scripts/stress/index.js";
import { cli, folderWith, redirecting } from "./support/folder.js";

const SECRET = "value-from-the-environment";
const FIXABLE = 'add_custom_target(fixable ALL COMMAND ${CMAKE_COMMAND} -E echo "size(bytes)")\n';

function snapshot(folder: string): Map<string, string> {
  const contentOf = (path: string) => {
    const stats = lstatSync(path);
    return stats.isSymbolicLink() ? readlinkSync(path) : stats.isFile() ? readFileSync(path, "latin1") : "";
  };
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return new Map(names.map((name) => [name, contentOf(join(folder, name))]));
}

/** Runs the command on the hostile project, and tells which files have changed. */
async function runOnHostile(args: string[], prepare = (_project: string) => {}) {
  const connected = vi.fn((socket) => socket.destroy());
  const listener = createServer(connected).listen(0, "127.0.0.1");
  await once(listener, "listening");
  vi.stubEnv("STRESS_SECRET", SECRET);
  onTestFinished(() => void vi.unstubAllEnvs());
  const folder = folderWith({});
  const project = writeInput("hostile", folder, listener.address().port);
  prepare(project);
  const before = snapshot(folder);
  const { status, stdout, stderr } = await cli(project, ...args);
  await new Promise((done) => setImmediate(() => listener.close(done)));
  const after = snapshot(folder);
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
    (name) => before.get(name) !== after.get(name),
  );

  expect(connected).not.toHaveBeenCalled();
  const produced = [stdout, stderr, ...changed.map((name) => after.get(name))].join("\n");
  for (const unwanted of ["CANARY", SECRET, "has a fault"]) expect(produced).not.toContain(unwanted);
  expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n\t]|\u202e/u);
  expect(stdout + stderr).not.toMatch(/^\s*::error(?:::| file=forged)/m);
  expect(Object.keys(Object.prototype)).toEqual([]);
  return { status, stdout, changed };
}

test.each([
  "--all --stats",
  "--format json",
  "--format sarif",
  "--format github",
  "--format gitlab",
  "model",
  "graph",
  "graph --format dot",
])("%s shows the project's text as text, and changes nothing", async (args) => {
  const { status, stdout, changed } = await runOnHostile(args.split(" "));
  expect(status).toBeLessThan(2);
  expect(stdout).toContain("forged");
  expect(changed).toEqual([]);
});

test("SARIF messages hold no link of the project's", async () => {
  const { stdout } = await runOnHostile(["--format", "sarif"]);
  const messages = JSON.parse(stdout).runs[0].results.map(({ message }) => message.text);
  expect(messages.filter((text) => text.includes("click"))).not.toEqual([]);
  expect(messages.filter((text) => /(?<!\\)\[click/.test(text))).toEqual([]);
});

test("Mermaid gets no markup of the project's", async () => {
  const { stdout } = await runOnHostile(["graph"]);
  expect(stdout).toContain("click");
  expect(stdout).not.toMatch(/<img|`|\[click/);
});

test("--write-baseline writes only the baseline", async () => {
  const { changed } = await runOnHostile(["--write-baseline"]);
  expect(changed).toEqual([expect.stringMatching(/^project.*baseline/)]);
});

test.each([
  ["--diff", []],
  ["--fix", ["project/fixable.cmake"]],
])("%s edits nothing through a link that leads out", async (flag, edited) => {
  const { changed } = await runOnHostile([flag, "--unsafe-fixes"], (project) => {
    writeFileSync(join(project, "fixable.cmake"), FIXABLE);
    writeFileSync(join(project, "../outside/fixable.cmake"), FIXABLE + redirecting("CANARY"));
    symlinkSync("../outside/fixable.cmake", join(project, "linked.cmake"));
    appendFileSync(join(project, "CMakeLists.txt"), "include(fixable.cmake)\ninclude(linked.cmake)\n");
  });
  expect(changed.filter((name) => !name.endsWith("CMakeLists.txt"))).toEqual(edited);
});
