import { expect, test } from "vitest";
import { expand } from "../support/commands.js";
import { completeFindingsOf } from "../support/project.js";

const NAMES = "main.c VERSION README.md app.icns level.json fix.patch check.py bin/z.dll vendor/z/z.h";
const FILES = Object.fromEntries(NAMES.split(" ").map((name) => [name, "1"]));

function endsOf(rule, code, files = {}) {
  const project = { ...FILES, ...files, "CMakeLists.txt": expand(code) };
  return completeFindingsOf(project, { settings: { showsDoubtful: true } })
    .filter((finding) => finding.rule === rule)
    .map(({ severity, doubts }) => doubts[0]?.code ?? severity);
}

const INSTALLED = "DESTINATION @B/out)\ninstall(DIRECTORY @B/out DESTINATION .)";

test.each([
  ["file(STRINGS VERSION plain)", ["warning"]],
  ["file(STRINGS README.md release REGEX Release)", ["warning"]],
  ['file(STRINGS "${LIST_FILE}" lines)', []],
  ["file(STRINGS vendor/z/z.h lines)", ["note"]],
  ["if(NOT GIT_COMMIT)\nfile(STRINGS VERSION plain)\nendif()", ["warning"]],
  [`file(COPY README.md bin/z.dll ${INSTALLED}`, ["note"]],
  [`file(COPY README.md level.json ${INSTALLED}`, ["note"]],
  [`file(COPY README.md check.py ${INSTALLED}`, ["note"]],
  [`file(COPY bin ${INSTALLED}`, ["warning"]],
  ["execute_process(COMMAND python3 @S/check.py @B/all.json)", ["warning"]],
  ["file(WRITE @B/all.json {})\nexecute_process(COMMAND python3 @S/check.py @B/all.json RESULT_VARIABLE failed)", []],
])("while configuring, %j ends as %j", (code, ends) => {
  expect(endsOf("untracked-configure-input", code)).toEqual(ends);
});

test.each([
  ["@S/README.md", "note"],
  ["@S/app.icns", "note"],
  ["@S/bin/z.dll", "note"],
  ["@S/README.md @S/check.py", "warning"],
])("an event that copies %s ends as %s", (files, end) => {
  const code = `add_executable(app main.c)\nadd_custom_command(TARGET app POST_BUILD COMMAND @C -E copy ${files} @B VERBATIM)`;
  expect(endsOf("stale-build-event-copy", code)).toEqual([end]);
});

test.each([
  ["MSVC", "warning"],
  ["XCODE", "warning"],
  ["NOT CMAKE_CONFIGURATION_TYPES", "note"],
])("in a project that tests %s, a guessed path ends as %s", (sign, end) => {
  const event = "add_custom_command(TARGET app POST_BUILD COMMAND sign @B/app VERBATIM)";
  const code = `if(${sign})\nendif()\nadd_executable(app main.c)\n${event}`;
  expect(endsOf("hardcoded-target-path", code)).toEqual([end]);
});

test.each([
  ["make-pages", "", "unknown-program"],
  ["level.html", "", "warning"],
  ["pages.bin", "install(FILES @B/pages.bin DESTINATION share)", "warning"],
])("a rule for %s, which no word names, with '%s' ends as %s", (output, user, end) => {
  const rule = `add_custom_command(OUTPUT @B/${output} COMMAND render @S/level.json VERBATIM)`;
  expect(
    endsOf("missing-input-dependency", `${rule}\nadd_custom_target(site ALL DEPENDS @B/${output})\n${user}`),
  ).toEqual([end]);
});

test.each([
  ["DEPENDS tool", []],
  ["", ["warning"]],
])("a rule that runs an imported program, with '%s', ends as %j", (depends, ends) => {
  const code = `add_custom_command(OUTPUT @B/bin/tool COMMAND @C -E touch @B/bin/tool VERBATIM)
add_executable(tool IMPORTED)
set_target_properties(tool PROPERTIES IMPORTED_LOCATION @B/bin/tool)
add_custom_command(OUTPUT @B/out.txt COMMAND $<TARGET_FILE:tool> @B/out.txt ${depends} VERBATIM)
add_custom_target(made ALL DEPENDS @B/bin/tool @B/out.txt)`;
  expect(endsOf("missing-input-dependency", code)).toEqual(ends);
});

test.each([
  ["run.log", "", "note"],
  ["run.log", "ALL", "warning"],
  ["run.c", "", "note"],
])("an unlisted script that makes %s for a target with '%s' ends as %s", (output, all, end) => {
  const rule = `add_custom_command(OUTPUT ${output} COMMAND python3 @S/check.py VERBATIM)`;
  expect(endsOf("missing-input-dependency", `${rule}\nadd_custom_target(run ${all} DEPENDS ${output})`)).toEqual([end]);
});

test.each([
  ["Theirs", "note"],
  ["Ours", "warning"],
])("the imports of a tool whose licence is %s end as %s", (licence, end) => {
  const files = {
    LICENSE: "Ours",
    "gen-2.1/LICENSE": licence,
    "gen-2.1/gen.py": "import parts",
    "gen-2.1/parts.py": "A = 1",
  };
  const code = `add_custom_command(OUTPUT a.txt COMMAND python3 @S/gen-2.1/gen.py a.txt DEPENDS gen-2.1/gen.py VERBATIM)
add_custom_target(made ALL DEPENDS a.txt)`;
  expect(endsOf("included-file-not-in-depends", code, files)).toEqual([end]);
});
