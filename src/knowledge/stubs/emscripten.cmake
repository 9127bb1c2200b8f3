# Emscripten's toolchain file.
cmake_lint_gap(COMMANDS em_ VARIABLES emscripten_)
set(CMAKE_SYSTEM_NAME Emscripten)
set(CMAKE_SYSTEM_PROCESSOR x86)
cmake_lint_unknown(CMAKE_CROSSCOMPILING_EMULATOR PROGRAM node)
