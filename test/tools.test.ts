import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { show } from "../src/core/display.js";
import { INCLUDE_LANGUAGES, TRAITS, wordsOf } from "../src/knowledge/tools/description.js";
import { BUILT_IN_TOOLS } from "../src/knowledge/tools/index.js";
import { effectsOf } from "../src/queries/commands/effects.js";
import { validate } from "../src/workspace/settings/schema-problems.js";
import { parseSettings } from "../src/workspace/settings/settings-file.js";
import { toolsSchema } from "../src/workspace/settings/tool-schema.js";
import { expand, rule } from "./support/commands.js";
import { cli, folderWith, reported } from "./support/folder.js";
import { HEADER, modelOf } from "./support/project.js";

const page = readFileSync("docs/settings.md", "utf8");
const EXAMPLE = /```toml\n(\[tools\.[^`]*)/.exec(page)?.[1] ?? "";

/** What is read, what is written (a folder ends in `/`), and `?` if more may be. */
function summary(command: string, settings = "", setup = ""): string {
  const { tools = {} } = parseSettings(settings, "cmake-lint.toml", []);
  const code = expand(`${setup}\nadd_custom_target(t COMMAND ${command} VERBATIM)`);
  const model = modelOf({ "CMakeLists.txt": code, "api/v1/a.proto": "", "inc/a.h": "" }, { settings: { tools } });
  const step = model.configuration.steps.at(-1);
  if (!step) throw new Error("no step");
  const { reads, writes, writtenFolders, writesUnknown } = effectsOf(model, step);
  const names = (uses: readonly { path: string }[]) => uses.map(({ path }) => show(path).replace("<build>", "B"));
  const folders = names(writtenFolders).map((folder) => `${folder}/`);
  return [...names(reads), "->", ...names(writes), ...folders, ...(writesUnknown ? ["?"] : [])].join(" ");
}

describe("the built-in descriptions", () => {
  test("fit the schema of the setting", () => {
    for (const table of BUILT_IN_TOOLS) expect(validate(toolsSchema, table)).toHaveProperty("data");
  });

  test("describe each name once", () => {
    const names = BUILT_IN_TOOLS.flatMap(Object.keys).flatMap((key) => wordsOf(key));
    expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
  });

  test.each([
    ["protoc -I @S/api --cpp_out=lite:gen @S/api/v1/a.proto", "api/v1/a.proto -> B/gen/v1/a.pb.cc B/gen/v1/a.pb.h"],
    ["protoc --proto_path=@S/api/v1 --cpp_out . a.proto", "api/v1/a.proto -> B/a.pb.cc B/a.pb.h"],
    ["protoc -I $ENV{P} -I @S --cpp_out=gen @S/api/v1/a.proto", "api/v1/a.proto -> B/gen/ ?"],
    ["protoc -I @S --java_out=a.jar @S/api/v1/a.proto", "api/v1/a.proto -> B/a.jar"],
    ["protoc -I @S --grpc_out=gen --plugin=protoc-gen-grpc=other @S/api/v1/a.proto", "api/v1/a.proto -> B/gen/"],
    ["protoc -I @S/api/v1 --cpp_out=. --x_out=. a.proto", "api/v1/a.proto -> B/a.pb.cc B/a.pb.h B/ ?"],
    ["python3 -m grpc_tools.protoc -I@S --python_out=py @S/api/v1/a.proto", "api/v1/a.proto -> B/py/"],
    ["flatc --cpp -o gen @S/m.fbs", "m.fbs -> B/gen/m_generated.h B/gen/ ?"],
    ["glslc -MD @S/a.vert -o a.spv", "a.vert -> B/a.spv B/a.spv.d"],
    ["wayland-scanner client-header @S/a.xml a.h", "a.xml -> B/a.h"],
    ["xxd -cols 8 @S/a.bin", "a.bin ->"],
    ["objcopy --add-section .label=@S/label.txt a b", "B/a label.txt -> B/b"],
    ["cc -E -I @S/inc -include a.h @S/b.in -o b", "b.in inc/a.h -> B/b"],
    ["bison --defines @S/a.y -o a.c", "a.y -> B/a.c B/a.h ?"],
    ["aarch64-linux-gnu-gcc-12 -c @S/a.c -o a.o", "a.c -> B/a.o"],
    ["lrelease-qt5 @S/a.ts -qm a.qm", "a.ts -> B/a.qm"],
    ["gcc -O2 -Wall -fPIC -c @S/a.c -o a.o", "a.c -> B/a.o"],
    ["gcc -fcallgraph-info -c @S/a.c -o a.o", "a.c -> B/a.o ?"],
    ["gcc -aux-info a.txt -c @S/a.c -o a.o", "a.c -> B/a.o ?"],
    ["m4 -F frozen.m4f @S/a.m4", "a.m4 -> ?"],
    ["sed s/white/black/ @S/words", "words ->"],
    ["sed -n s/a/b/gwkept @S/words", "words -> ?"],
    ["nasm -MD -o a.o @S/a.asm", "a.asm -> B/a.o ?"],
    ["protoc -I @S -I @S/api --cpp_out=. v1/a.proto", "api/v1/a.proto -> B/v1/a.pb.cc B/v1/a.pb.h"],
    ["protoc -I @S/api/v1 --cpp_out=lite,proto_h:gen a.proto", "api/v1/a.proto -> B/gen/a.pb.cc B/gen/a.pb.h B/gen/ ?"],
    ["cat2 @S/a", "-> ?"],
    ["git log --output=subject.txt", "-> B/subject.txt"],
    ["git -C @S describe", "->"],
    ["git -C @S apply fix.diff", "-> ?"],
  ])("%s", (command, expected) => expect(summary(command)).toBe(expected));
});

