import { describe } from "vitest";
import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("genex-at-configure-time", { "where.h.in": '#define WHERE "@WHERE@"\n' });

reports([
  ['set(type $<CONFIG>)\nif(type STREQUAL "Debug")\nendif()', "if()"],
  ["add_executable(app main.c)\nget_filename_component(name $<TARGET_FILE:app> NAME)", "get_filename_component"],
  ["if(NOT $<CONFIG:Debug>)\nendif()", "if()"],
  ['if("$<CONFIG>" STREQUAL "Debug")\nendif()', "if()"],
  ["set(is_debug $<CONFIG:Debug>)\nif(is_debug)\nendif()", "if()"],
  ["set(is_debug $<CONFIG:Debug>)\nif(${is_debug})\nendif()", "if()"],
  ["add_executable(app main.c)\nif(EXISTS $<TARGET_FILE:app>)\nendif()", "if()"],
  ["add_executable(app main.c)\nfile(COPY main.c DESTINATION $<TARGET_FILE_DIR:app>)", "file(COPY)"],
  ["add_executable(app main.c)\nfile(WRITE ${CMAKE_BINARY_DIR}/where.txt $<TARGET_FILE:app>)", "where.txt"],
  ["add_executable(app main.c)\nset(WHERE $<TARGET_FILE:app>)\nconfigure_file(where.h.in where.h)", "where.h"],
  ["add_executable(app main.c)\nadd_test(old $<TARGET_FILE:app>)", "without NAME"],
]);

accepts([
  "get_filename_component(folder out/$<CONFIG>/a.txt DIRECTORY)",
  "set(flags $<$<CONFIG:Debug>:-g>)\nif(flags)\nendif()",
  'set(item $<CONFIG>)\nif(item STREQUAL "$<CONFIG>" OR "${item}" STREQUAL "")\nendif()',
  "if(WIN32)\nset(test $<CONFIG:Debug>)\nendif()\nif(test)\nendif()",
  "function(keep path)\nif(EXISTS ${path})\nendif()\nendfunction()\nkeep(out/$<CONFIG>)",
  "execute_process(COMMAND ${CMAKE_COMMAND} -E echo $<CONFIG>)",
  "execute_process(COMMAND ${CMAKE_COMMAND} -DOUT=$<CONFIG> -S sub -B sub)",
  'execute_process(COMMAND make "RULE=cc $< -o $@")',
  'file(WRITE ${CMAKE_BINARY_DIR}/later.cmake "set(dir $<CONFIG>)")',
]);

describe("values of keywords", () => {
  const cases = snippetsFor("genex-at-configure-time");
  cases.reports([
    ["execute_process(COMMAND gen WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/$<CONFIG>)", "execute_process()"],
    ['file(CONFIGURE OUTPUT type.h CONTENT "$<CONFIG>")', "file(CONFIGURE)"],
    ['option(CHECKS "Check more" $<CONFIG:Debug>)', "option()"],
  ]);
  cases.accepts([
    'file(CONFIGURE OUTPUT type.h CONTENT "$<CONFIG>")\nfile(GENERATE OUTPUT $<CONFIG>.h INPUT ${CMAKE_CURRENT_BINARY_DIR}/type.h)',
  ]);
});
