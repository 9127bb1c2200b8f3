import { describe, expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const compile = (flags: string, more = "") =>
  rule("@B/a.o", `COMMAND cc -c @S/a.c ${flags} -o @B/a.o ${more} DEPENDS a.c`);
const common = { "a.c": "", "gen.py": "" };

testClaims("depfile-mismatch", common, {
  finds: {
    "a file that nothing names": compile("-MD -MF @B/a.d"),
    "the compiler's own choice": compile("-MMD"),
    "another name": compile("-MD -MF @B/a.d", "DEPFILE @B/a.o.d"),
    "a relative name in another folder": compile("-MD -MF a.d", "WORKING_DIRECTORY @S DEPFILE a.d"),
    "the option of an unknown program": rule("@B/a", "COMMAND python3 @S/gen.py --depfile @B/a.d @B/a DEPENDS gen.py"),
  },
  doubts: { "a later program": compile("-MD -MF @B/a.tmp", "COMMAND convert DEPFILE @B/a.d") },
  accepts: {
    "the same file": compile("-MD -MF @B/a.d", "DEPFILE @B/a.d"),
    "a relative name": compile("-MD -MF @B/a.d", "DEPFILE a.d"),
    "the default name": compile("-MD", "DEPFILE @B/a.d"),
    "a copy": compile("-MD -MF @B/a.tmp", "COMMAND @C -E copy @B/a.tmp @B/a.d DEPFILE @B/a.d"),
    "a conversion": compile("-MD -MF @B/a.tmp", "COMMAND sed s/a/b/ @B/a.tmp > @B/a.d DEPFILE @B/a.d"),
    "an unknown writer": rule("@B/a", "COMMAND python3 @S/gen.py @B/a DEPENDS gen.py DEPFILE @B/a.d"),
    "a rule that is for the list": rule("@B/a.d", "COMMAND cc -M @S/a.c -MF @B/a.d DEPENDS a.c"),
    "a custom target": "add_custom_target(t ALL COMMAND cc -c @S/a.c -MD -o @B/a.o)",
  },
});

test("names the file, unless its target would not be the output", () => {
  expect(fixedTop(common, compile("-MD -MF @B/a.d"))).toContain("DEPFILE ${CMAKE_CURRENT_BINARY_DIR}/a.d");
  expect(fixedTop(common, compile("-E -MD -MF @B/a.d"))).toBeUndefined();
});

describe("a shader compiler", () => {
  const shader = (flags) => [
    rule("@B/a.spv", `COMMAND glslc ${flags} @S/a.frag -o @B/a.spv DEPENDS a.frag DEPFILE @B/a.d`),
    { "a.frag": '#include "b.glsl"\n', "b.glsl": "int b;\n" },
  ];
  testClaims(
    "depfile-mismatch",
    { "a.c": "int a;\n", "a.h": "" },
    { finds: { "no option for it": shader("") }, accepts: { "-MF": shader("-MD -MF @B/a.d") } },
  );
});
