import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import schema from "../cmake-lint.schema.json" with { type: "json" };
import { SOURCE_ROOT } from "../src/core/paths.js";
import { knownRules } from "../src/pipeline/known-rules.js";
import { open } from "../src/pipeline/opening.js";
import { Mount } from "../src/workspace/disk/mount.js";
import { loadPreset } from "../src/workspace/presets/presets.js";
import { parseSettings } from "../src/workspace/settings/settings-file.js";
import { settingsJsonSchema } from "../src/workspace/settings/settings-schema.js";
import { cli, folderWith, redirecting, reported } from "./support/folder.js";
import { MemoryFiles } from "./support/memory.js";
import { HEADER } from "./support/project.js";

const ids = knownRules().map(({ id }) => id);
const project = {
  "CMakeLists.txt": `${redirecting("top")}add_subdirectory(old)`,
  "old/CMakeLists.txt": redirecting("old"),
};
const [TOP, OLD] = ["CMakeLists.txt shell-redirection", "old/CMakeLists.txt shell-redirection"];
const withSettings = (text: string | Buffer) => folderWith({ ...project, "cmake-lint.toml": text });

describe("the settings file", () => {
  test.each([
    ['ignore = ["shell-redirection"]', []],
    ['select = ["syntax-error"]', []],
    ['[rules]\nshell-redirection = "off"', []],
    ['exclude = ["old/"]', [TOP]],
    ['exclude = ["./CMakeLists.txt"]', [OLD]],
    ['[per-path-ignores]\n"old/**" = ["shell-redirection"]', [TOP]],
    ['[per-path-ignores]\n"old/**" = ["syntax-error"]', [TOP, OLD]],
  ])("%j", async (text, expected) => expect(await reported(withSettings(text))).toEqual(expected));

  test("sets levels and the threshold, and flags win", async () => {
    const folder = withSettings('fail-on = "error"');
    expect([(await cli(folder)).status, (await cli(folder, "--fail-on", "warning")).status]).toEqual([0, 1]);
    expect((await cli(withSettings('fail-on = "error"\nrules.shell-redirection = "error"'))).status).toBe(1);
    expect(await reported(withSettings('ignore = ["shell-redirection"]'), "--select", "shell-redirection")).toEqual([
      TOP,
      OLD,
    ]);
  });

  test("is found upwards, with patterns from its own folder, but not above a work tree", async () => {
    const files = { ".cmake-lint.toml": 'exclude = ["a/b/"]', "a/b/CMakeLists.txt": HEADER + redirecting("x") };
    expect(await reported(join(folderWith(files), "a/b"))).toEqual([]);
    expect(await reported(join(folderWith({ ...files, "a/.git/": "" }), "a/b"))).toHaveLength(1);
  });

  const saved = '\uFEFF# é\r\nexclude = ["old/"]  \r\n';
  test.each([
    Buffer.from(saved),
    Buffer.from(saved, "utf16le"),
    Buffer.from(saved, "utf16le").swap16(),
    Buffer.from(saved.slice(1), "latin1"),
  ])("is read however it was saved (%#)", async (bytes) => expect(await reported(withSettings(bytes))).toEqual([TOP]));

  test.each([
    ['# exclud = 1\n\nexclud = ["a"]', "x.toml:3: there is no setting 'exclud'; did you mean 'exclude'?"],
    [
      'ignore = [\n  "syntax-error",\n  "syntax-eror",\n]',
      "x.toml:3: there is no rule 'syntax-eror'; did you mean 'syntax-error'?",
    ],
    [
      '[rules]\nsyntax-error = "warn"',
      "x.toml:2: 'rules.syntax-error' cannot be \"warn\"; use one of error, warning, note, off",
    ],
    ['\nexclude = "a"', "x.toml:2: 'exclude' must be a list"],
    ["platforms = []", "x.toml:1: 'platforms' must be a list that is not empty"],
    ["[variables]\nV = 3.20", "x.toml:2: 'variables.V' must be a string"],
    ["\nfail-on = error", "x.toml:2: "],
    ['[rules]\n\nsyntax-eror = "off"', "x.toml:3: there is no rule 'syntax-eror'; did you mean 'syntax-error'?"],
    ['platforms = [\n"linux",\n"windos"]', "x.toml:3: 'platforms' cannot be \"windos\"; did you mean 'windows'?"],
    ["rules = 1", "x.toml:1: 'rules' must be a table"],
    ["constructor = 1", "there is no setting 'constructor'"],
  ])("refuses %j", (text, message) => expect(() => parseSettings(text, "x.toml", ids)).toThrow(message));

  test("may not lead out of the project", async () => {
    const folder = folderWith({ "outside.toml": "", "in/.git/": "", "in/CMakeLists.txt": HEADER });
    symlinkSync("../outside.toml", join(folder, "in/cmake-lint.toml"));
    expect((await cli(folder, "in")).stderr).toContain("leads out of the project");
    expect((await cli(withSettings('baseline = "../elsewhere.json"'), "--write-baseline")).stderr).toContain(
      "leads out of the project",
    );
  });

  test("the schema, the parser and the manual agree", () => {
    const manual = readFileSync(new URL("../docs/settings.md", import.meta.url), "utf8");
    expect(schema, "run 'npm run schema'").toEqual(settingsJsonSchema());
    const documented = [...manual.matchAll(/^\| `([\w-]+)`/gm)].map(([, key]) => key);
    expect(documented).toEqual(expect.arrayContaining(Object.keys(schema.properties)));
    const example = /```toml\n(.*?)```/s.exec(manual)?.[1] ?? "";
    const isValid = new Ajv().compile(schema);
    expect([isValid(parse(example)), isValid({ select: ids }), isValid({ exclud: [] })]).toEqual([true, true, false]);
    expect(parseSettings(example, "example", ids).variables?.BUILD_TESTING).toBe("ON");
  });
});

