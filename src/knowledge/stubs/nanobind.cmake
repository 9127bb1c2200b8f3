# nanobind, installed or as a part of the build.
cmake_lint_use(subproject)
cmake_lint_gap(COMMANDS nanobind_ TARGETS nanobind VARIABLES nanobind_ nb_)
include_guard(GLOBAL)

cmake_lint_accept(nanobind_build_library nanobind_compile_options nanobind_disable_stack_protector nanobind_extension
  nanobind_extension_abi3 nanobind_link_options nanobind_musl_static_libcpp nanobind_opt_size nanobind_set_visibility
  nanobind_strip)

function(nanobind_add_module target)
  set(flags STABLE_ABI FREE_THREADED NB_STATIC NB_SHARED NB_SUPPRESS_WARNINGS PROTECT_STACK LTO NOMINSIZE NOSTRIP
    MUSL_DYNAMIC_LIBCPP)
  cmake_parse_arguments(ARG "${flags}" "NB_DOMAIN;BACKEND_MODULE;BACKEND_PYPI;STABLE_ABI_VERSION" "" ${ARGN})
  add_library("${target}" MODULE ${ARG_UNPARSED_ARGUMENTS})
  cmake_lint_unknown(NB_SUFFIX WORD)
  set_target_properties("${target}" PROPERTIES PREFIX "" SUFFIX "${NB_SUFFIX}")
endfunction()

function(nanobind_add_stub target)
  cmake_parse_arguments(ARG "VERBOSE;INCLUDE_PRIVATE;EXCLUDE_DOCSTRINGS;EXCLUDE_VALUES;INSTALL_TIME;RECURSIVE;EXCLUDE_FROM_ALL"
    "MODULE;COMPONENT;OUTPUT_PATH" "OUTPUT;PATTERN_FILE;PYTHON_PATH;LIB_PATH;DEPENDS;MARKER_FILE" ${ARGN})
  if(ARG_INSTALL_TIME)
    return()
  endif()
  set(outputs ${ARG_OUTPUT} ${ARG_MARKER_FILE})
  if(outputs)
    cmake_lint_rule(OUTPUT ${outputs} DEPENDS ${ARG_DEPENDS})
  endif()
  add_custom_target("${target}" ALL DEPENDS ${outputs})
  if(ARG_OUTPUT_PATH)
    cmake_lint_gap(PATHS "${ARG_OUTPUT_PATH}")
  endif()
endfunction()
