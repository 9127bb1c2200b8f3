import { testClaims } from "../support/claims.js";
import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("file-generate-not-per-config", { "mode.in": "$<CONFIG>\n" });

reports([
  ["add_executable(app main.c)\nfile(GENERATE OUTPUT a.txt INPUT mode.in)", "'Debug' and 'Release'"],
  [
    "add_executable(app main.c)\nfile(GENERATE OUTPUT $<IF:$<CONFIG:Debug>,a,b>.txt CONTENT $<CONFIG>)",
    "'Release' and 'RelWithDebInfo'",
  ],
  [
    "add_library(parts OBJECT main.c)\nadd_executable(app main.c)\nfile(GENERATE OUTPUT a.txt CONTENT $<TARGET_OBJECTS:parts>)",
    "different text",
  ],
]);

accepts([
  "if(ANDROID)\nfile(GENERATE OUTPUT a.txt CONTENT $<CONFIG>)\nendif()",
  'if(CMAKE_CONFIGURATION_TYPES)\nmessage(FATAL_ERROR "one configuration only")\nendif()\nfile(GENERATE OUTPUT a.txt CONTENT $<CONFIG>)',
  "add_executable(app main.c)\nfile(GENERATE OUTPUT a.txt CONTENT $<TARGET_FILE_NAME:app>)",
  "add_executable(app main.c)\nfile(GENERATE OUTPUT $<TARGET_BUNDLE_DIR:app>/a.txt CONTENT $<CONFIG>)",
  "set(CMAKE_CONFIGURATION_TYPES Release)\nadd_executable(app main.c)\nfile(GENERATE OUTPUT a.txt CONTENT $<CONFIG>)",
  "get_property(multi GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)\nif(NOT multi)\nadd_executable(app main.c)\nfile(GENERATE OUTPUT a.txt CONTENT $<CONFIG>)\nendif()",
  "if(NOT CMAKE_CONFIGURATION_TYPES)\nadd_executable(app main.c)\nfile(GENERATE OUTPUT a.txt CONTENT $<CONFIG>)\nendif()",
  "set(CMAKE_RUNTIME_OUTPUT_DIRECTORY bin)\nforeach(type ${CMAKE_CONFIGURATION_TYPES})\nstring(TOUPPER ${type} type)\nset(CMAKE_RUNTIME_OUTPUT_DIRECTORY_${type} bin)\nendforeach()\nadd_executable(app main.c)\nfile(GENERATE OUTPUT a.txt CONTENT $<TARGET_FILE:app>)",
]);

testClaims(
  "file-generate-not-per-config",
  { "main.c": "" },
  {
    finds: {},
    doubts: {
      "a platform that no configuration has": "if(ANDROID)\nfile(GENERATE OUTPUT a.txt CONTENT $<CONFIG>)\nendif()",
      "folders that a loop may fix":
        "foreach(type ${CMAKE_CONFIGURATION_TYPES})\nset(CMAKE_RUNTIME_OUTPUT_DIRECTORY_${type} bin)\nendforeach()\nadd_executable(app main.c)\nfile(GENERATE OUTPUT a.txt CONTENT $<TARGET_FILE:app>)",
    },
    accepts: {},
  },
);
