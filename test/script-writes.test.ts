import { describe, expect, test } from "vitest";
import { filesWrittenBy } from "../src/shell/script-writes.js";
import { messagesOf, rule } from "./support/commands.js";

describe("the files that a script's text writes", () => {
  test.each([
    ["a.sh", 'echo x > "$2"', ["out.h"]],
    ["a.sh", 'first=$1\nshift\ncat "$first" > "${1}.tmp"', ["out.h.tmp"]],
    ["a.sh", "cat > made.h <<EOF\n#if A > b.c\nx > y.z\nEOF\n", ["made.h"]],
    ["tool", "#!/bin/sh\r\necho x > made.h\r\n", ["made.h"]],
    ["a.sh", 'name=a.h\nif true; then\n  name=b.h\nfi\necho x > "$name"', []],
    ["a.sh", 'write() {\n  echo x > "$1"\n}', []],
    ["a.sh", "cd sub\necho x > made.h", []],
    ["a.sh", "echo x > made.tmp\nmv made.tmp made.h", []],
    ["a.sh", "# echo x > made.h\necho 'a > b.c' 2>/dev/null", []],
    ["a.py", 'open("in.txt")\nopen("made.h", "w")\nopen(sys.argv[2], "wb")', ["made.h", "out.h"]],
    ["a.py", 'os.chdir("sub")\nopen("made.h", "w")', []],
    ["a.pl", 'open $in, "old.h";\nopen $out, ">made.h";\nopen(F, ">", "more.h");', ["made.h", "more.h"]],
    ["a.rb", 'open("made.h", "w")', []],
  ])("%s: %j", (path, text, expected) => {
    expect(filesWrittenBy(path, text, ["in.txt", "out.h"])).toEqual(expected);
  });

  test("shows that a script writes its header into the folder in which it runs", () => {
    const messages = messagesOf("output-path-mismatch", { "a.pl": 'open $out, ">rev.h";' });
    const run = "COMMAND perl @S/a.pl DEPENDS a.pl";
    expect(messages(`file(MAKE_DIRECTORY @B/sub)\n${rule("rev.h", `${run} WORKING_DIRECTORY @B/sub`)}`)).toEqual([
      expect.stringContaining("'<build>/sub/rev.h'"),
    ]);
    expect(messages(rule("rev.h", run))).toEqual([]);
    expect(messages(rule("other.h", run))).toEqual([]);
  });

  test("a script that appends to what it has just written remakes it all the same", () => {
    const target = "add_custom_target(all_h ALL COMMAND @C -DIN=@S/a.h -P @S/join.cmake VERBATIM)";
    const script = (first: string) => ({ "join.cmake": `file(READ \${IN} a)\n${first}\nfile(APPEND all.h "\${a}")` });
    const messages = messagesOf("custom-target-as-file-rule", { "a.h": "" });
    expect(messages(target, script('file(WRITE all.h "")'))).toHaveLength(1);
    expect(messages(target, script(""))).toEqual([]);
  });
});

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
