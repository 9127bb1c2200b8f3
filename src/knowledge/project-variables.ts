const SET_BY_PROJECT =
  /^CMAKE_(?:BUILD_TYPE|INSTALL_PREFIX|GENERATOR|SYSTEM_(?:NAME|PROCESSOR)|(?:C|CXX|Fortran)_COMPILER(?:_ID|_VERSION)?|AR|NM|OBJCOPY|OBJDUMP|STRIP)$/;

/** Whether it is one of CMake's own variables that describe a build, and so have no value in a script. */
export function isSetOnlyInProjects(name: string): boolean {
  return SET_BY_PROJECT.test(name);
}
