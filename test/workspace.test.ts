import { execFileSync } from "node:child_process";
import { symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join, win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { show } from "../src/core/display.js";
import { LIMITS } from "../src/core/limits.js";
import { SOURCE_ROOT } from "../src/core/paths.js";
import { discover } from "../src/workspace/disk/discovery.js";
import { Disk } from "../src/workspace/disk/disk.js";
import { commonFolder, Mount } from "../src/workspace/disk/mount.js";
import { cli, folderWith, redirecting, reported } from "./support/folder.js";
import { MemoryFiles } from "./support/memory.js";
import { analysisOf, findingsOf, HEADER, modelsOf } from "./support/project.js";
import { objectingTo } from "./support/toy-rules.js";

const at = (path: string) => `${SOURCE_ROOT}/${path}`;

describe("Windows spellings", () => {
  const mount = new Mount("C:\\Users\\Zoë\\repo", win32);

  test.each([
    ["C:\\Users\\Zoë\\repo", SOURCE_ROOT],
    ["c:\\users\\Zoë\\repo\\Src\\a.cmake", at("Src/a.cmake")],
    ["C:/Users/Zoë/repo/a b/é.cmake", at("a b/\xc3\xa9.cmake")],
    ["C:\\Users\\Zoë\\repo\\..dots", at("..dots")],
    ["C:\\Users\\Zoë\\repository", undefined],
    ["D:\\Users\\Zoë\\repo\\a", undefined],
  ])("%s", (native, virtual) => expect(mount.toVirtual(native)).toBe(virtual));

  test("and back", () => {
    expect(mount.toBuffer(at("a/\xc3\xa9.cmake")).toString()).toBe("C:\\Users\\Zoë\\repo\\a\\é.cmake");
    expect(new Mount("\\\\host\\share\\repo", win32).toVirtual("\\\\host\\share\\repo\\a")).toBe(at("a"));
    expect(commonFolder(["C:\\a\\b", "C:\\a\\c"], win32)).toBe("C:\\a");
    expect(commonFolder(["C:\\a", "D:\\a"], win32)).toBeUndefined();
  });
});

describe.skipIf(process.platform !== "linux")("the disk", () => {
  test("knows what is inside the boundary, and nothing else", () => {
    const folder = folderWith({
      "secret.txt": "secret",
      "in/a.txt": "a",
      "in/.git/config": "token",
      "in/.gitmodules": '[submodule "x"]\r\n\tpath = empty\r\n\tpath = libs/absent\n\tpath = full\n',
      "in/empty/": "",
      "in/full/b.txt": "",
    });
    const links = {
      near: "a.txt",
      far: "../secret.txt",
      up: "..",
      self: "self",
      gone: "nothing",
      git: ".git/config",
      sub: "empty/x",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, "in", name));
    const disk = new Disk(new Mount(join(folder, "in")));
    const kinds = {
      file: ["a.txt", "near", "full/b.txt"],
      missing: ["A.txt", "a.txt/x", "full/c.txt", "../secret.txt"],
      special: ["self", "gone"],
      unknown: ["far", "up/secret.txt", ".git/config", "git", "empty/CMakeLists.txt", "libs/absent/x", "sub"],
    };
    for (const [kind, paths] of Object.entries(kinds))
      for (const path of paths) expect(disk.kind(at(path)), path).toBe(kind);
    expect(disk.read(at("near"))).toEqual({ status: "read", text: "a" });
    expect([at("far"), join(folder, "secret.txt")].map((path) => disk.read(path).status)).toEqual([
      "unknown",
      "unknown",
    ]);
  });

  test("refuses pipes, devices and huge files unread", () => {
    const folder = folderWith({ huge: "" });
    execFileSync("mkfifo", [join(folder, "pipe")]);
    symlinkSync("/dev/zero", join(folder, "zero"));
    truncateSync(join(folder, "huge"), LIMITS.fileBytes + 1);
    const disk = new Disk(new Mount(folder));
    expect(["pipe", "zero", "huge"].map((name) => disk.read(at(name)))).toEqual(
      ["it is a pipe", "it is a device", "it is larger than the limit of 8 MB"].map((reason) => ({
        status: "refused",
        reason,
      })),
    );
  });

  test("reads a file whose name is not UTF-8", () => {
    const folder = folderWith({});
    writeFileSync(Buffer.from(`${folder}/caf\xe9.cmake`, "latin1"), "x");
    expect(new Disk(new Mount(folder)).read(at("caf\xe9.cmake"))).toEqual({ status: "read", text: "x" });
  });

  test("tells what a search had to skip, and ends despite a cycle of links", async () => {
    const folder = folderWith({ "CMakeLists.txt": "", "odd/CMakeLists.txt/": "", "blob.cmake": "\x7fELF\x02\0\0\0" });
    symlinkSync("nothing", join(folder, "gone.cmake"));
    symlinkSync(".", join(folder, "again"));
    const { status, stderr } = await cli(folder);
    expect([status, ...stderr.trimEnd().split("\n")]).toEqual([
      0,
      "cmake-lint: skipped 'blob.cmake': it is a binary file",
      "cmake-lint: skipped 'gone.cmake': it is a link to nothing",
      "cmake-lint: skipped 'odd/CMakeLists.txt': it is a folder",
    ]);
  });

  test("reports a file that is reached through a link by its own name", async () => {
    const folder = folderWith({ "CMakeLists.txt": "add_subdirectory(alias)", "real/CMakeLists.txt": redirecting("a") });
    symlinkSync("real", join(folder, "alias"));
    expect(await reported(folder)).toEqual(["real/CMakeLists.txt shell-redirection"]);
  });
});

