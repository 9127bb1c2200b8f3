import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { messagesOf } from "../support/commands.js";
import { snippetsFor } from "../support/snippets.js";

const judge = messagesOf("notfound-value-used", { "main.c": "", "show.cmake": "" });
const messages = (code: string) =>
  judge(`add_executable(app main.c)\nget_target_property(dirs app INCLUDE_DIRECTORIES)\n${code}`);

test.each([
  [
    "flags that a loop builds",
    "foreach(dir IN LISTS dirs)\nlist(APPEND flags -I${dir})\nendforeach()\nadd_custom_target(scan COMMAND scanner ${flags})",
  ],
  ["another target's include path", "add_library(lib main.c)\ntarget_include_directories(lib PRIVATE ${dirs})"],
  [
    "a source's flags",
    'get_source_file_property(old main.c COMPILE_FLAGS)\nset_source_files_properties(main.c PROPERTIES COMPILE_FLAGS "${old} -O0")',
  ],
])("finds it in %s", (_, code) => {
  expect(messages(code)).toEqual([expect.stringContaining("NOTFOUND'")]);
});

test.each([
  ["an expression tests it", 'add_custom_target(scan COMMAND scanner "$<$<BOOL:${dirs}>:-I${dirs}>")'],
  [
    "it is taken out of the list",
    "list(REMOVE_ITEM dirs dirs-NOTFOUND)\nadd_custom_target(scan COMMAND scanner ${dirs})",
  ],
  ["a script can test it", "add_custom_target(scan COMMAND @C -DDIRS=${dirs} -P @S/show.cmake)"],
  [
    "the project expects its user to initialise the property",
    "if(CMAKE_C_STANDARD)\nendif()\nget_target_property(s app C_STANDARD)\nadd_custom_target(scan COMMAND scanner -std=c${s})",
  ],
  ["it is only a comment", 'add_custom_target(scan COMMAND scanner COMMENT "in ${dirs}")'],
  ["it goes into a property of the project's own", 'set_target_properties(app PROPERTIES SAVED "${dirs}")'],
  [
    "an unseen command was given the target",
    "find_package(Foo)\nfoo_setup(app)\nget_target_property(o app LINK_FLAGS)\ntarget_link_options(app PRIVATE ${o})",
  ],
])("is silent when %s", (_, code) => {
  expect(messages(code)).toEqual([]);
});

describe("the flags of a language", () => {
  const cases = snippetsFor("notfound-value-used");
  cases.reports([
    [
      'add_executable(app main.c)\nget_target_property(own app COMPILE_FLAGS)\nstring(APPEND CMAKE_C_FLAGS " ${own}")',
      "own-NOTFOUND",
    ],
  ]);
});

testClaims(
  "notfound-value-used",
  { "main.c": "" },
  {
    finds: {},
    doubts: {
      "a property that unseen code may set":
        "add_executable(app main.c)\nfind_package(Foo)\nfoo_setup(app)\nget_target_property(o app LINK_FLAGS)\ntarget_link_options(app PRIVATE ${o})",
    },
    accepts: {},
  },
);
