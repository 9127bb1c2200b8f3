import { spawnSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, folderWith } from "../support/folder.js";
import { CMAKE } from "./compare.js";

test("CMake's own modules give no syntax error, no fault and no limit", async () => {
  const folder = folderWith({ "root.cmake": 'message("${CMAKE_ROOT}")' });
  const root = spawnSync(CMAKE, ["-P", join(folder, "root.cmake")], { encoding: "utf8" }).stderr.trim();
  const modules = join(folder, "Modules");
  cpSync(join(root, "Modules"), modules, { recursive: true });
  expect(readdirSync(modules)).toContain("GNUInstallDirs.cmake");
  const { status, stderr } = await cli(modules, "--select", "syntax-error");
  expect([status, stderr]).toEqual([0, ""]);
  expect(await cli(modules, "--fail-on", "never")).toMatchObject({ status: 0, stderr: "" });
}, 300_000);
