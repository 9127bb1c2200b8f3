import { testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const made = rule("@B/gen/t.h", "COMMAND gen @B/gen/t.h");
const app = "add_executable(app main.c)\n";

testClaims(
  "hardcoded-build-directory",
  { "main.c": "" },
  {
    finds: {
      "a definition": `${made}add_compile_definitions(TABLE="@S/build/gen/t.h")`,
      "an #include": [`configure_file(main.c gen/v.h)\n${app}`, { "main.c": '#include "build/gen/v.h"' }],
      "an include directory": `${made}include_directories(@S/build/gen)`,
      "a relative one": `${made}include_directories(build)`,
      "an input": made + rule("@B/u", "COMMAND @C -E copy @S/build/gen/t.h @B/u"),
      "a library": `add_library(a STATIC main.c)\n${app}target_link_libraries(app @S/cmake-build-debug/liba.a)`,
      "a test's program": `${app}add_test(NAME t COMMAND @S/build/app)`,
      "a resource": [`${made}add_executable(app main.c a.qrc)`, { "a.qrc": "<file>build/gen/t.h</file>" }],
    },
    accepts: {
      "the real folder": `${made}include_directories(@B/gen)`,
      "a checked-in folder": [`${made}include_directories(@S/build/gen)`, { "build/gen/own.h": "" }],
      "a folder that is enforced": `if(NOT CMAKE_BINARY_DIR STREQUAL "@S/build")\nmessage(FATAL_ERROR no)\nendif()\n${made}include_directories(@S/build/gen)`,
      "a folder that the project fills": `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @S/build)\n${app}add_test(NAME t COMMAND @S/build/app)`,
      "the build of something else": `${made}include_directories(@S/build/other)`,
      "a destination": `${made}install(FILES main.c DESTINATION @S/build)`,
      "a word": `${made}add_custom_target(t COMMAND cargo build WORKING_DIRECTORY @S)`,
    },
  },
);
