# KDE's Extra CMake Modules: the package only tells where the modules are.
foreach(_ecm_folder MODULE_PATH MODULE_DIR FIND_MODULE_DIR KDE_MODULE_DIR)
  cmake_lint_unknown(ECM_${_ecm_folder} PATH)
endforeach()
set(ECM_GLOBAL_FIND_VERSION "${ECM_FIND_VERSION}")
