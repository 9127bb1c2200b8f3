import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { expand, rule } from "../support/commands.js";
import { completeFindingsOf, lineOf } from "../support/project.js";

const header = rule("@B/keys.h", "COMMAND @C -E touch @B/keys.h");

describe("a file that a command preprocesses", () => {
  const other = rule("@B/mode.h", "COMMAND @C -E touch @B/mode.h");
  const run = (flags: string, text: string, files = {}, depends = ""): [string, Record<string, string>] => [
    header + other + rule("@B/a.i", `COMMAND cc -E ${flags} -I@B @S/a.c -o @B/a.i DEPENDS a.c ${depends}`),
    { "a.c": text, ...files },
  ];
  const under = (condition: string) => `#if ${condition}\n#include "keys.h"\n#endif\n`;
  const unlessSmall = under("!defined(SMALL)");

  testClaims(
    "missing-input-dependency",
    {},
    {
      finds: {
        "an include that a flag switches on": run("-DLEVEL=2", under("LEVEL > 1")),
        "one that nothing switches off": run("", `#include <stdio.h>\n${unlessSmall}`),
        "one after a header that is left out": run("", `#ifdef X\n#include "s.h"\n#endif\n${unlessSmall}`, {
          "s.h": "#define SMALL",
        }),
      },
      accepts: {
        "one that a flag switches off": run("-D SMALL", unlessSmall),
        "one that no flag switches on": run("", under("defined(LARGE)")),
        "a macro of an earlier header": run("", `#include "s.h"\n${unlessSmall}`, { "s.h": "#define SMALL" }),
        "a macro of a forced header": run("-include @S/s.h", unlessSmall, { "s.h": "#define SMALL" }, "s.h"),
        "a macro that a generated header may define": run("", `#include "mode.h"\n${unlessSmall}`, {}, "@B/mode.h"),
        "a macro of the compiler's": run("", under("!defined(__SSE2__)")),
      },
    },
  );
});

describe("a header that a compile reaches", () => {
  const joined = (command: string) =>
    `${header}add_custom_command(OUTPUT all.c COMMAND ${command} @S/notice.txt @S/top.txt > all.c DEPENDS notice.txt top.txt)
    add_executable(app all.c)
    target_include_directories(app PRIVATE @B)\n`;
  const named = `add_custom_target(gen COMMAND @C -E make_directory @B/gen COMMAND schemer -o @B/gen --outfile=one.h)
    add_executable(app main.c)
    target_include_directories(app PRIVATE @B/gen)\n`;

  testClaims(
    "generated-header-not-ordered",
    { "notice.txt": "// Ours.\n", "top.txt": '#include "keys.h"\n', "main.c": '#include "one.h"\n' },
    {
      finds: {
        "a source that cat joins": joined("cat"),
        "a source that CMake joins": joined("@C -E cat"),
        "a bare name beside a folder for results": named,
      },
      accepts: {
        "a joined source whose target waits": `${joined("cat")}add_dependencies(app make__B_keys_h)`,
        "a source that another program makes of them": joined("translate"),
      },
    },
  );
});

test("a finding in a function tells what each caller leaves out, at the line of the script's template", () => {
  const top = `configure_file(join.cmake.in join.cmake @ONLY)
    function(join name)
      add_custom_command(OUTPUT \${name}.out COMMAND @C -DNAME=\${name} -P join.cmake VERBATIM)
      add_custom_target(\${name} ALL DEPENDS \${name}.out)
    endfunction()
    join(north)
    join(south)`;
  const script = 'set(FROM "@CMAKE_SOURCE_DIR@")\nfile(READ ${FROM}/${NAME}.txt text)\nfile(WRITE ${NAME}.out "")\n';
  const files = { "CMakeLists.txt": expand(top), "join.cmake.in": script, "north.txt": "", "south.txt": "" };
  const [finding] = completeFindingsOf(files).filter(({ rule }) => rule === "missing-input-dependency");
  expect(finding?.message).toContain("'north.txt'");
  expect(finding?.related.map(({ span, label }) => [span.file.path.split("/").at(-1), lineOf(span), label])).toEqual([
    ["join.cmake.in", 2, "the script reads it here"],
    ["CMakeLists.txt", 9, expect.stringContaining("reads 'south.txt'")],
  ]);
});
