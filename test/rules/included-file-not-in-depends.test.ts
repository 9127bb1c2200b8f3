import { expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const id = "included-file-not-in-depends";
const python = (more = "") => rule("@B/out", `COMMAND python3 @S/gen.py @B/out DEPENDS gen.py ${more}`);
const tool = (command: string, input: string) =>
  rule("@B/out", `COMMAND ${command} @S/${input} -o @B/out DEPENDS ${input}`);
const script = (program: string, name: string) =>
  rule("@B/out", `COMMAND ${program} @S/${name} @B/out DEPENDS ${name}`);
const common = { "gen.py": "import units\n", "units.py": "A = 1\n", "part.inc": "x\n" };

testClaims(id, common, {
  finds: {
    "a script behind options": script("python3 -X utf8", "gen.py"),
    "the package around a module": [
      rule("@B/out", "COMMAND python3 -m pkg.cli @B/out WORKING_DIRECTORY @S DEPENDS pkg/cli.py"),
      { "pkg/cli.py": "A = 1", "pkg/__init__.py": "B = 1" },
    ],
    "a folder that is added by way of a variable": [
      script("python3", "t/g.py"),
      { "t/g.py": "HERE = Path(__file__).parent\nsys.path.insert(0, str(HERE.parent))\nimport units" },
    ],
    "the declarations beside a Cython file": [tool("cython", "a.pyx"), { "a.pyx": "x = 1", "a.pxd": "cdef int a" }],
    "an import": python(),
    "an import of an import": [python("units.py"), { "units.py": "from more import B\n", "more.py": "B = 1" }],
    "a file with a byte order mark and CRLF": [python(), { "gen.py": "\ufeffimport os, units as u\r\n" }],
    "a module of a package": [
      python(),
      { "gen.py": "from pkg import (\n  a,  # first\n)", "pkg/__init__.py": "", "pkg/a.py": "A = 1" },
    ],
    "a relative import": [
      python("pkg/a.py"),
      { "gen.py": "import pkg.a", "pkg/a.py": "from . import b", "pkg/b.py": "B = 1" },
    ],
    "a module that -m runs": rule("@B/out", "COMMAND python3 -m units @B/out WORKING_DIRECTORY @S"),
    "a module on PYTHONPATH": [
      rule("@B/out", "COMMAND @C -E env PYTHONPATH=@S/lib python3 @S/gen.py @B/out DEPENDS gen.py"),
      { "gen.py": "import far", "lib/far.py": "A = 1" },
    ],
    "a folder that the script adds": [
      python(),
      {
        "gen.py": 'sys.path.insert(0, os.path.join(os.path.dirname(__file__), "lib"))\nimport far',
        "lib/far.py": "A = 1",
      },
    ],
    "a Perl module": [
      script("perl", "gen.pl"),
      { "gen.pl": 'use FindBin;\nuse lib "$FindBin::Bin/lib";\nuse My::Table;', "lib/My/Table.pm": "1;" },
    ],
    "a Perl module along -I": [script("perl -I@S", "gen.pl"), { "gen.pl": "use Table;", "Table.pm": "1;" }],
    "a sourced script": [script("sh", "gen.sh"), { "gen.sh": '. "$(dirname "$0")/part.inc"\n' }],
    "a script that is known by its first line": [script("", "gen"), { gen: "#!/usr/bin/env python3\nimport units" }],
    "a proto import": [
      rule("@B/a.pb.cc", "COMMAND protoc -I @S --cpp_out=@B @S/a.proto DEPENDS a.proto"),
      { "a.proto": 'import public "b.proto";', "b.proto": "message B {}" },
    ],
    "a flatbuffers include": [tool("flatc --cpp", "a.fbs"), { "a.fbs": 'include "part.inc";' }],
    "an IDL import": [tool("idl2x", "a.idl"), { "a.idl": 'import "part.inc";' }],
    "a SWIG include": [tool("swig -python", "a.i"), { "a.i": '%include "part.inc"' }],
    "a Cython cimport": [tool("cython", "a.pyx"), { "a.pyx": "from shapes cimport Box", "shapes.pxd": "cdef int a" }],
    "a lex include": [tool("reflex", "a.l"), { "a.l": '%include "part.inc"' }],
    "an m4 include": [
      rule("@B/out", "COMMAND m4 -I @S @S/a.m4 > @B/out DEPENDS a.m4"),
      { "a.m4": "include(`part.inc')" },
    ],
    "an assembler include": [tool("nasm -I@S/", "a.asm"), { "a.asm": '%include "part.inc"' }],
    "a resource": [tool("rcc", "a.qrc"), { "a.qrc": '<RCC><file alias="p">part.inc</file></RCC>' }],
    "a shader include along -I": [
      tool("glslc -I @S/inc", "a.frag"),
      { "a.frag": "#include <light.glsl>", "inc/light.glsl": "int a;" },
    ],
  },
  notes: {
    "a configured tool that is not listed": `file(COPY gen.py units.py DESTINATION @B)\n${rule("@B/out", "COMMAND python3 @B/gen.py @B/out")}`,
  },
  doubts: {
    "a program that may only embed its input": [tool("bin2c", "a.frag"), { "a.frag": '#include "part.inc"' }],
  },
  accepts: {
    "a file that is named like a built-in module": [python(), { "gen.py": "import time", "time.py": "A = 1" }],
    "a script that a module checks": script("python3 -m flake8", "gen.py"),
    "a module that only extends the path": [python(), { "units.py": "import sys\nsys.path.append('lib')\n" }],
    "a listed module": python("units.py"),
    "a DEPFILE": python("DEPFILE @B/out.d"),
    "a module that another rule leads to":
      rule("@B/first", "COMMAND @C -E touch @B/first DEPENDS units.py") + python("@B/first"),
    "a rule that always runs": `${python("@B/again")}add_custom_command(OUTPUT @B/again COMMAND @C -E true)`,
    "a custom target": "add_custom_target(t ALL COMMAND python3 @S/gen.py)",
    "a standard module": [python(), { "gen.py": "import json" }],
    "a comment": [python(), { "gen.py": "# import units" }],
    "a string": [python(), { "gen.py": "x = '''\nimport units\n'''" }],
    "an empty package file": [
      python("pkg/a.py"),
      { "gen.py": "import pkg.a", "pkg/__init__.py": "# Nothing.\n", "pkg/a.py": "A = 1" },
    ],
    "an import that leads back": [python("units.py"), { "units.py": "import gen" }],
    "a script that is only copied": rule("@B/out", "COMMAND @C -E copy @S/gen.py @B/out DEPENDS gen.py"),
    "a script that is data": rule("@B/out", "COMMAND checker @S/gen.py @B/out DEPENDS gen.py"),
    "a shader that is dumped": [
      rule("@B/out", "COMMAND xxd -i @S/a.frag @B/out DEPENDS a.frag"),
      { "a.frag": '#include "part.inc"' },
    ],
    "a shader that a CMake script reads": [
      rule("@B/out", "COMMAND @C -DIN=@S/a.frag -P @S/e.cmake DEPENDS a.frag e.cmake"),
      { "a.frag": '#include "part.inc"', "e.cmake": "file(READ ${IN} t)\nfile(WRITE out x)" },
    ],
    "an include that is switched off": [
      tool("glslc", "a.frag"),
      { "a.frag": '#if 0\n#include "part.inc"\n#endif\n// #include "part.inc"' },
    ],
    "C code in a scanner": [tool("flex", "a.l"), { "a.l": '%{\n#include "part.inc"\n%}' }],
    "C code in an interface": [tool("swig", "a.i"), { "a.i": '%{\n#include "part.inc"\n%}' }],
    "a Python import in Cython": [tool("cython", "a.pyx"), { "a.pyx": "import units" }],
    "a native include": [tool("flatc --cpp", "a.fbs"), { "a.fbs": 'native_include "part.inc";' }],
    "Perl documentation": [
      script("perl -I@S", "gen.pl"),
      { "gen.pl": "=head1 Use\n\nuse Table;\n\n=cut\n", "Table.pm": "1;" },
    ],
    "a Perl module off the path": [script("perl", "gen.pl"), { "gen.pl": "use Table;", "Table.pm": "1;" }],
    "a name that leads nowhere": [tool("glslc", "a.frag"), { "a.frag": '#include "other.glsl"' }],
    "a script that is not listed itself": rule("@B/out", "COMMAND python3 @S/gen.py @B/out"),
  },
});

test("adds the files to DEPENDS", () => {
  expect(fixedTop(common, python())).toContain("DEPENDS gen.py ${CMAKE_CURRENT_SOURCE_DIR}/units.py");
});

const scanned = (depends: string) => `find_path(SDK sdk.h)
find_file(extra extra.pxd PATHS \${SDK} NO_DEFAULT_PATH)
set(needed \${extra})
file(STRINGS a.pyx lines REGEX cimport)
string(REPLACE "cimport " "" name \${lines})
find_file(found \${name}.pxd PATHS @S NO_DEFAULT_PATH)
list(FIND needed \${found} index)
if(\${index} LESS 0)
  list(APPEND needed \${found})
endif()
${rule("@B/out", `COMMAND cython @S/a.pyx -o @B/out DEPENDS a.pyx ${depends}`)}`;

testClaims(
  id,
  { "a.pyx": "cimport shapes\n", "shapes.pxd": "cdef int a" },
  {
    finds: { "a scan whose result is not used": scanned("${extra}") },
    accepts: { "a scan that adds to a list with a file of the machine": scanned("${needed}") },
  },
);
