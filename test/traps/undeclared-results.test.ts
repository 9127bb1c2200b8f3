import { describe, expect, test } from "vitest";
import { messagesOf } from "../support/commands.js";
import { completeFindingsOf } from "../support/project.js";

describe("what a rule writes beside its OUTPUT", () => {
  const files = { "a.proto": "", "main.cc": '#include "a.pb.h"\n' };
  const project = (outputs: string) => `
    add_custom_command(OUTPUT ${outputs} COMMAND protoc -I @S --cpp_out=@B @S/a.proto DEPENDS a.proto VERBATIM)
    add_executable(app main.cc @B/a.pb.cc)
    target_include_directories(app PRIVATE @B)`;

  test("a header that is included lags one build", () => {
    const messages = messagesOf("missing-byproducts", files);
    expect(messages(project("@B/a.pb.cc"))).toEqual([expect.stringContaining("one build late")]);
    expect(messages(project("@B/a.pb.cc @B/a.pb.h"))).toEqual([]);
  });

  test("but not for sources that include one of its declared headers too", () => {
    const both = { ...files, "main.cc": '#include "a.pb.h"\n#include "a.grpc.pb.h"\n' };
    expect(messagesOf("missing-byproducts", both)(project("@B/a.pb.cc @B/a.grpc.pb.h"))).toEqual([]);
  });

  test("a header that an external project installs is not held against it", () => {
    const code = `include(ExternalProject)
      ExternalProject_Add(dep URL https://example.org/dep.zip INSTALL_DIR @B/dep
        INSTALL_COMMAND @C -E copy <SOURCE_DIR>/a.pb.h <INSTALL_DIR>/a.pb.h)
      add_executable(app main.cc)
      target_include_directories(app PRIVATE @B/dep)`;
    expect(messagesOf("missing-byproducts", files)(`${code}\nadd_dependencies(app dep)`)).toEqual([]);
    expect(messagesOf("generated-header-not-ordered", files)(code)).toHaveLength(1);
  });
});

test("an object file is a guess too if its extension is a wildcard", () => {
  const code = `add_library(ui STATIC a.c)
    add_custom_command(TARGET ui POST_BUILD COMMAND cp $<TARGET_PROPERTY:ui,BINARY_DIR>/CMakeFiles/ui.dir/a.c.* a.res)`;
  expect(messagesOf("hardcoded-target-path", { "a.c": "" })(code)).toHaveLength(1);
});

describe("a header in a folder that an unknown generator fills", () => {
  const generate = `add_custom_target(gen ALL
      COMMAND @C -E make_directory @B/gen COMMAND schemac -o @B/gen @S/monster.fbs VERBATIM)
    add_executable(app main.c)
    target_include_directories(app PRIVATE @B/gen)`;
  const including = (name: string, more = {}) => ({ "monster.fbs": "", "main.c": `#include "${name}"\n`, ...more });
  const unordered = messagesOf("generated-header-not-ordered");

  test("must be waited for if it is named after the generator's input", () => {
    expect(unordered(generate, including("monster_reader.h"))).toEqual([expect.stringContaining("monster_reader.h")]);
    const ordered = `${generate}\nadd_dependencies(app gen)`;
    expect(unordered(ordered, including("monster_reader.h"))).toEqual([]);
    expect(messagesOf("missing-byproducts")(ordered, including("monster_reader.h"))).toEqual([]);
  });

  test("is not assumed for another name, or for one that is checked in", () => {
    expect(unordered(generate, including("monsters.h"))).toEqual([]);
    expect(unordered(generate, including("monster.h", { "monster.h": "" }))).toEqual([]);
  });
});

test("an expression in an external project's folder fails only on Windows", () => {
  const code = `include(ExternalProject)\nExternalProject_Add(dep URL https://example.org/a.zip BINARY_DIR $<CONFIG>/dep)`;
  const levels = (text: string) =>
    completeFindingsOf(text).flatMap(({ rule, severity }) => (rule === "genex-at-configure-time" ? severity : []));
  expect(levels(code)).toEqual(["note"]);
  expect(levels(`if(WIN32)\n  add_compile_definitions(WINDOWS)\nendif()\n${code}`)).toEqual(["error"]);
});
