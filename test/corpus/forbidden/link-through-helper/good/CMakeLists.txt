cmake_minimum_required(VERSION 3.18)
project(layers C)

add_library(gui gui.c)
add_library(log log.c)
add_library(core core.c)
target_link_libraries(gui PRIVATE log)
target_link_libraries(core PRIVATE log)