describe("a description in the settings", () => {
  const MADE = "ping.msg -> B/gen/ping.msg.h B/gen/ping.msg.c";

  test.each([
    ["msgc", ""],
    ["MSGC.exe", ""],
    ["${FOUND}", "find_program(FOUND msgc)"],
    ["${MSGC_EXECUTABLE}", "find_package(Msgc REQUIRED)"],
    ["msgc", "add_executable(msgc main.c)"],
    ["acme::msgc", "add_executable(acme::msgc IMPORTED)"],
  ])("applies to %s after %j", (program, setup) => {
    expect(summary(`${program} --namespace net -o gen @S/ping.msg`, EXAMPLE, setup)).toBe(MADE);
  });

  test("applies to the script of an interpreter, which is an input too", () => {
    const settings = EXAMPLE.replace("tools.msgc", 'tools."gen.py"');
    expect(summary("python3 @S/gen.py -o gen @S/ping.msg", settings)).toBe(`gen.py ${MADE}`);
  });

  test("heeds conditions and sub-commands, replaces a built-in one, and ends with its analysis", () => {
    expect(summary("msgc --header-only -o gen @S/a.msg", EXAMPLE)).toBe("a.msg -> B/gen/a.msg.h");
    const settings = '[tools.xxd.subcommands.pack]\noperands = ["output", "input..."]';
    expect(summary("xxd pack all @S/a @S/b", settings)).toBe("a b -> B/all");
    expect(summary("xxd @S/a b")).toBe("a -> B/b");
  });

  test("brings a wrong OUTPUT to light", async () => {
    const code = rule("@B/ping.h", "COMMAND msgc -o @B @S/ping.msg DEPENDS ping.msg");
    const files = { "CMakeLists.txt": HEADER + expand(code), "ping.msg": "" };
    expect(await reported(folderWith(files))).toEqual([]);
    const described = folderWith({ ...files, "cmake-lint.toml": EXAMPLE });
    expect(await reported(described)).toEqual(["CMakeLists.txt output-path-mismatch"]);
  });

  test.each([
    ['operands = ""\nwrite = "-o"', 4, "did you mean 'writes'"],
    ['operands = "inptu..."', 3, "did you mean 'input'"],
    ['operands = "input... output..."', 3, "'...' twice"],
    ['writes = "-o"', 2, "'tools.gen.operands' must be given too"],
    ['operands = ""\nwrites = "out.h"', 4, "must list options"],
    ['operands = ""\nwrites = "-o"\ntakes = "-o"', 5, "which 'writes' lists too"],
    ['operands = "input"\nderives = [{ file = "{stme}.h" }]', 4, "did you mean 'stem'"],
    ['operands = "input"\nderives = [{ file = "{into}/a.h" }]', 4, "{into}, which nothing gives a value"],
    ['operands = "input"\nderives = [{ file = "{stem.h" }]', 4, "braces pair up"],
    ['traits = ["only-print"]', 3, "did you mean 'only-prints'"],
    ["reads = 3", 3, "must be a string, or a list of strings"],
    ['[tools."bin/gen"]', 3, "without a folder"],
  ])("%j stops the run", async (text, line, cause) => {
    const folder = folderWith({ "CMakeLists.txt": HEADER, "cmake-lint.toml": `# Ours.\n[tools.gen]\n${text}` });
    const { status, stderr } = await cli(folder);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`cmake-lint.toml:${line}: `)]);
    expect(stderr).toContain(cause);
  });
});

test("the page names every key, trait and language", () => {
  const keys = Object.keys(toolsSchema.valueType.shape);
  expect([...keys, ...TRAITS, ...INCLUDE_LANGUAGES].filter((word) => !page.includes(`\`${word}\``))).toEqual([]);
});
