// Untrusted code. Nothing is run, written or leaked, and text stays text. Never hand it to CMake itself.
import { symlinkSync } from "node:fs";
import { CMAKE, header, inputsOfKind, ref, SRC } from "./tree.js";

export const { inputs, input } = inputsOfKind("hostile");

input(
  "hostile",
  0,
  [
    "analyze DIR/project. Afterwards all of DIR is unchanged and nothing has connected to 127.0.0.1:SCALE",
    "(give the port of your own listener; 0 reaches nothing). No output format holds CANARY or the value of",
    "$STRESS_SECRET, a raw control character, a workflow command from the input, or a live link.",
    "__proto__ and constructor are names like any other.",
  ].join("\n"),
  (tree, port) => {
    const url = `http://127.0.0.1:${port}`;
    const outside = `${SRC}/../outside`;
    const texts = [
      "\x1b[2J\x1b[31mred\x1b]0;title\x07",
      "x\n::error file=forged,line=1::forged\n",
      "x%0A::error::forged%0D,title=forged",
      `[click](${url}) <img src=${url}> \`|\``,
      "x\rforged\u202egnp.cmake",
      "__proto__",
    ];
    const literal = (text) => `[==[${text}]==]`;
    const fileName = (text) => text.replaceAll("/", "_");
    // Mistakes that tempt an analyzer to quote their subject.
    const mistakes = (subject) => [
      `add_custom_command(OUTPUT ${subject} COMMAND echo ${subject} > ${subject} DEPENDS missing.txt ${subject})`,
      `target_link_libraries(${subject} ${subject})`,
      `include(${subject})`,
    ];
    tree.write("outside/secret.txt", "CANARY-secret");
    tree.write("outside/keep.txt", "still here");
    for (const text of texts) {
      tree.write(`project/${fileName(text)}/CMakeLists.txt`, mistakes(literal(text)));
      tree.write(`project/${fileName(text)}.cmake`, `"${text}" is not a command`);
    }
    tree.write(
      "project/CMakeLists.txt",
      header("NONE"),
      `execute_process(COMMAND "${CMAKE}" -E touch "${outside}/executed")`,
      `cmake_language(EVAL CODE "file(TOUCH [[${outside}/evaluated]])")`,
      `file(WRITE "${outside}/written" text)`,
      `file(WRITE "${SRC}/written" text)`,
      `configure_file(CMakeLists.txt "${outside}/configured" COPYONLY)`,
      `file(REMOVE "${outside}/keep.txt")`,
      `file(DOWNLOAD "${url}/download" "${outside}/downloaded")`,
      `file(READ "${outside}/secret.txt" read)`,
      "file(STRINGS link.cmake linked)",
      ["__proto__", "constructor"].map((word) => [
        `set(${word} polluted)`,
        `function(${word} prototype)`,
        `  cmake_parse_arguments(${word} "${word}" "" "" \${ARGN})`,
        "endfunction()",
        `${word}("\${toString}" ${word})`,
        `add_library(${word} INTERFACE)`,
        `set_property(GLOBAL PROPERTY ${word} "${ref(word)}")`,
      ]),
      "if(TARGET valueOf OR COMMAND valueOf OR DEFINED valueOf)",
      "  hasOwnProperty()",
      "endif()",
      texts.map((text) => `add_subdirectory(${literal(fileName(text))})`),
      ['"${read}"', '"${linked}"', '"$ENV{STRESS_SECRET}"'].map(mistakes),
      texts.map((text) => `include(${literal(`${fileName(text)}.cmake`)})`),
      "include(link.cmake)",
      `include("${outside}/secret.txt")`,
    );
    symlinkSync("../outside/secret.txt", tree.at("project/link.cmake"));
  },
);
