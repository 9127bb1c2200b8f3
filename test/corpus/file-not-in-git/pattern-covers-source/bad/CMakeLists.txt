cmake_minimum_required(VERSION 3.20)
project(example C)

# expect: file-not-in-git
add_executable(app main.c build_info.c)
