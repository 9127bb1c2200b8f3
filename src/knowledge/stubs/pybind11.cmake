# pybind11, installed or as a part of the build. It finds Python for the project.
cmake_lint_use(subproject)
cmake_lint_gap(COMMANDS pybind11_ python_add_library python3_add_library TARGETS pybind11 python
  VARIABLES pybind11_ python_ python3_ pythonlibs_)
include_guard(GLOBAL)

cmake_lint_accept(pybind11_extension pybind11_strip)

function(pybind11_add_module target)
  cmake_parse_arguments(ARG "STATIC;SHARED;MODULE;SYSTEM;NO_EXTRAS;THIN_LTO;OPT_SIZE;WITHOUT_SOABI;WITH_SOABI" "" ""
    ${ARGN})
  set(type MODULE)
  if(ARG_STATIC)
    set(type STATIC)
  elseif(ARG_SHARED)
    set(type SHARED)
  endif()
  add_library("${target}" ${type} ${ARG_UNPARSED_ARGUMENTS})
  cmake_lint_unknown(PYTHON_MODULE_EXTENSION WORD)
  set_target_properties("${target}" PROPERTIES PREFIX "" SUFFIX "${PYTHON_MODULE_EXTENSION}")
endfunction()
