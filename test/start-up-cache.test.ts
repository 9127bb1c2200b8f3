import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "./support/folder.js";

const DAMAGES = {
  scrambled: (path) => writeFileSync(path, readFileSync(path).fill(0x5a, 2000, 60_000)),
  "cut short": (path) => writeFileSync(path, readFileSync(path).subarray(0, 5000)),
  unreadable(path) {
    rmSync(path);
    mkdirSync(path);
  },
};

test.each(Object.keys(DAMAGES))("a start-up cache that is %s is ignored", (damage) => {
  const folder = folderWith({ "project/CMakeLists.txt": "cmake_minimum_required(VERSION 3.20)\nproject(a NONE)\n" });
  const dist = join(folder, "dist");
  cpSync("dist", dist, { recursive: true });
  const cache = readdirSync(dist).find((name) => name.endsWith(".bytecode"));
  DAMAGES[damage](join(dist, cache));
  const { status, stdout } = spawnSync(process.execPath, [join(dist, "cli.js"), join(folder, "project")], {
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([0, expect.stringContaining("No findings")]);
});
