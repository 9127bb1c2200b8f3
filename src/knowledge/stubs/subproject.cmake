# The standard modules that a library brings along when it is built as a part of the project.
if(NOT CMAKE_FIND_PACKAGE_NAME)
  include(CheckCXXCompilerFlag)
  include(CMakeDependentOption)
  include(CMakePackageConfigHelpers)
  include(FindPackageHandleStandardArgs)
  include(GNUInstallDirs)
  enable_language(CXX)
endif()
