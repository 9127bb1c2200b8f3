import { join } from "node:path";
import { expect, test } from "vitest";
import { parseListFile } from "../src/parser/list-file.js";
import { CORPUS, foldersIn, readSide, sideOf } from "./support/corpus.js";
import { cli, folderWith, redirecting } from "./support/folder.js";

const IS_CMAKE = /(?:CMakeLists\.txt|\.cmake)$/;

/** The same code as another editor and author would save it. No line moves, and no argument changes. */
function resaved(text: string): string {
  const { commands, problem } = parseListFile({ path: "", text });
  if (problem) return text;
  let changed = text;
  for (const { start, name, args } of commands.toReversed()) {
    for (const argument of args.toReversed()) {
      if (changed[argument.start - 1] === " ")
        changed = `${changed.slice(0, argument.start - 1)}\t${changed.slice(argument.start)}`;
    }
    changed = changed.slice(0, start) + name.toUpperCase() + changed.slice(start + name.length);
  }
  return `\xef\xbb\xbf${changed}\n# Ren\xe9e's caf\xe9  `.replace(/\r?\n/g, "\r\n");
}

const cases = foldersIn(CORPUS).map((rule) => [rule, foldersIn(join(CORPUS, rule))] as const);

async function findingsIn(folder: string): Promise<string[]> {
  const { status, stdout, stderr } = await cli(folder, "--format", "json");
  expect(status, stderr).toBeLessThan(2);
  return JSON.parse(stdout).findings.map(
    ({ rule, location, message }) => `${location.path}:${location.startLine} ${rule} ${message.toLowerCase()}`,
  );
}

test.each(cases)("the cases of %s give the same findings however and wherever they are saved", async (rule, names) => {
  const place = "Mes dépôts/a b [1] (ü)";
  for (const side of names.map((name) => sideOf(join(CORPUS, rule, name)))) {
    const { files } = readSide(side);
    const moved = Object.entries(files).map(([name, bytes]) => [
      `${place}/${name}`,
      IS_CMAKE.test(name) ? Buffer.from(resaved(bytes.toString("latin1")), "latin1") : bytes,
    ]);
    const elsewhere = join(folderWith(Object.fromEntries(moved)), place);
    expect(await findingsIn(elsewhere), side).toEqual(await findingsIn(folderWith(files)));
  }
});

test("a file that bare carriage returns turn into one comment is no silent pass", async () => {
  const folder = folderWith({ "CMakeLists.txt": "# The build\rproject(a NONE)\radd_custom_target(b)\r" });
  expect(await findingsIn(folder)).toEqual([expect.stringMatching(/syntax-error .*carriage return/)]);
});

test("a no-break space is named, since it cannot be seen", async () => {
  const folder = folderWith({ "CMakeLists.txt": "add_custom_target(b\u00a0ALL)\n" });
  expect(await findingsIn(folder)).toEqual([expect.stringContaining("'b<no-break space>all'")]);
});

test("SARIF is the same byte for byte from any working directory", async () => {
  const folder = folderWith({
    ".git/": "",
    "CMakeLists.txt": "add_subdirectory(sub)",
    "sub/CMakeLists.txt": redirecting("a"),
  });
  const sarif = async (cwd: string, path: string) => (await cli(cwd, "--format", "sarif", path)).stdout;
  const fromTop = await sarif(folder, ".");
  expect(JSON.parse(fromTop).runs[0].results).toHaveLength(1);
  expect(await sarif(join(folder, "sub"), "..")).toBe(fromTop);
  expect(await sarif(folderWith({}), folder)).toBe(fromTop);
});
