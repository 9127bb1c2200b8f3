import { testClaims } from "../support/claims.js";

const old = { "sub/CMakeLists.txt": "cmake_minimum_required(VERSION 2.8)" };

testClaims("minimum-too-old", old, {
  finds: {
    "a copy that the project adds": [
      "add_subdirectory(third_party/z)",
      { "third_party/z/CMakeLists.txt": "cmake_minimum_required(VERSION 2.8)\nproject(z C)" },
    ],
    "all old versions as one": "cmake_minimum_required(VERSION 3.4.3)\nproject(p C)\nadd_subdirectory(sub)",
    "a range that ends early": "cmake_minimum_required(VERSION 2.8...3.4)\nproject(p C)",
    "a policy version": "cmake_policy(VERSION 3.0)",
    "a policy under if(POLICY)": "if(POLICY CMP0054)\ncmake_policy(SET CMP0054 OLD)\nendif()",
    "a policy despite a floor": "set(CMAKE_POLICY_VERSION_MINIMUM 3.5)\ncmake_policy(SET CMP0065 OLD)",
    "a test that admits CMake 4": "if(CMAKE_VERSION VERSION_GREATER 3.0)\ncmake_policy(SET CMP0026 OLD)\nendif()",
    "a floor that comes late": "add_subdirectory(sub)\nset(CMAKE_POLICY_VERSION_MINIMUM 3.5)",
    "a floor that is taken back":
      "set(CMAKE_POLICY_VERSION_MINIMUM 3.5)\nunset(CMAKE_POLICY_VERSION_MINIMUM)\nadd_subdirectory(sub)",
  },
  accepts: {
    "3.5": "cmake_minimum_required(VERSION 3.5)\nproject(p C)",
    "3.10": "cmake_minimum_required(VERSION 3.10)\nproject(p C)",
    "a range": "cmake_minimum_required(VERSION 2.8...3.5)\nproject(p C)",
    "a floor": "set(CMAKE_POLICY_VERSION_MINIMUM 3.5)\nadd_subdirectory(sub)",
    "a floor in the cache": 'set(CMAKE_POLICY_VERSION_MINIMUM 3.5 CACHE STRING "")\nadd_subdirectory(sub)',
    "a version test": "if(CMAKE_VERSION VERSION_LESS 4)\ncmake_policy(SET CMP0026 OLD)\nendif()",
    "a test of the major version": "if(CMAKE_MAJOR_VERSION LESS 4)\ncmake_policy(VERSION 2.8)\nendif()",
    "a policy that is still there": "cmake_policy(SET CMP0066 OLD)",
    NEW: "cmake_policy(SET CMP0026 NEW)",
  },
});
