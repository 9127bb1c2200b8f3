cmake_minimum_required(VERSION 3.18)
project(example LANGUAGES NONE)

add_custom_target(greet ALL COMMAND ${CMAKE_COMMAND} -E echo hello VERBATIM)
