import { testClaims } from "../support/claims.js";

const swig = (before = "", after = "") => `find_package(SWIG REQUIRED)
  include(UseSWIG)
  ${before}
  swig_add_library(shapes LANGUAGE python SOURCES shapes.i)
  target_include_directories(shapes PRIVATE api)
  ${after}`;
const protobuf = (more = "") => `find_package(Protobuf REQUIRED)
  add_library(wire order.proto)
  protobuf_generate(TARGET wire ${more})`;

testClaims(
  "included-file-not-in-depends",
  {
    "shapes.i": '%module shapes\n%include "circle.h"\n%include "std_string.i"\n',
    "api/circle.h": "int area(void);\n",
    "order.proto": 'import "price.proto";\n',
    "price.proto": "message Price {}\n",
  },
  {
    finds: { "a header that a SWIG module wraps": swig() },
    notes: { "an import of a schema": protobuf() },
    accepts: {
      "SWIG's own dependencies": swig("set(SWIG_USE_SWIG_DEPENDENCIES TRUE)"),
      "the same for one file": swig("set_property(SOURCE shapes.i PROPERTY USE_SWIG_DEPENDENCIES TRUE)"),
      "the file's DEPENDS": swig("set_property(SOURCE shapes.i PROPERTY DEPENDS api/circle.h)"),
      "the module's variable": swig("set(SWIG_MODULE_shapes_EXTRA_DEPS @S/api/circle.h)"),
      "the target's SWIG_DEPENDS": swig("", "set_property(TARGET shapes PROPERTY SWIG_DEPENDS @S/api/circle.h)"),
      "a listed library that includes it": [
        swig("add_library(core core.c)\nset(SWIG_MODULE_shapes_EXTRA_DEPS core)"),
        { "core.c": '#include "api/circle.h"\n' },
      ],
      "a listed import": protobuf("DEPENDENCIES price.proto"),
    },
  },
);
