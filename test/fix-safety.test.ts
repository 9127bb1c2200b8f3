import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { repaired } from "./support/fixes.js";
import { cli, folderWith } from "./support/folder.js";
import { completeFindingsOf, type Files } from "./support/project.js";

/** A rule that offers, at `set(mark)`, to put `text` in place of the comment `#[[here]]` or of the word REPLACED. */
function offering(text: string, about: string[] = []) {
  return {
    id: "toy",
    severity: "warning",
    precision: "high",
    summary: "",
    evidence: "one-command",
    check: ({ configuration }) =>
      configuration.calls
        .filter(({ name, values }) => name === "set" && values[0] === "mark")
        .map((at) => {
          const { file } = at.node;
          const { index: start, 0: found } = /#\[\[here]]|REPLACED/.exec(file.text);
          const span = { file, start, end: found === "REPLACED" ? start + found.length : start };
          return { at, message: "", help: "", about, fix: { title: "Edit", edits: [{ span, text }] } };
        }),
  };
}

function verdictOn(code: string, text: string, { files = {}, about = [], ...options } = {}) {
  const project = { "CMakeLists.txt": `set(mark)\n${code}`, "in.txt": "", "main.c": "", ...files };
  const [{ fix, whyNoFix }] = completeFindingsOf(project, { rules: [offering(text, about)], ...options });
  return fix ? (fix.risk ? `unsafe: ${fix.risk}` : "safe") : `wrong: ${whyNoFix}`;
}

const RULE = `add_custom_command(OUTPUT out.txt COMMAND tool in.txt #[[here]] VERBATIM)
add_custom_target(all_out ALL DEPENDS out.txt)\n`;
const TABLE = "add_custom_command(OUTPUT table.h COMMAND tool -o table.h)\n";
const APP = "add_executable(app main.c)\n";

describe("an edit is safe if it only declares", () => {
  test.each([
    ["an input", RULE, "DEPENDS in.txt "],
    ["a byproduct", RULE, "BYPRODUCTS log.txt "],
    ["an input of configuring", "#[[here]]", "set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS in.txt)"],
    [
      "an order within the default build",
      `${APP}add_custom_target(gen ALL COMMAND x)\n#[[here]]`,
      "add_dependencies(app gen)",
    ],
  ])("%s", (_, code, text) => expect(verdictOn(code, text)).toBe("safe"));

  test("and the step that joins the build is the one that was missing", () => {
    const code = `${TABLE}add_custom_target(gen DEPENDS table.h)\n${APP}#[[here]]`;
    expect(verdictOn(code, "add_dependencies(app gen)", { about: ["/__build__/table.h"] })).toBe("safe");
    expect(verdictOn(code, "add_dependencies(app gen)")).toMatch(/^unsafe: .*the rule for 'table.h'/);
  });
});

describe("an edit needs a review if it", () => {
  test.each([
    ["changes a command line", RULE, "--more ", "add_custom_command()"],
    ["changes a flag", `${APP}#[[here]]`, "target_compile_options(app PRIVATE -O2)", "target_compile_options()"],
    ["declares a checked-in file", RULE, "BYPRODUCTS ${CMAKE_BINARY_DIR}/../made.txt ", "'clean'"],
    [
      "brings a target along",
      `add_custom_target(deploy COMMAND x)\n${APP}#[[here]]`,
      "add_dependencies(app deploy)",
      "'deploy'",
    ],
    [
      "gives more work to a target that is run by hand",
      "add_custom_target(deploy COMMAND x)\nadd_custom_target(check COMMAND y)\n#[[here]]",
      "add_dependencies(check deploy)",
      "'deploy'",
    ],
    [
      "replaces text, though to no effect here",
      "set(A 1)\nset(B 1)\nmessage(${REPLACED})\nset(REPLACED)",
      "C",
      "replaces",
    ],
  ])("%s", (_, code, text, reason) => {
    const verdict = verdictOn(code, text);
    expect(verdict).toMatch(/^unsafe/);
    expect(verdict).toContain(reason);
  });

  test("changes another configuration, which only making it looks at", () => {
    const code = `option(DEPLOY "" OFF)\n${APP}add_custom_target(gen)
if(DEPLOY)\n  add_custom_command(TARGET gen POST_BUILD COMMAND upload)\nendif()\n#[[here]]`;
    expect(verdictOn(code, "add_dependencies(app gen)", { fixes: "to-make" })).toMatch(/^unsafe: .*POST_BUILD/);
  });
});

