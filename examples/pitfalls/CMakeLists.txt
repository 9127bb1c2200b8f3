# A small project with the six pitfalls that cmake-lint exists for. Each is marked with its number.
cmake_minimum_required(VERSION 3.18)
project(pitfalls C)

add_subdirectory(tables)
add_subdirectory(version)
add_subdirectory(messages)
add_subdirectory(app)
