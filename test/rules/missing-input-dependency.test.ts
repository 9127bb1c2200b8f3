import { describe, expect, it } from "vitest";
import { testClaims } from "../support/claims.js";
import { messagesOf, rule } from "../support/commands.js";

const messages = messagesOf("missing-input-dependency", {
  "a.in": "",
  "b.in": "",
  "gen.py": "",
  "app.c": "",
  "data/x": "",
  "inner.cmake": "",
  "outer.cmake": `include(\${CMAKE_CURRENT_LIST_DIR}/inner.cmake)
file(WRITE a.txt "\${NOTE}")`,
});

describe("missing-input-dependency", () => {
  it.each([
    [
      "an interpreter's script",
      `find_package(Perl)
      ${rule("@B/a.c", `COMMAND \${PERL_EXECUTABLE} @S/gen.py`)}`,
      "runs 'gen.py'",
    ],
    ["a file given to an unknown tool", rule("@B/a.c", "COMMAND tool --schema=@S/a.in"), "'a.in'"],
    ["standard input", rule("@B/a.c", "COMMAND xxd -i < @S/a.in > @B/a.c"), "reads 'a.in'"],
    [
      "what a script includes",
      rule("@B/a.txt", "COMMAND @C -DNOTE=x -P @S/outer.cmake DEPENDS outer.cmake"),
      "'inner.cmake'",
    ],
    [
      "the file of a target",
      `add_executable(app app.c)
      ${rule("@B/app.bin", "COMMAND objcopy -O binary $<TARGET_FILE:app> @B/app.bin")}`,
      "the file of 'app'",
    ],
    [
      "a custom target that does not wait",
      `${rule("@B/a.txt", "COMMAND @C -E touch @B/a.txt")}
      add_custom_target(show ALL COMMAND @C -E cat @B/a.txt VERBATIM)`,
      "without waiting",
    ],
    [
      "a schema beside a listed file in a function that nothing calls",
      `function(pack FLATC FLATC_TARGET schema json)
      add_custom_command(OUTPUT @B/a.bin COMMAND \${FLATC} -b \${schema} \${json} DEPENDS \${FLATC_TARGET} \${json} VERBATIM)
      endfunction()`,
      "schema",
    ],
    [
      "a parameter in a function that nothing calls",
      `function(embed file)
      add_custom_command(OUTPUT @B/a.c COMMAND xxd -i \${file} @B/a.c VERBATIM)
      endfunction()`,
      "not in DEPENDS",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    ["a folder", rule("@B/a.c", "COMMAND tool @S/data")],
    [
      "the template of a configured file in DEPENDS",
      `configure_file(a.in copy.txt COPYONLY)
      ${rule("@B/a.c", "COMMAND tool @S/a.in DEPENDS @B/copy.txt")}`,
    ],
    ["an entry that names the wrong folder", rule("@B/a.c", "COMMAND tool @S/a.in DEPENDS data/a.in")],
    [
      "a rule that nothing runs",
      `add_custom_command(OUTPUT @B/a.txt COMMAND tool VERBATIM)
      add_custom_target(show ALL COMMAND @C -E cat @B/a.txt VERBATIM)`,
    ],
    ["a printed name", rule("@B/a.c", "COMMAND @C -E echo @S/a.in COMMAND tool")],
    [
      "a value that a script does not open",
      rule("@B/a.txt", "COMMAND @C -DNOTE=@S/a.in -P @S/outer.cmake DEPENDS outer.cmake inner.cmake"),
    ],
    [
      "a source of the tool in DEPENDS",
      `add_executable(app app.c)
      ${rule("@B/a.c", "COMMAND app @S/app.c DEPENDS app")}`,
    ],
    [
      "an unknown entry",
      `execute_process(COMMAND lister OUTPUT_VARIABLE inputs)
      ${rule("@B/a.c", `COMMAND tool @S/a.in DEPENDS \${inputs}`)}`,
    ],
    [
      "a rule with an output that forces it to run",
      `add_custom_command(OUTPUT @B/a.c @B/force COMMAND tool @S/a.in @B/a.c VERBATIM)`,
    ],
    [
      "the name of a later file",
      `${rule("@B/a.c", "COMMAND tool --next @B/b.c")}
      ${rule("@B/b.c", "COMMAND tool DEPENDS @B/a.c")}`,
    ],
    [
      "a caller's own DEPENDS in a function that nothing calls",
      `function(embed file more)
      add_custom_command(OUTPUT @B/a.c COMMAND xxd -i \${file} @B/a.c DEPENDS \${more} VERBATIM)
      endfunction()`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

describe("a file that a custom target writes undeclared", () => {
  const copies = (more) => `add_custom_target(stage ALL COMMAND @C -E copy @S/a.in @B/a.txt)
    add_custom_target(pack ALL COMMAND @C -E copy @B/a.txt @B/b.txt ${more})`;

  it("must be waited for", () => {
    expect(messages(copies(""))).toEqual([expect.stringContaining("without waiting")]);
  });

  it("is there once its writer is", () => {
    expect(messages(copies("DEPENDS stage"))).toEqual([]);
  });
});

describe("words that may be inputs", () => {
  const uncalled = (depends) =>
    `function(stage input more)\nadd_custom_command(OUTPUT @B/t COMMAND @C -E copy \${input} @B/t ${depends} VERBATIM)\nendfunction()`;
  const plainWord = (depends) => [
    rule("@B/t", `COMMAND gen table @B/t WORKING_DIRECTORY @S ${depends}`),
    { table: "" },
  ];
  testClaims(
    "missing-input-dependency",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: {},
      doubts: {
        "a plain word that is a file too": plainWord(""),
        "an unknown entry of DEPENDS": uncalled("DEPENDS ${more}"),
      },
      accepts: { "a listed word": plainWord("DEPENDS table"), "a listed parameter": uncalled("DEPENDS ${input}") },
    },
  );
});