describe("discovery", () => {
  const files = new MemoryFiles({
    ".gitignore": "\uFEFF/out\r\n*.gen.cmake\r\n",
    "CMakeLists.txt": "",
    "CMakeCache.txt": "",
    "cmake_install.cmake": "",
    "CMakeFiles/a.cmake": "",
    "build/CMakeCache.txt": "",
    "build/a.cmake": "",
    "out/a.cmake": "",
    "a.gen.cmake": "",
    "src/.gitignore": "!kept.gen.cmake",
    "src/kept.gen.cmake": "",
    "src/out/a.cmake": "",
  });

  test("skips build trees and what git ignores", () => {
    expect(discover(files, [SOURCE_ROOT]).paths.map(show)).toEqual([
      "CMakeLists.txt",
      "src/kept.gen.cmake",
      "src/out/a.cmake",
    ]);
  });

  test("a pattern does not hide a top file, or the only project", () => {
    const found = (tree) => discover(new MemoryFiles(tree), [SOURCE_ROOT]).paths.map(show);
    expect(found({ ".gitignore": "*.txt", "CMakeLists.txt": "", "a.cmake": "" })).toEqual([
      "CMakeLists.txt",
      "a.cmake",
    ]);
    expect(found({ ".gitignore": "build", "build/cmake/CMakeLists.txt": "" })).toEqual(["build/cmake/CMakeLists.txt"]);
  });

  test("an ignored folder that is named stands alone", () => {
    expect(discover(files, [at("out")]).paths.map(show)).toEqual(["out/a.cmake"]);
  });

  test("finds the roots", () => {
    const models = modelsOf({
      "app/CMakeLists.txt": `${HEADER}add_subdirectory(reached)\nadd_subdirectory(../common common)`,
      "app/reached/CMakeLists.txt": HEADER,
      "app/sample/CMakeLists.txt": HEADER,
      "app/unreached/CMakeLists.txt": "project(part)",
      "app/module.cmake": "",
      "common/CMakeLists.txt": "",
      "lone/module.cmake": "",
      "snippet/CMakeLists.txt": "",
      "template/CMakeLists.txt": "@HEADER@\n",
      "tool/CMakeLists.txt": HEADER,
    });
    expect([...new Set(models.map(({ configuration: { kind, root } }) => `${kind} ${show(root)}`))]).toEqual([
      "project app",
      "project tool",
      "fragment snippet",
      "fragment app/sample",
      "fragment lone",
    ]);
  });

  test("a template is code only if the user names it", () => {
    const project = { "CMakeLists.txt": "", "config.cmake": "@PACKAGE_INIT@\n" };
    expect(findingsOf(project)).toEqual([]);
    expect(findingsOf(project, { named: ["config.cmake"] })).toMatchObject([{ rule: "syntax-error" }]);
  });

  test("submodules and vendored projects are counted, and reported only on request", () => {
    const rules = [objectingTo("oops")];
    const code = "add_compile_options(oops)";
    const project = {
      "CMakeLists.txt": "add_subdirectory(third_party)\nadd_subdirectory(lib)",
      ".gitmodules": "path = lib",
      "lib/CMakeLists.txt": code,
      "third_party/CMakeLists.txt": `add_subdirectory(z)\n${code}`,
      "third_party/z/CMakeLists.txt": `project(z)\n${code}`,
    };
    const filesOf = (options) => findingsOf(project, { rules, ...options }).map(({ file }) => file);
    expect(filesOf({})).toEqual(["third_party/CMakeLists.txt"]);
    expect(analysisOf(project, { rules }).hidden.excluded).toBe(2);
    expect(filesOf({ named: ["third_party/z"] })).toEqual(["third_party/z/CMakeLists.txt"]);
    expect(filesOf({ settings: { defaultExcludes: false } })).toHaveLength(3);
  });

  test.each([
    ["lib/z", "Other terms", 1],
    ["src/z-1.2.3", "Other terms", 1],
    ["src/lib/z/upstream", "Other terms", 1],
    ["lib/plugins/z", "Other terms", 0],
    ["lib/z", "Our terms", 0],
    ["src/z", "Other terms", 0],
  ])("a subproject in %s under '%s' hides %i findings", (folder, licence, hidden) => {
    const project = {
      "CMakeLists.txt": `add_subdirectory(${folder})`,
      LICENSE: "Our terms",
      [`${folder}/CMakeLists.txt`]: "project(z)\nadd_compile_options(oops)",
      [`${folder}/COPYING`]: licence,
    };
    expect(analysisOf(project, { rules: [objectingTo("oops")] }).hidden.excluded).toBe(hidden);
  });
});

