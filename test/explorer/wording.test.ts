import { expect, test } from "vitest";
import { cli, folderWith } from "../support/folder.js";

async function configurationWith(code: string, condition: string) {
  const folder = folderWith({ "CMakeLists.txt": `${code}\nif(${condition})\nadd_custom_target(rare)\nendif()` });
  return (await cli(folder, "explain", "--target", "rare")).stdout.trim().split("\n").at(-1);
}

test("options share one phrase, after the platform", async () => {
  expect(await configurationWith('option(A "" OFF)\noption(B "" OFF)', "A AND B AND WIN32")).toMatch(
    /^Configuration: on Windows, with -D[AB]=ON -D[AB]=ON$/,
  );
});

test("searches that fail share one phrase", async () => {
  expect(await configurationWith("find_library(A a)\nfind_library(B b)", "NOT A AND NOT B")).toMatch(
    /^Configuration: where [AB] and [AB] are not found$/,
  );
});
