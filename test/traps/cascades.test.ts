import { expect, test } from "vitest";
import { findingsOf } from "../support/project.js";

const BIN = "${CMAKE_CURRENT_BINARY_DIR}";
const INPUT = "${CMAKE_CURRENT_SOURCE_DIR}/table.in";
const COPY = `\${CMAKE_COMMAND} -E copy ${INPUT}`;
const FILES = { "main.c": "", "use.c": '#include "table.h"\n', "table.in": "", "make.cmake": 'file(WRITE ${OUT} "")' };

const rule = (words) => `set(OUT ${BIN}/table.c)
add_custom_command(OUTPUT \${OUT} COMMAND ${words} VERBATIM)
add_executable(app main.c \${OUT})`;
const rulesOf = (code) => findingsOf({ ...FILES, "CMakeLists.txt": code }).map(({ rule }) => rule);

test.each([
  ["ignored-argument", rule(`${COPY} \${OUT} DEPEND table.in`)],
  ["ignored-argument", rule("${CMAKE_COMMAND} -P ${CMAKE_SOURCE_DIR}/make.cmake -DOUT=${OUT} DEPENDS make.cmake")],
  ["ignored-argument", "add_custom_target(tables DEPENDS table.in ALL)"],
  ["script-variable-mismatch", rule("${CMAKE_COMMAND} -P ${CMAKE_SOURCE_DIR}/make.cmake DEPENDS make.cmake")],
  ["shell-syntax-without-shell", rule(`\${CMAKE_COMMAND} -E cat ${INPUT} ">\${OUT}" DEPENDS table.in`)],
  ["misspelled-variable", rule(`${COPY} \${CMAKE_CURRENT_BUILD_DIR}/table.c DEPENDS table.in`)],
  ["missing-dependency-file", rule(`${COPY} \${OUT} DEPENDS tabel.in`)],
  [
    "notfound-value-used",
    "add_library(base main.c)\nget_target_property(more base INTERFACE_SOURCES)\nadd_executable(app main.c ${more})",
  ],
  [
    "pre-build-generates-source",
    `add_executable(app use.c)
target_include_directories(app PRIVATE ${BIN})
add_custom_command(TARGET app PRE_LINK COMMAND ${COPY} ${BIN}/table.h VERBATIM)`,
  ],
  [
    "dependency-not-a-target",
    `add_custom_command(OUTPUT ${BIN}/table.h COMMAND ${COPY} ${BIN}/table.h DEPENDS table.in VERBATIM)
add_executable(app use.c)
target_include_directories(app PRIVATE ${BIN})
add_dependencies(app ${BIN}/table.h)`,
  ],
])("only %s speaks of %s", (id, code) => expect(rulesOf(code)).toEqual([id]));

test("a dropped value hides no other mistake of its call", () => {
  expect(rulesOf(rule(`${COPY} \${OUT} COMMENT making tables`)).sort()).toEqual([
    "ignored-argument",
    "missing-input-dependency",
  ]);
});
