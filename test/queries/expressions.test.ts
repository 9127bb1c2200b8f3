import { describe, expect, test } from "vitest";
import { show } from "../../src/core/display.js";
import { asHole } from "../../src/core/holes.js";
import { LimitExceeded } from "../../src/core/limits.js";
import { parseExpressions, sourceOf } from "../../src/parser/expressions.js";
import { evaluateExpressions, evaluateList, targetsNamedIn } from "../../src/queries/expressions/evaluate.js";
import { targetFile, targetOfFile, targetOfObjects } from "../../src/queries/targets/index.js";
import { analysisOf, modelOf } from "../support/project.js";

const TARGETS = `
add_library(base STATIC main.c)
target_compile_definitions(base PUBLIC BASE)
add_library(hidden STATIC main.c)
target_compile_definitions(hidden PUBLIC HIDDEN)
add_library(core SHARED main.c)
target_link_libraries(core PUBLIC base PRIVATE hidden)
set_target_properties(core PROPERTIES OUTPUT_NAME kernel LIBRARY_OUTPUT_DIRECTORY lib
  LOOP "$<GENEX_EVAL:$<TARGET_PROPERTY:core,LOOP>>$<GENEX_EVAL:$<TARGET_PROPERTY:core,LOOP>>")
add_executable(app main.c $<$<CONFIG:Debug>:a.c b.c> $<1:c.c> $<0:d.c>)
target_compile_definitions(app PRIVATE APP)
target_link_libraries(app PRIVATE core)`;

function setUp() {
  const model = modelOf({ "CMakeLists.txt": TARGETS, "main.c": "" });
  const app = model.configuration.targetsByName.get("app");
  if (!app) throw new Error("no target 'app'");
  const context = { directory: app.directory };
  return { model, app, context, evaluate: (value) => evaluateExpressions(model, value, context) };
}

describe("parsing", () => {
  test("keeps what is not closed as text", () => {
    const { parts, unclosed } = parseExpressions("a$<$<BOOL:x>:b,c");
    expect(unclosed).toEqual([1]);
    expect(parts).toEqual(["a$<", expect.objectContaining({ text: "$<BOOL:x>" }), ":b,c"]);
    expect(sourceOf(parts)).toBe("a$<$<BOOL:x>:b,c");
  });

  test("refuses nesting past the limit", () => {
    expect(() => parseExpressions("$<".repeat(100_000))).toThrow(LimitExceeded);
  });
});

describe("evaluation", () => {
  test("names the place of an expression that is nested too deeply", () => {
    const { failures } = analysisOf(`add_custom_target(t COMMAND gen "${"$<1:".repeat(300)}${">".repeat(300)}")`);
    expect(failures).toEqual([{ message: expect.stringContaining("limit of 200"), span: expect.anything() }]);
  });

  test.each([
    ["$<1:a,b>$<0:$<NONSENSE>>", "a,b"],
    ["$<IF:$<AND:1,$<NOT:$<BOOL:x-NOTFOUND>>>,yes,no>", "yes"],
    ["$<OR:$<CONFIG:Debug>,1>$<BOOL:$<CONFIG>>$<STREQUAL:$<CONFIG>,>", "110"],
    ["$<EQUAL:0x10,16>$<VERSION_LESS:1.9,1.10>$<IN_LIST:b,a;b>", "111"],
    ["$<JOIN:a;;b,, >", "a, b"],
    ["$<MAKE_C_IDENTIFIER:1a-b>$<UPPER_CASE:c>$<ANGLE-R>", "_1a_bC>"],
    ["$<STRING:REPLACE,a.b,.,_>", "a_b"],
    ["$<LIST:TRANSFORM,$<LIST:SORT,b;a>,PREPEND,-I>", "-Ia;-Ib"],
    ["$<LIST:GET,a;b;c,-1,0>", "c;a"],
    ["$<PATH:GET_STEM,x/a.tar.gz> $<PATH:REPLACE_EXTENSION,LAST_ONLY,a.tar.gz,xz>", "a a.tar.xz"],
    ["$<PLATFORM_ID> $<C_COMPILER_ID:Clang,GNU>", "Linux 1"],
    ["$<BUILD_INTERFACE:a>$<INSTALL_INTERFACE:b>", "a"],
    ["$<TARGET_FILE:core>", "<build>/lib/libkernel.so"],
    ["$<TARGET_FILE_NAME:base> $<TARGET_EXISTS:absent>", "libbase.a 0"],
    ["$<TARGET_PROPERTY:app,COMPILE_DEFINITIONS>", "APP;BASE"],
  ])("%s", (value, expected) => {
    expect(show(setUp().evaluate(value))).toBe(expected);
  });

  test("leaves the build type unknown", () => {
    expect(asHole(setUp().evaluate("$<$<CONFIG:Debug>:d>"))?.kind).toBe("word");
  });

  test("ends on a property that evaluates itself", () => {
    expect(show(setUp().evaluate("$<GENEX_EVAL:$<TARGET_PROPERTY:core,LOOP>>"))).toContain("$<");
  });

  test("rejoins a list's pieces, and marks what is conditional", () => {
    const { model, app, context } = setUp();
    const items = evaluateList(model, app.properties.get("SOURCES") ?? [], context);
    expect(items.map(({ value, isConditional }) => value + (isConditional ? "?" : ""))).toEqual([
      "main.c",
      "a.c?",
      "b.c?",
      "c.c",
    ]);
  });

  test("leads back from files and objects to targets", () => {
    const { model, app, evaluate } = setUp();
    expect(targetOfFile(model, targetFile(model, app))).toBe(app);
    expect(targetOfObjects(model, evaluate("$<TARGET_OBJECTS:app>"))).toBe(app);
    const named = targetsNamedIn(model, "$<0:$<TARGET_FILE_DIR:app>>$<TARGET_PROPERTY:core>");
    expect(named.map(({ target, expression }) => [target.name, expression])).toEqual([["app", "TARGET_FILE_DIR"]]);
  });
});
