# ROS 2: the C and C++ code that is generated from messages, services and actions.
include_guard(GLOBAL)

# "msg/WheelSpeed.msg" becomes "msg/wheel_speed".
function(_rosidl_stem result file)
  get_filename_component(folder "${file}" DIRECTORY)
  get_filename_component(folder "${folder}" NAME)
  get_filename_component(name "${file}" NAME_WE)
  string(REGEX REPLACE "([A-Z])([A-Z][a-z])" "\\1_\\2" name "${name}")
  string(REGEX REPLACE "([a-z0-9])([A-Z])" "\\1_\\2" name "${name}")
  string(TOLOWER "${name}" name)
  set(${result} "${folder}/${name}" PARENT_SCOPE)
endfunction()

function(rosidl_generate_interfaces target)
  cmake_parse_arguments(ARG "ADD_LINTER_TESTS;SKIP_INSTALL;SKIP_GROUP_MEMBERSHIP_CHECK" "LIBRARY_NAME" "DEPENDENCIES"
    ${ARGN})
  set(c "${CMAKE_CURRENT_BINARY_DIR}/rosidl_generator_c")
  set(cpp "${CMAKE_CURRENT_BINARY_DIR}/rosidl_generator_cpp")
  set(files "")
  set(c_files "")
  set(cpp_files "")
  foreach(file IN LISTS ARG_UNPARSED_ARGUMENTS)
    # "<folder>:<file>" names a file below another folder.
    string(REGEX REPLACE "(..):([^:]*)$" "\\1/\\2" file "${file}")
    list(APPEND files "${file}")
    _rosidl_stem(stem "${file}")
    string(REPLACE "/" "/detail/" detail "${stem}")
    list(APPEND c_files "${c}/${PROJECT_NAME}/${stem}.h" "${c}/${PROJECT_NAME}/${detail}__struct.h"
      "${c}/${PROJECT_NAME}/${detail}__functions.h" "${c}/${PROJECT_NAME}/${detail}__functions.c")
    list(APPEND cpp_files "${cpp}/${PROJECT_NAME}/${stem}.hpp" "${cpp}/${PROJECT_NAME}/${detail}__struct.hpp"
      "${cpp}/${PROJECT_NAME}/${detail}__traits.hpp" "${cpp}/${PROJECT_NAME}/${detail}__builder.hpp")
  endforeach()
  add_custom_target("${target}" ALL SOURCES ${files})

  # Which other generators there are depends on the distribution and the middleware.
  cmake_lint_gap(TARGETS "${target}__" ament_cmake_python_)
  foreach(generator adapter generator_py generator_type_description typesupport_c typesupport_cpp
      typesupport_introspection_c typesupport_introspection_cpp typesupport_fastrtps_c typesupport_fastrtps_cpp)
    list(APPEND folders "${CMAKE_CURRENT_BINARY_DIR}/rosidl_${generator}")
  endforeach()
  cmake_lint_gap(PATHS ${folders} "${c}" "${cpp}")
  if(c_files STREQUAL "")
    return()
  endif()

  cmake_lint_rule(OUTPUT ${c_files})
  add_library("${target}__rosidl_generator_c" ${c_files})
  set_target_properties("${target}__rosidl_generator_c" PROPERTIES LINKER_LANGUAGE C)
  target_include_directories("${target}__rosidl_generator_c" PUBLIC "$<BUILD_INTERFACE:${c}>")

  cmake_lint_rule(OUTPUT ${cpp_files})
  add_custom_target("${target}__cpp" DEPENDS ${cpp_files})
  add_library("${target}__rosidl_generator_cpp" INTERFACE)
  add_dependencies("${target}__rosidl_generator_cpp" "${target}__cpp")
  target_include_directories("${target}__rosidl_generator_cpp" INTERFACE "$<BUILD_INTERFACE:${cpp}>")

  foreach(support c cpp introspection_c introspection_cpp)
    string(REGEX MATCH "(cpp|c)$" language "${support}")
    set(library "${target}__rosidl_typesupport_${support}")
    cmake_lint_unknown(sources TEXT)
    add_library("${library}" ${sources})
    target_link_libraries("${library}" PUBLIC "${target}__rosidl_generator_${language}")
    add_dependencies("${target}" "${library}")
  endforeach()
endfunction()

function(rosidl_get_typesupport_target result target support)
  set(${result} "${target}__${support}" PARENT_SCOPE)
endfunction()

function(rosidl_target_interfaces user target support)
  string(REGEX MATCH "(cpp|c)$" language "${support}")
  add_dependencies("${user}" "${target}")
  target_include_directories("${user}" PUBLIC
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/rosidl_generator_${language}>")
endfunction()
