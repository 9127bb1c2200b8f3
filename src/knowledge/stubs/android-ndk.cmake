# The toolchain file of Android's NDK.
cmake_lint_gap(VARIABLES android_ cmake_android_)
set(CMAKE_SYSTEM_NAME Android)
if(NOT ANDROID_ABI)
  set(ANDROID_ABI armeabi-v7a)
endif()
string(REGEX REPLACE " with .*" "" CMAKE_ANDROID_ARCH_ABI "${ANDROID_ABI}")
