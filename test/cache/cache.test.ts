import { execFile, spawnSync } from "node:child_process";
import fs, {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { defineBuildId } from "../../scripts/build-id.js";
import * as lint from "../../src/lint.js";
import { Store } from "../../src/workspace/cache/store.js";
import { folderWith, redirecting } from "../support/folder.js";
import { commitAll, git, repositoryWith, staleRule, textIn, writeFiles } from "../support/git.js";
import { coarseClock, emptyCache, launch, replacing } from "./support.js";

const PROJECT = {
  "CMakeLists.txt": `${redirecting("log")}add_custom_command(OUTPUT made.h COMMAND \${CMAKE_COMMAND} -E touch made.h VERBATIM)
add_custom_target(maker DEPENDS made.h)
add_library(a a.c)
target_include_directories(a PRIVATE \${CMAKE_BINARY_DIR})
include(part.cmake)`,
  "part.cmake": redirecting("one"),
  "a.c": "#include <stdio.h>\nint a;\n",
};

const uncached = async (cwd: string, ...args: string[]) => (await launch(cwd, ...args, "--no-cache")).result;
const entriesIn = (cache: string) => (existsSync(cache) ? readdirSync(cache).map((name) => join(cache, name)) : []);
const failing = (code: string) => () => () => {
  throw Object.assign(new Error(code), { code });
};

async function warmed(...args: string[]) {
  const [cache, folder] = [emptyCache(), repositoryWith(PROJECT)];
  const { isHit, result } = await launch(folder, ...args);
  expect([isHit, result.stderr]).toEqual([false, ""]);
  return { cache, folder, result };
}

describe("a rerun", () => {
  test("comes from the cache after an edit to the body of a source, and after a commit", async () => {
    const { folder, result } = await warmed();
    writeFiles(folder, { "a.c": "/* A longer file. */\n#include <stdio.h>\nint a = 1;\n" });
    expect(await launch(folder)).toEqual({ isHit: true, result });
    commitAll(folder);
    expect(await launch(folder)).toEqual({ isHit: true, result });
  });

  test("sees a new #include, and then a move of the line that its finding shows", async () => {
    const { folder } = await warmed();
    for (const [text, place] of [
      ['#include "made.h"\n', "a.c:1"],
      ['\n#include "made.h"\n', "a.c:2"],
    ]) {
      writeFiles(folder, { "a.c": text });
      expect((await launch(folder)).result.stdout).toContain(place);
    }
  });

  test("sees an edit of the same size within the same tick of the clock", async () => {
    const tick = coarseClock();
    const { folder } = await warmed();
    writeFiles(folder, { "part.cmake": redirecting("two") });
    await tick();
    expect((await launch(folder)).result.stdout).toContain("two.txt");
  });

  test("reads no file of the project once the stamps are old enough", async () => {
    const tick = coarseClock();
    const { folder } = await warmed();
    await tick();
    await launch(folder);
    const opened: string[] = [];
    replacing(
      "openSync",
      (real) =>
        (...args: never[]) =>
          opened.push(String(args[0])) && real(...args),
    );
    expect((await launch(folder)).isHit).toBe(true);
    expect(opened.filter((path) => path.startsWith(folder) && !path.endsWith(".git"))).toEqual([]);
  });

  test("sees an edit that was made while the run before it was going on", async () => {
    const tick = coarseClock();
    const [, folder] = [emptyCache(), repositoryWith(PROJECT)];
    await tick();
    let isEdited = false;
    replacing("openSync", (real) => (...args: never[]) => {
      if (!isEdited && String(args[0]).endsWith("a.c")) {
        isEdited = true;
        writeFiles(folder, { "part.cmake": redirecting("two") });
      }
      return real(...args);
    });
    expect((await launch(folder)).result.stdout).toContain("one.txt");
    expect((await launch(folder)).result.stdout).toContain("two.txt");
  });

  test("with --since analyses only today's side after an edit", async () => {
    const { folder } = await warmed("--since", "HEAD");
    writeFiles(folder, { "part.cmake": redirecting("one") + redirecting("two") });
    const analyses = vi.spyOn(lint, "analyseInSteps");
    onTestFinished(() => analyses.mockRestore());
    const { result } = await launch(folder, "--since", "HEAD");
    expect(analyses).not.toHaveBeenCalled();
    expect(result).toEqual(await uncached(folder, "--since", "HEAD"));
    expect(analyses).toHaveBeenCalledOnce();
    expect(result.stdout).toMatch(/^1 warning/m);
  });

  test("does not write a report through a link that was committed since", async () => {
    const { folder } = await warmed("--output", "report.txt");
    rmSync(join(folder, "report.txt"));
    symlinkSync(join(folderWith({}), "other.txt"), join(folder, "report.txt"));
    commitAll(folder);
    expect((await launch(folder, "--output", "report.txt")).result.stderr).toContain("will not write the report");
  });

  test.each(["--fix", "--write-baseline", "--stats", "--no-cache", "--preset=absent"])(
    "with %s is never kept",
    async (flag) => {
      const cache = emptyCache();
      await launch(folderWith({ "CMakeLists.txt": staleRule("a"), "in.txt": "" }), flag);
      expect(entriesIn(cache)).toEqual([]);
    },
  );
});

describe("a cache", () => {
  const DAMAGES: Record<string, (path: string) => void> = {
    empty: (path) => writeFileSync(path, ""),
    "cut short": (path) => writeFileSync(path, readFileSync(path).subarray(0, -9)),
    scrambled: (path) => writeFileSync(path, readFileSync(path).fill(0x5a, 200, 204)),
    "no entry": (path) => writeFileSync(path, gzipSync("null")),
    "a folder": (path) => void [rmSync(path), mkdirSync(path)],
  };

  test.each(Object.keys(DAMAGES))("whose entry is %s gives the right report", async (damage) => {
    const { cache, folder, result } = await warmed();
    entriesIn(cache).forEach(DAMAGES[damage]);
    expect(await launch(folder)).toEqual({ isHit: false, result });
  });

  test.each([
    ["read-only", "EROFS"],
    ["on a full disk", "ENOSPC"],
  ])("that is %s gives the right report, and is left as it was", async (_, code) => {
    const { cache, folder, result } = await warmed();
    const entries = entriesIn(cache);
    replacing("utimesSync", failing(code));
    replacing("writeFileSync", (real) => (...args: never[]) => {
      if (!String(args[0]).startsWith(cache)) return real(...args);
      if (code === "ENOSPC") fs.closeSync(fs.openSync(args[0], "w"));
      return failing(code)()();
    });
    expect(await launch(folder)).toEqual({ isHit: true, result });
    writeFiles(folder, { "part.cmake": redirecting("two") });
    for (const _ of [1, 2]) expect(await launch(folder)).toEqual({ isHit: false, result: await uncached(folder) });
    expect(entriesIn(cache)).toEqual(entries);
  });

  test("whose folder cannot be made gives the right report", async () => {
    const { folder, result } = await warmed();
    const below = join(folderWith({ file: "" }), "file/cache");
    expect(await launch(folder, "--cache-dir", below)).toEqual({ isHit: false, result });
  });

  test.each([[{ bytes: 1e6, entries: 2 }], [{ bytes: 2.5 * gzipSync("text").length, entries: 100 }]])(
    "that is full at %j drops what was used longest ago, and nothing of anyone else's",
    (limits) => {
      const folder = folderWith({ "notes.txt": "mine" });
      const store = new Store(folder, limits);
      const keys = ["a", "b", "c"].map((letter) => letter.repeat(32));
      for (const [age, key] of keys.slice(0, 2).entries()) {
        store.write(key, "text");
        fs.utimesSync(join(folder, `${key}.cmake-lint`), age + 1, age + 1);
      }
      store.touch(keys[0]);
      store.write(keys[2], "text");
      expect([...keys.map((key) => store.read(key)), textIn(folder, "notes.txt")]).toEqual([
        "text",
        undefined,
        "text",
        "mine",
      ]);
    },
  );

  test.skipIf(process.platform === "win32")("is private, and heeds no entry of another user", async () => {
    const { cache, folder } = await warmed();
    expect([cache, ...entriesIn(cache)].map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
    const user = vi.spyOn(process, "geteuid").mockReturnValue(54321);
    onTestFinished(() => user.mockRestore());
    expect((await launch(folder)).isHit).toBe(false);
  });

  test("holds no value of a variable or a definition", async () => {
    const cache = emptyCache();
    vi.stubEnv("PRE_COMMIT", "hidden-one");
    await launch(repositoryWith(PROJECT), "-DTOKEN=hidden-two", "--select", "unused-suppression");
    const [text] = entriesIn(cache).map((path) => gunzipSync(readFileSync(path)).toString());
    expect(text).toContain("PRE_COMMIT");
    expect(text).not.toContain("hidden-");
  });

  test("in the checkout is used only while git tracks none of it", async () => {
    const [, folder] = [emptyCache(), repositoryWith({ ...PROJECT, ".gitignore": "kept\n" })];
    mkdirSync(join(folder, "kept"));
    for (const _ of [1, 2]) await launch(folder, "--cache-dir=kept");
    expect((await launch(folder, "--cache-dir=kept")).isHit).toBe(true);
    git(folder, "add", "-f", "kept");
    expect((await launch(folder, "--cache-dir=kept")).result).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("will not keep the cache in 'kept': git tracks it"),
    });
  });

  test("is refused behind a committed link, and in a project without git", async () => {
    const [linked, archive] = [repositoryWith(PROJECT), folderWith(PROJECT)];
    symlinkSync(folderWith({}), join(linked, "kept"));
    commitAll(linked);
    for (const folder of [linked, archive])
      expect((await launch(folder, "--cache-dir", "kept")).result.stderr).toContain("will not keep the cache");
  });
});

