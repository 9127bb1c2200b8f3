import { testClaims } from "../support/claims.js";

const app = "add_executable(app main.cpp)\n";
const standard = "set(CMAKE_CXX_STANDARD 17)\n";

testClaims(
  "setting-after-use",
  { "main.cpp": "", "sub/CMakeLists.txt": "add_library(b ../main.cpp)" },
  {
    finds: {
      "a setting before standard modules": `${app}${standard}include(CTest)`,
      "a standard": app + standard,
      "two settings as one": `${app}${standard}set(CMAKE_AUTOMOC ON)`,
      "a setting after a subdirectory": `add_subdirectory(sub)\n${standard}`,
      "a default that comes late": `${app}if(NOT CMAKE_CXX_STANDARD)\n${standard}endif()`,
      "a CPack list": "include(CPack)\nlist(APPEND CPACK_GENERATOR DEB)",
      "a toolchain file": "set(CMAKE_TOOLCHAIN_FILE @S/t.cmake)",
      "a toolchain file in the cache": 'set(CMAKE_TOOLCHAIN_FILE @S/t.cmake CACHE FILEPATH "")',
      "a compiler": "set(CMAKE_CXX_COMPILER clang++)",
    },
    notes: { "a folder in an editor": `${app}set(CMAKE_FOLDER tools)` },
    doubts: { "an unknown command": `find_package(Kit)\n${app}${standard}kit_plugin(p main.cpp)` },
    accepts: {
      "an early setting": standard + app,
      "a later target": `${app}${standard}add_subdirectory(sub)`,
      "a target of another configuration": `${app}${standard}if(EXISTS @S/tests)\nadd_subdirectory(tests)\nendif()`,
      "the parent's scope": [
        `add_subdirectory(sub)\n${app}`,
        { "sub/CMakeLists.txt": "add_library(b ../main.cpp)\nset(CMAKE_CXX_STANDARD 17 PARENT_SCOPE)" },
      ],
      "the cache": `${app}set(CMAKE_CXX_STANDARD 17 CACHE STRING "")`,
      "a saved value": `set(old \${CMAKE_CXX_STANDARD})\n${standard}${app}set(CMAKE_CXX_STANDARD \${old})`,
      "a switch that is put back": `set(CMAKE_AUTOMOC ON)\n${app}set(CMAKE_AUTOMOC OFF)`,
      "a value that is read": `${app}${standard}set_property(TARGET app PROPERTY CXX_STANDARD \${CMAKE_CXX_STANDARD})`,
      "a property that is set": `${app}set_property(TARGET app PROPERTY CXX_STANDARD 17)\n${standard}`,
      "another language": `${app}set(CMAKE_C_STANDARD 11)`,
      "another kind of target": `${app}set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY lib)`,
      flags: `${app}set(CMAKE_CXX_FLAGS -O2)`,
      "a compiler before its language": "set(CMAKE_Fortran_COMPILER flang)\nenable_language(Fortran)",
      "a compiler in the toolchain file": [
        "cmake_minimum_required(VERSION 3.20)\nset(CMAKE_TOOLCHAIN_FILE @S/t.cmake)\nproject(p C)",
        { "t.cmake": "set(CMAKE_C_COMPILER cc)" },
      ],
      "a subproject that can stand alone": [
        "add_subdirectory(sub)",
        { "sub/CMakeLists.txt": "set(CMAKE_TOOLCHAIN_FILE t.cmake)\nproject(sub C)" },
      ],
    },
  },
);
