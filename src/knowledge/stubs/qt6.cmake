# What Qt 6 adds to the commands that it shares with Qt 5. Each has a name with and without the version.
include_guard(GLOBAL)

cmake_lint_accept(qt_import_plugins qt6_import_plugins qt_import_qml_plugins qt6_import_qml_plugins
  qt_finalize_project qt6_finalize_project qt_set_finalizer_mode qt6_set_finalizer_mode
  qt_disable_unicode_defines qt6_disable_unicode_defines qt_allow_non_utf8_sources qt6_allow_non_utf8_sources)

function(qt6_add_qml_module target)
  set(flags STATIC SHARED DESIGNER_SUPPORTED FOLLOW_FOREIGN_VERSIONING NO_PLUGIN NO_PLUGIN_OPTIONAL
    NO_CREATE_PLUGIN_TARGET NO_GENERATE_PLUGIN_SOURCE NO_GENERATE_QMLTYPES NO_GENERATE_QMLDIR NO_GENERATE_EXTRA_QMLDIRS
    NO_LINT NO_CACHEGEN NO_RESOURCE_TARGET_PATH NO_IMPORT_SCAN ENABLE_TYPE_COMPILER DISCARD_QML_CONTENTS)
  set(single URI VERSION PLUGIN_TARGET INSTALLED_PLUGIN_TARGET OUTPUT_DIRECTORY RESOURCE_PREFIX CLASS_NAME TYPEINFO
    NAMESPACE OUTPUT_TARGETS TYPE_COMPILER_NAMESPACE QMLTC_EXPORT_DIRECTIVE QMLTC_EXPORT_FILE_NAME RESOURCE_EXPORT)
  set(lists SOURCES QML_FILES RESOURCES IMPORTS OPTIONAL_IMPORTS DEFAULT_IMPORTS DEPENDENCIES IMPORT_PATH
    PAST_MAJOR_VERSIONS)
  cmake_parse_arguments(ARG "${flags}" "${single}" "${lists}" ${ARGN})
  if(NOT TARGET "${target}")
    set(type "")
    if(ARG_STATIC)
      set(type STATIC)
    elseif(ARG_SHARED)
      set(type SHARED)
    endif()
    qt6_add_library("${target}" ${type})
  endif()
  # The registration of types, the compiled QML and the resources: their names differ from one release to the next.
  cmake_lint_unknown(generated TEXT)
  target_sources("${target}" PRIVATE ${ARG_SOURCES} ${ARG_QML_FILES} ${ARG_RESOURCES} ${generated})
  string(REPLACE "." "/" folder "${ARG_URI}")
  string(TOLOWER "${target}_qmltyperegistrations.cpp" registrations)
  cmake_lint_gap(TARGETS "${target}" all_ ${ARG_PLUGIN_TARGET}
    PATHS .qt .rcc meta_types qmldir "${target}.qmltypes" ${registrations} ${folder} ${ARG_OUTPUT_DIRECTORY})
  if(ARG_OUTPUT_TARGETS)
    cmake_lint_unknown(${ARG_OUTPUT_TARGETS} TEXT)
    set(${ARG_OUTPUT_TARGETS} "${${ARG_OUTPUT_TARGETS}}" PARENT_SCOPE)
  endif()
endfunction()
macro(qt_add_qml_module)
  qt6_add_qml_module(${ARGV})
endmacro()

function(qt6_target_qml_sources target)
  cmake_parse_arguments(ARG "NO_LINT;NO_CACHEGEN;NO_QMLDIR_TYPES;DISCARD_QML_CONTENTS" "PREFIX;OUTPUT_TARGETS"
    "QML_FILES;RESOURCES" ${ARGN})
  cmake_lint_unknown(generated TEXT)
  target_sources("${target}" PRIVATE ${ARG_QML_FILES} ${ARG_RESOURCES} ${generated})
  if(ARG_OUTPUT_TARGETS)
    cmake_lint_unknown(${ARG_OUTPUT_TARGETS} TEXT)
    set(${ARG_OUTPUT_TARGETS} "${${ARG_OUTPUT_TARGETS}}" PARENT_SCOPE)
  endif()
endfunction()
macro(qt_target_qml_sources)
  qt6_target_qml_sources(${ARGV})
endmacro()

foreach(_qt_command deploy_app_script deploy_qml_app_script deploy_script)
  foreach(_qt_prefix qt qt6)
    function(${_qt_prefix}_generate_${_qt_command})
      cmake_parse_arguments(ARG "" "OUTPUT_SCRIPT;FILENAME_VARIABLE" "" ${ARGN})
      cmake_lint_unknown(script PATH)
      foreach(result IN LISTS ARG_OUTPUT_SCRIPT ARG_FILENAME_VARIABLE)
        set(${result} "${script}" PARENT_SCOPE)
      endforeach()
    endfunction()
  endforeach()
endforeach()