describe("the built command", () => {
  const start = (dist: string, cwd: string) => {
    const { status, stdout } = spawnSync(process.execPath, [resolve(dist, "cli.js")], { cwd, encoding: "utf8" });
    return { status, stdout };
  };

  test("answers a rerun without its main bundle, but not with the entry of another build", () => {
    const [, folder, dist] = [emptyCache(), repositoryWith(PROJECT), folderWith({})];
    const first = start("dist", folder);
    for (const name of ["cli.js", "rerun.js", "package.json"]) cpSync(join("dist", name), join(dist, name));
    writeFileSync(join(dist, "main.js"), '(() => console.log("analysed"))');
    expect(start(dist, folder)).toEqual(first);
    writeFileSync(join(dist, "rerun.js"), textIn(dist, "rerun.js").replace(/"[0-9a-f]{64}"/, '"another"'));
    expect(start(dist, folder).stdout).toBe("analysed\n");
  });

  test("is named by what it is built from", () => {
    const before = defineBuildId();
    replacing(
      "readFileSync",
      (real) =>
        (...args: never[]) =>
          String(args[0]).endsWith("lint.ts") ? Buffer.of() : real(...args),
    );
    expect(defineBuildId()).not.toEqual(before);
  });

  test("gives the right report in each of several runs at once", async () => {
    const [cache, cwd] = [emptyCache(), repositoryWith(PROJECT)];
    for (const name of ["two", "six"]) {
      writeFiles(cwd, { "part.cmake": redirecting(name) });
      const runs = [1, 2, 3].map(() =>
        promisify(execFile)(process.execPath, [resolve("dist/cli.js")], { cwd }).catch((end) => end),
      );
      const expected = await uncached(cwd);
      for (const { code, stdout, stderr } of await Promise.all(runs))
        expect({ status: code, stdout, stderr }).toEqual(expected);
    }
    expect(entriesIn(cache)).toHaveLength(1);
  });
});
