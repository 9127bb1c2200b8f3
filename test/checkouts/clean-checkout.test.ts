import { copyFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { Context } from "../../src/core/context.js";
import { SOURCE_ROOT } from "../../src/core/paths.js";
import { evaluate } from "../../src/pipeline/evaluation.js";
import { open } from "../../src/pipeline/opening.js";
import { folderWith } from "../support/folder.js";
import { commitAll, git, repositoryWith, writeFiles } from "../support/git.js";

afterEach(() => vi.unstubAllEnvs());

async function inCheckout(cwd: string, ...paths: string[]): Promise<string[]> {
  const workspace = await open({ cwd });
  new Context().enter();
  const [model] = evaluate(workspace).models();
  return paths.filter((path) => model?.isInCheckout(`${SOURCE_ROOT}/${path}`));
}

test("a checkout has what is tracked, staged or forced in", async () => {
  const folder = repositoryWith({ "CMakeLists.txt": "", ".gitignore": "*.gen\n", "src/old.c": "" });
  writeFiles(folder, { "staged.c": "", "new/new.c": "", "forced.gen": "", "ignored.gen": "" });
  git(folder, "add", "-f", "staged.c", "forced.gen");
  const kept = ["src", "src/old.c", "staged.c", "forced.gen"];
  expect(await inCheckout(folder, ...kept, "new", "new/new.c", "ignored.gen", "absent.c")).toEqual(kept);
});

test("a link counts only if it and its target are tracked", async () => {
  const folder = repositoryWith({ "CMakeLists.txt": "", "src/old.c": "" });
  symlinkSync("src", join(folder, "alias"));
  symlinkSync("new.c", join(folder, "to-new.c"));
  commitAll(folder);
  symlinkSync("src", join(folder, "mine"));
  writeFiles(folder, { "new.c": "" });
  expect(await inCheckout(folder, "alias/old.c", "mine/old.c", "to-new.c")).toEqual(["alias/old.c"]);
});

test("a submodule's files count, and those of a stray clone do not", async () => {
  const [folder, library] = [repositoryWith({ "CMakeLists.txt": "" }), repositoryWith({ "a.c": "" })];
  git(folder, "submodule", "add", library, "lib");
  git(folder, "clone", library, "stray");
  writeFiles(folder, { "lib/new.c": "" });
  expect(await inCheckout(folder, "lib", "lib/a.c", "lib/new.c", "stray/a.c")).toEqual(["lib", "lib/a.c"]);
});

test.each([false, true])("where git tracks nothing, .gitignore decides (a repository: %s)", async (hasRepository) => {
  const folder = folderWith({ "CMakeLists.txt": "", ".gitignore": "out/\n", "a.c": "", "out/b.c": "" });
  if (hasRepository) git(folder, "init", "-q");
  expect(await inCheckout(folder, "a.c", "out", "out/b.c", "absent.c")).toEqual(["a.c"]);
});

test("a hook's index is used for its own repository only", async () => {
  const [folder, other] = [repositoryWith({ "CMakeLists.txt": "" }), repositoryWith({ "CMakeLists.txt": "" })];
  for (const each of [folder, other]) writeFiles(each, { "new.c": "" });
  const index = join(folder, ".git/next-index");
  copyFileSync(join(folder, ".git/index"), index);
  vi.stubEnv("GIT_INDEX_FILE", index);
  git(folder, "add", "new.c");
  expect(await inCheckout(folder, "new.c")).toEqual(["new.c"]);
  expect(await inCheckout(other, "new.c")).toEqual([]);
});
