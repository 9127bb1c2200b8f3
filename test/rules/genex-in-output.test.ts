import { snippetsFor, withMinimum } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("genex-in-output");

reports([
  [
    "add_executable(app main.c)\nadd_custom_command(OUTPUT $<TARGET_PROPERTY:app,NAME>.txt COMMAND gen VERBATIM)",
    "TARGET_PROPERTY",
  ],
  [
    "add_executable(app main.c)\nadd_custom_target(t COMMAND gen BYPRODUCTS $<LOWER_CASE:$<TARGET_FILE_NAME:app>>.map VERBATIM)",
    "BYPRODUCTS",
  ],
  [
    withMinimum("3.16...3.28", "add_custom_command(OUTPUT $<CONFIG>.txt COMMAND gen VERBATIM)"),
    "only since CMake 3.20",
  ],
]);

accepts([
  "add_executable(app main.c)\nadd_custom_command(OUTPUT $<TARGET_NAME_IF_EXISTS:app>.txt COMMAND gen VERBATIM)",
  withMinimum(
    "3.16",
    "if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.20)\nset(dir $<CONFIG>/)\nendif()\nadd_custom_command(OUTPUT ${dir}a.txt COMMAND gen VERBATIM)",
  ),
]);