describe("presets", () => {
  const presets = (...configurePresets: object[]) => JSON.stringify({ version: 6, configurePresets });
  const load = (files, name = "dev") => loadPreset(new MemoryFiles(files), SOURCE_ROOT, name);

  test("inherit, include and expand", () => {
    const { variables, generator } = load({
      "CMakePresets.json": '\uFEFF{"include": ["cmake/base.json"]}',
      "cmake/base.json": presets(
        {
          name: "first",
          hidden: true,
          generator: "Ninja",
          cacheVariables: { A: "1", DROPPED: "1" },
          environment: { E: "e", LOOP: "$env{LOOP}" },
        },
        { name: "second", generator: "Xcode", cacheVariables: { A: "2", B: { type: "BOOL", value: true } } },
      ),
      "CMakeUserPresets.json": presets({
        name: "dev",
        inherits: ["first", "second"],
        cacheVariables: {
          DROPPED: null,
          C: "${sourceDir}/${presetName}/$env{E}",
          HOME: "$env{HOME}",
          LOOP: "$env{LOOP}",
        },
      }),
    });
    expect([generator, Object.fromEntries(variables)]).toEqual([
      "Ninja",
      { A: "1", B: "TRUE", C: `${SOURCE_ROOT}/dev/e` },
    ]);
  });

  const file = (version: number, include: string[], ...configurePresets: object[]) =>
    JSON.stringify({ version, include, configurePresets });

  test.each([
    [11, SOURCE_ROOT],
    [12, `${SOURCE_ROOT}/cmake`],
  ])("${fileDir} in an inherited file of version %i", (version, folder) => {
    const base = { name: "base", environment: { E: "${fileDir}" }, cacheVariables: { A: "${fileDir}" } };
    const { variables } = load({
      "CMakePresets.json": file(12, ["cmake/base.json"], {
        name: "dev",
        inherits: "base",
        cacheVariables: { B: "$env{E}" },
      }),
      "cmake/base.json": file(version, [], base),
    });
    expect(Object.fromEntries(variables)).toEqual({ A: folder, B: folder });
  });

  test("a file that is included by the host's name settles the host", () => {
    const files = {
      "CMakePresets.json": file(9, ["${fileDir}/${hostSystemName}.json"], { name: "plain" }),
      "Linux.json": file(9, [], { name: "dev", cacheVariables: { A: "${hostSystemName}${pathListSep}" } }),
      "Windows.json": file(9, [], { name: "dev" }, { name: "msvc" }),
    };
    expect(["dev", "msvc", "plain"].map((name) => load(files, name).host)).toEqual(["linux", "windows", undefined]);
    expect(load(files).variables.get("A")).toBe("Linux:");
    expect(() => load(files, "msvd")).toThrow("there is no configure preset 'msvd'");
  });

  test("$penv{} in an include comes from the environment, and no message shows its value", () => {
    const files = new MemoryFiles({
      "CMakePresets.json": file(7, ["$penv{BOARDS}/all.json"]),
      "boards/all.json": presets({ name: "dev", generator: "Ninja" }),
    });
    const from = (BOARDS: string) => loadPreset(files, SOURCE_ROOT, "dev", { mount: new Mount("/r"), env: { BOARDS } });
    expect([from("boards").generator, from("/r/boards").generator]).toEqual(["Ninja", "Ninja"]);
    expect(() => from("secret")).toThrow(/^(?!.*secret).*'\$penv\{BOARDS\}\/all.json'/);
  });

  test("a file outside the project matters only to the presets that need it", () => {
    const files = {
      "CMakePresets.json": presets({ name: "dev", generator: "Ninja" }),
      "CMakeUserPresets.json": file(6, ["../packages.json"], { name: "mine", inherits: "packages" }),
    };
    expect(load(files).generator).toBe("Ninja");
    expect(() => load(files, "mine")).toThrow("'../packages.json', which is outside the project");
  });

  test("a toolchain file and an install folder start at the source folder", () => {
    const dev = { name: "dev", toolchainFile: "arm.cmake", installDir: "out" };
    const { toolchainFile, variables } = load({ "CMakePresets.json": presets(dev) });
    expect([toolchainFile, variables.get("CMAKE_INSTALL_PREFIX")]).toEqual([
      `${SOURCE_ROOT}/arm.cmake`,
      `${SOURCE_ROOT}/out`,
    ]);
  });

  test.each([
    [presets({ name: "dew" }), "did you mean 'dew'?"],
    [presets({ name: "dev", hidden: true }), "is hidden"],
    [presets({ name: "dev", inherits: "gone" }), "'gone', which does not exist"],
    [presets({ name: "dev", inherits: "b" }, { name: "b", inherits: "dev" }), "inherits from itself"],
    [presets({ name: "dev" }, { name: "dev" }), "defined twice"],
    ['{"include": ["../outside.json"]}', "outside the project"],
    ['{\n"a": 1,\n}', "CMakePresets.json:3: this is not valid JSON"],
  ])("refuse %s", (text, message) => expect(() => load({ "CMakePresets.json": text })).toThrow(message));

  test("-D wins over --preset, which wins over the settings", async () => {
    const cwd = folderWith({
      "cmake-lint.toml": 'variables = { A = "file", B = "file", C = "file" }',
      "CMakePresets.json": presets({ name: "dev", cacheVariables: { B: "preset", C: "preset" } }),
    });
    const { settings } = await open({ cwd, preset: "dev", variables: { C: "flag" } });
    expect(Object.fromEntries(settings.pinned)).toEqual({ A: "file", B: "preset", C: "flag" });
  });
});