describe("paths on the command line", () => {
  const project = {
    "CMakeLists.txt": `${redirecting("top")}add_subdirectory(süb)\ninclude(cmake/more.cmake)`,
    "süb/CMakeLists.txt": redirecting("sub"),
    "cmake/more.cmake": redirecting("more"),
  };

  test.each([
    ["süb", "süb/CMakeLists.txt"],
    ["süb/CMakeLists.txt", "süb/CMakeLists.txt"],
    ["cmake/more.cmake", "cmake/more.cmake"],
    ["cm*/*.cmake", "cmake/more.cmake"],
  ])("%s is analysed within its project", async (path, file) => {
    expect(await reported(folderWith(project), path)).toEqual([`${file} shell-redirection`]);
  });

  test("reports start at the root of the work tree, wherever the run does", async () => {
    const folder = folderWith({ ".git/": "", "a/b/CMakeLists.txt": HEADER + redirecting("x") });
    expect(await reported(join(folder, "a/b"))).toEqual(["a/b/CMakeLists.txt shell-redirection"]);
  });

  test("a stray project above does not swallow an unrelated one", async () => {
    const folder = folderWith({ "CMakeLists.txt": "", "mine/CMakeLists.txt": HEADER + redirecting("x") });
    expect(await reported(folder, "mine")).toEqual(["CMakeLists.txt shell-redirection"]);
  });

  test("two separate projects keep their names apart", async () => {
    const folder = folderWith({ "a/CMakeLists.txt": HEADER + redirecting("x"), "b/snippet.txt": redirecting("x") });
    expect(await reported(folder, "a", "b/snippet.txt")).toEqual([
      "a/CMakeLists.txt shell-redirection",
      "b/snippet.txt shell-redirection",
    ]);
  });
});
