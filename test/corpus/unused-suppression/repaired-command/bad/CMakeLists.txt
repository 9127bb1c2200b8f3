cmake_minimum_required(VERSION 3.18)
project(example LANGUAGES NONE)

# expect: unused-suppression
add_custom_target(greet ALL COMMAND ${CMAKE_COMMAND} -E echo hello VERBATIM) # cmake-lint-ignore[shell-redirection]
