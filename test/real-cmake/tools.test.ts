import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SOURCE_ROOT } from "../../src/core/paths.js";
import { effectsOf } from "../../src/queries/commands/effects.js";
import { folderWith } from "../support/folder.js";
import { modelOf } from "../support/project.js";

const INPUTS = {
  "api/v1/note.v2.proto": 'syntax = "proto3";\nmessage Note {}\n',
  "gen/": "",
  "main.c": "int main(void) { return 0; }\n",
  "label.txt": "label\n",
  "words.l": "%%\n",
  "grammar.y": "%%\nstart: ;\n",
  "located.yy": '%require "3.2"\n%language "c++"\n%defines\n%locations\n%%\nstart: ;\n',
  "start.asm": "nop\n",
  "gauge.i": "%module gauge\n",
  "icons.qrc": "<RCC><qresource><file>label.txt</file></qresource></RCC>\n",
  "tags.sh": 'kind="$1"\nshift\nname="${kind}_tags"\necho "$*" > "${name}.tmp"\n',
};

test.each([
  "protoc -I api --cpp_out=gen api/v1/note.v2.proto",
  "protoc -I api/v1 -I api --cpp_out lite:gen --dependency_out=note.d note.v2.proto",
  "protoc --cpp_out=. -o note.desc api/v1/note.v2.proto",
  "protoc --cpp_out=gen/note.zip api/v1/note.v2.proto",
  "gcc -MD -c main.c -o gen/main.c.o",
  "gcc -MMD -MF main.dep -include label.txt -E main.c -omain.i",
  "gcc -c main.c -o a.o && objcopy --add-section .label=label.txt --dump-section .text=text.bin a.o b.o",
  "gcc -c main.c -o a.o && ar rcs liba.a a.o && strip -o bare.o a.o",
  "ld -r -b binary -Map=label.map -o label.o label.txt",
  "gzip -9 --force --keep label.txt",
  "gzip -9nc label.txt > packed.gz",
  "xxd -cols 8 -i label.txt label.h",
  "xxd -len 2 label.txt",
  "flex --header-file=words.h -o words.c words.l",
  "bison --defines=tokens.h -o grammar.c grammar.y",
  "bison -d -o gen/grammar.cpp grammar.y",
  "bison -o gen/located.cc located.yy",
  "protoc -I . -I api --cpp_out=gen v1/note.v2.proto",
  "nasm -f elf64 -Z start.err -MD -MF start.d -o start.o start.asm",
  "swig -tcl -o gauge.c gauge.i",
  "rcc -name icons -o icons.cpp icons.qrc",
  "sh tags.sh Debug one two",
])("%s writes what its description says", (command) => {
  const folder = folderWith(INPUTS);
  execSync(command, { cwd: folder, stdio: "pipe", env: { ...process.env, QT_SELECT: "5" } });
  const written = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (name) => !(name in INPUTS) && statSync(join(folder, name)).isFile(),
  );
  const top = `add_custom_target(t COMMAND ${command} WORKING_DIRECTORY \${CMAKE_SOURCE_DIR} VERBATIM)`;
  const model = modelOf({ ...INPUTS, "CMakeLists.txt": top });
  const described = model.configuration.steps.flatMap((step) => effectsOf(model, step).writes);
  expect(described.map(({ path }) => path.slice(SOURCE_ROOT.length + 1)).sort()).toEqual(written.sort());
});
