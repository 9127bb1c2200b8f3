import { expect, test } from "vitest";
import { expand } from "./support/commands.js";
import { completeFindingsOf } from "./support/project.js";

function findingsOf(code, files) {
  return completeFindingsOf({ ...files, "CMakeLists.txt": expand(code) });
}

test("to use one byproduct of a custom target is to wait for all that it writes", () => {
  const code = (
    source,
  ) => `add_custom_target(tables COMMAND @C -E touch @B/a.c @B/a.h BYPRODUCTS @B/a.c @B/a.h VERBATIM)
add_executable(app main.c ${source})
target_include_directories(app PRIVATE @B)`;
  const rulesOf = (source) => findingsOf(code(source), { "main.c": '#include "a.h"\n' }).map(({ rule }) => rule);
  expect(rulesOf("")).toContain("generated-header-not-ordered");
  expect(rulesOf("@B/a.c")).not.toContain("generated-header-not-ordered");
});

test("a fix is offered only if every configuration wants the same edits", () => {
  const findingWith = (other) => {
    const code = `option(OTHER "" OFF)
if(OTHER)
  set(listed ${other})
  add_custom_target(extra)
else()
  set(listed b.in)
endif()
add_custom_command(OUTPUT @B/out COMMAND @C -E tar cf @B/out @S/a.in @S/b.in DEPENDS \${listed} VERBATIM)
add_custom_target(packed ALL DEPENDS @B/out)`;
    return findingsOf(code, { "a.in": "", "b.in": "", "c.in": "" }).find(
      ({ rule }) => rule === "missing-input-dependency",
    );
  };
  expect(findingWith("b.in")?.fix).toBeDefined();
  expect(findingWith("c.in")).toBeDefined();
  expect(findingWith("c.in")?.fix).toBeUndefined();
});
