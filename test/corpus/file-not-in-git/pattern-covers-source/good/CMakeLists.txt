cmake_minimum_required(VERSION 3.20)
project(example C)

add_executable(app main.c build_info.c)
