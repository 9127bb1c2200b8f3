import { testClaims } from "../support/claims.js";

const HEAD = "prefix=/usr/local\nName: p\nDescription: d\nVersion: 1\n";
const pc = (lines: string, code = "", head = HEAD): [string, Record<string, string>] => [
  `add_library(kit a.c)\n${code}\ninstall(TARGETS kit)\ninstall(FILES a.h TYPE INCLUDE)
configure_file(p.in p.pc @ONLY)\ninstall(FILES @B/p.pc DESTINATION lib/pkgconfig)`,
  { "p.in": head + lines },
];
const RENAMED = "set_target_properties(kit PROPERTIES OUTPUT_NAME kit2)";

testClaims(
  "pkg-config-file-broken",
  { "a.c": "", "a.h": "" },
  {
    finds: {
      "no version": pc("", "", "Name: p\nDescription: d\n"),
      "a CMake list": pc("Requires: @needs@", "set(needs zlib libpng)"),
      "an unknown operator": pc("Requires.private: zlib == 1.2"),
      "the target's name for its file's": pc("Libs: -lkit", RENAMED),
      "a library that is not installed": pc("Libs: -lkit -lpart", "add_library(part a.c)"),
      "an empty library folder": pc("Libs: -L${prefix}/@libdir@ -lkit"),
      "another folder than that of the headers": pc("Cflags: -I${prefix}/include/kit"),
    },
    doubts: {
      "a library that a folder may hold": pc(
        "Libs: -lpart",
        "add_library(part a.c)\ninstall(DIRECTORY @B/out/ TYPE LIB)",
      ),
    },
    accepts: {
      "the right flags": pc("Cflags: -I${prefix}/include\nLibs: -L${prefix}/lib -lkit2 -lm", RENAMED),
      "a postfix": pc(
        "Libs: -lkit",
        "set(CMAKE_BUILD_TYPE Debug)\nset_target_properties(kit PROPERTIES DEBUG_POSTFIX d)",
      ),
      "a variable from outside": pc("Cflags: -I${sysroot}/include"),
      "an unknown line": pc("@more@", "set(more $ENV{MORE})", "Name: p\n"),
    },
  },
);
