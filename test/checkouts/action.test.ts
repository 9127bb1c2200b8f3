import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { folderWith, redirecting } from "../support/folder.js";
import { commitAll, git, repositoryWith, writeFiles } from "../support/git.js";

const ACTION = fileURLToPath(new URL("../..", import.meta.url));

/** A repository whose last commit adds one finding to an old one. */
function pullRequest(): string {
  const origin = repositoryWith({ "app/CMakeLists.txt": redirecting("old"), "other/CMakeLists.txt": "set(other 1)" });
  writeFiles(origin, { "app/CMakeLists.txt": redirecting("old") + redirecting("new") });
  commitAll(origin);
  git(origin, "config", "uploadpack.allowFilter", "true");
  git(origin, "config", "uploadpack.allowAnySHA1InWant", "true");
  return origin;
}

function onlyNew(origin: string, cwd: string, path = "."): string {
  const temporary = folderWith({});
  const { stdout, stderr } = spawnSync("bash", [join(ACTION, "scripts/action.sh")], {
    cwd,
    encoding: "utf8",
    env: {
      PATH: process.env.PATH,
      HOME: temporary,
      RUNNER_TEMP: temporary,
      GITHUB_ACTION_PATH: ACTION,
      GITHUB_OUTPUT: join(temporary, "outputs"),
      GITHUB_SHA: git(origin, "rev-parse", "HEAD"),
      LINT_BASE: git(origin, "rev-parse", "HEAD~"),
      LINT_PATH: path,
      LINT_ARGS: "",
      LINT_UPLOAD_SARIF: "false",
      LINT_ONLY_NEW: "true",
    },
  });
  return stdout + stderr;
}

const ONE_NEW = /^1 warning in .*^Hidden: 1 from before the change/ms;

describe.skipIf(process.platform === "win32")("the action's only-new", () => {
  test.each([["--depth=1"], ["--filter=blob:none"], ["--filter=blob:none --depth=1 --sparse"]])(
    "works in a subfolder that was cloned with %s",
    (flags) => {
      const [origin, workspace] = [pullRequest(), folderWith({})];
      git(workspace, "clone", "-q", ...flags.split(" "), `file://${origin}`, "the code");
      if (flags.includes("sparse")) git(join(workspace, "the code"), "sparse-checkout", "set", "app");
      expect(onlyNew(origin, workspace, "the code")).toMatch(ONE_NEW);
    },
  );

  test.runIf(process.getuid?.() === 0)("works in a checkout of another owner, as in a container job", () => {
    const [origin, workspace] = [pullRequest(), folderWith({})];
    git(workspace, "clone", "-q", origin, ".");
    execFileSync("chown", ["-R", "1234", workspace]);
    expect(onlyNew(origin, workspace)).toMatch(ONE_NEW);
  });

  test("says so where there is no checkout", () => {
    expect(onlyNew(pullRequest(), folderWith({ "CMakeLists.txt": "" }))).toContain("needs a git checkout");
  });
});