describe("an edit is not offered if it", () => {
  test.each([
    ["is refused by CMake", "#[[here]]", "add_dependencies(nobody nothing)", "refuse"],
    ["closes a loop", `${APP}add_custom_target(a ALL DEPENDS app)\n#[[here]]`, "add_dependencies(app a)", "each other"],
    ["depends on nothing", RULE, "DEPENDS gone.txt ", "clean checkout"],
    ["deletes a checked-in file", RULE, "COMMAND rm ${CMAKE_SOURCE_DIR}/main.c ", "checked-in"],
    ["declares a file twice", RULE + TABLE, "BYPRODUCTS table.h ", "twice"],
    ["starts a race", `${TABLE}add_custom_target(gen ALL DEPENDS table.h)\n${RULE}`, "DEPENDS table.h ", "race"],
    [
      "watches a file that the build writes",
      "add_custom_target(bump COMMAND touch ${CMAKE_SOURCE_DIR}/in.txt)\n#[[here]]",
      "set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS in.txt)",
      "again and again",
    ],
  ])("%s", (_, code, text, reason) => {
    const verdict = verdictOn(code, text);
    expect(verdict).toMatch(/^wrong/);
    expect(verdict).toContain(reason);
  });

  test("depends on a file that git ignores", () => {
    expect(verdictOn(RULE, "DEPENDS in.txt ", { files: { ".gitignore": "in.txt" } })).toMatch(
      /^wrong: A clean checkout/,
    );
  });
});

const MIXED: Files = {
  "CMakeLists.txt": `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/a.txt
  COMMAND cmake -E copy \${CMAKE_SOURCE_DIR}/in.txt \${CMAKE_BINARY_DIR}/a.txt VERBATIM)
add_custom_target(a ALL DEPENDS \${CMAKE_BINARY_DIR}/a.txt)\n`,
  "in.txt": "",
};

test("two fixes of one command each get their own kind", () => {
  const kinds = completeFindingsOf(MIXED).map(({ rule, fix }) => [rule, fix?.risk === undefined]);
  expect(kinds).toEqual([
    ["wrong-cmake-executable", false],
    ["missing-input-dependency", true],
  ]);
});

test("--fix makes the safe ones, and --unsafe-fixes the rest", async () => {
  const folder = folderWith(MIXED);
  const text = () => readFileSync(join(folder, "CMakeLists.txt"), "utf8");
  expect((await cli(folder)).stdout).toContain(
    "1 finding can be fixed with --fix, and 1 more with --fix --unsafe-fixes",
  );
  const { findings, summary } = JSON.parse((await cli(folder, "--format", "json")).stdout);
  expect(findings.map(({ fix }) => fix.isSafe)).toEqual([false, true]);
  expect(summary).toMatchObject({ fixable: 1, fixableAfterReview: 1 });
  const { results } = JSON.parse((await cli(folder, "--format", "sarif")).stdout).runs[0];
  expect(results.map(({ fixes }) => fixes[0].properties.isSafe)).toEqual([false, true]);

  expect((await cli(folder, "--fix")).stderr).toContain("left 1 finding whose fix needs a review");
  expect(text()).toMatch(/COMMAND cmake .*DEPENDS/s);
  await cli(folder, "--fix", "--unsafe-fixes");
  expect(text()).toContain("COMMAND ${CMAKE_COMMAND}");
  expect((await cli(folder, "--unsafe-fixes")).stderr).toContain("needs --fix or --diff");
});

test("a fix is made although it brings the next finding to light", () => {
  const changes = repaired(
    {
      "CMakeLists.txt": `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/o.txt
  COMMAND python3 \${CMAKE_SOURCE_DIR}/make.py \${CMAKE_BINARY_DIR}/o.txt VERBATIM)
add_custom_target(o ALL DEPENDS \${CMAKE_BINARY_DIR}/o.txt)\n`,
      "make.py": "import tables\n",
      "tables.py": "ROWS = 3\n",
    },
    false,
  );
  expect(changes["CMakeLists.txt"]).toMatch(/DEPENDS.*make\.py.*tables\.py/s);
});
