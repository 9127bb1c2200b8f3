import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Analyser } from "../../src/lsp/analyser.js";
import { DiskWatch } from "../../src/lsp/watch.js";
import { editorOn } from "../support/editor.js";
import { folderWith } from "../support/folder.js";

const TOP = "CMakeLists.txt";

async function opened(folder, name = TOP) {
  const editor = await editorOn(folder);
  await editor.open(name);
  const shows = (name, rules) =>
    editor.until(() => expect(editor.diagnosticsOf(name)?.map(({ code }) => code)).toEqual(rules));
  return { ...editor, shows };
}

test("findings follow a source that is deleted and made again, though the editor says nothing", async () => {
  const folder = folderWith({ [TOP]: "add_library(a src/a.c)\n", "src/a.c": "" });
  const { shows } = await opened(folder);
  await shows(TOP, []);
  rmSync(join(folder, "src"), { recursive: true });
  await shows(TOP, ["missing-source"]);
  mkdirSync(join(folder, "src"));
  writeFileSync(join(folder, "src/a.c"), "");
  await shows(TOP, []);
});

test("findings follow a data file, and settings that appear, break and are repaired", async () => {
  const code = "file(STRINGS list.txt name)\nset_property(DIRECTORY PROPERTY CMAKE_CONFIGURE_DEPENDS list.txt)\n";
  const folder = folderWith({ [TOP]: `${code}add_library(a \${name})\n`, "list.txt": "a.c", "a.c": "" });
  const { shows, until, messages } = await opened(folder);
  await shows(TOP, []);
  writeFileSync(join(folder, "list.txt"), "b.c");
  await shows(TOP, ["missing-source"]);
  writeFileSync(join(folder, "cmake-lint.toml"), "ignroe = []\n");
  await until(() => expect(messages).toHaveLength(1));
  await shows(TOP, []);
  writeFileSync(join(folder, "cmake-lint.toml"), "ignore = []\n");
  await shows(TOP, ["missing-source"]);
});

test("an editor's word counts at once, once, and only for what was looked at", async () => {
  const folder = folderWith({ [TOP]: "add_library(a a.c)\n", "a.c": "", ".gitignore": "out/\n", "out/deep/a.o": "" });
  const job = { generation: 0, path: folder, options: { cwd: folder }, buffers: new Map() };
  const onChange = vi.fn();
  const watch = new DiskWatch(onChange);
  watch.start((await new Analyser().run(job, () => false)).stamps);
  writeFileSync(join(folder, "out/deep/b.o"), "");
  watch.hint([join(folder, "out/deep/b.o"), join(folder, "a.c")]);
  expect(onChange).not.toHaveBeenCalled();
  renameSync(join(folder, "a.c"), join(folder, "b.c"));
  for (const name of ["a.c", "b.c"]) watch.hint([join(folder, name)]);
  expect(onChange).toHaveBeenCalledOnce();
});

test("a file has its findings, hovers and fixes under each name by which it is open", async () => {
  const code = "set(name gone)\nadd_library(a ${name}.c)\n";
  const folder = folderWith({ [TOP]: "include(link.cmake)\n", "real/part.cmake": code });
  symlinkSync("real/part.cmake", join(folder, "link.cmake"));
  const editor = await opened(folder, "link.cmake");
  await editor.shows("link.cmake", ["missing-source"]);
  await editor.open("real/part.cmake");
  await editor.shows("real/part.cmake", ["missing-source"]);
  for (const name of ["link.cmake", "real/part.cmake"]) {
    expect((await editor.ask("hover", name, "${na|me}")).contents.value).toContain('name = "gone"');
    const [{ edit }] = await editor.ask("codeAction", name, "${na|me}");
    expect(Object.keys(edit.changes)).toEqual([editor.uriOf(name)]);
  }
  await editor.type("link.cmake", "");
  await editor.shows("link.cmake", []);
});

test("a link from outside the workspace leads into its project", async () => {
  const folder = folderWith({ "top/CMakeLists.txt": "project(a C)\ninclude(a.cmake)\n", "top/a.cmake": "" });
  symlinkSync("top", join(folder, "link"));
  const editor = await editorOn(join(folder, "top"));
  await editor.open("../link/a.cmake", "add_library(a gone.c)\n");
  await editor.until(() => expect(editor.diagnosticsOf("../link/a.cmake")?.[0]?.code).toBe("missing-source"));
});

test("the workspace may be a link to a folder below the top of a project", async () => {
  const folder = folderWith({ [TOP]: "add_subdirectory(app)\n", "app/CMakeLists.txt": "add_library(a gone.c)\n" });
  const link = join(folderWith({}), "other-name");
  symlinkSync(join(folder, "app"), link);
  await (await opened(link)).shows(TOP, ["missing-source"]);
});
