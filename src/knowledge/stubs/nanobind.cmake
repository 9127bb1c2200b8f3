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
  cmake_parse_arguments(ARG "${flags}" "NB_DOMAIN" "" ${ARGN})
  add_library("${target}" MODULE ${ARG_UNPARSED_ARGUMENTS})
  cmake_lint_unknown(NB_SUFFIX WORD)
  set_target_properties("${target}" PROPERTIES PREFIX "" SUFFIX "${NB_SUFFIX}")
endfunction()

function(nanobind_add_stub target)
  cmake_parse_arguments(ARG "VERBOSE;INCLUDE_PRIVATE;EXCLUDE_DOCSTRINGS;EXCLUDE_VALUES;INSTALL_TIME;RECURSIVE;EXCLUDE_FROM_ALL"
    "MODULE;COMPONENT;PATTERN_FILE;OUTPUT_PATH" "OUTPUT;PYTHON_PATH;LIB_PATH;DEPENDS;MARKER_FILE" ${ARGN})
  if(NOT ARG_INSTALL_TIME AND ARG_OUTPUT)
    cmake_lint_rule(OUTPUT ${ARG_OUTPUT} ${ARG_MARKER_FILE} DEPENDS ${ARG_DEPENDS})
    add_custom_target("${target}" ALL DEPENDS ${ARG_OUTPUT})
  endif()
endfunction()
