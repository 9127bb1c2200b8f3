import { expect, test } from "vitest";
import { formatGraph, UnknownGraphSubject } from "../../src/reporters/index.js";
import { completeFindingsOf, modelOf } from "../support/project.js";

const copy = (from, to) =>
  `add_custom_command(OUTPUT \${CMAKE_CURRENT_BINARY_DIR}/${to} COMMAND \${CMAKE_COMMAND} -E copy ${from} ${to} DEPENDS ${from} VERBATIM)\n`;

const PROJECT = {
  "CMakeLists.txt": `add_subdirectory(gen)
    add_executable(app main.c \${CMAKE_BINARY_DIR}/gen/table.c)
    add_executable(bystander main.c)
    add_executable(viewer main.c)
    add_dependencies(viewer pictures)`,
  "gen/CMakeLists.txt": `${copy("${CMAKE_CURRENT_SOURCE_DIR}/table.in", "table.c")}
    add_custom_target(pictures COMMAND \${CMAKE_COMMAND} -E touch logo.png VERBATIM)`,
  "gen/table.in": "",
  "main.c": "",
};

function graphOf(project, options = {}) {
  const findings = completeFindingsOf(project);
  return formatGraph(modelOf(project), { format: "mermaid", ...options }, findings);
}

test("Mermaid, grouped by directory, with the edge at fault marked", () => {
  expect(graphOf(PROJECT)).toMatchInlineSnapshot(`
    "flowchart LR
      subgraph d0["gen/"]
        n0{{"rule<br>CMakeLists.txt#58;1"}}
        n1["#60;build#62;/gen/table.c"]
        n2(["pictures"])
        n3["#60;build#62;/gen/logo.png"]
        n4[/"table.in"/]
      end
      subgraph d1["./"]
        n5(["app"])
        n6(["viewer"])
      end
      n0 --> n1
      n2 -.->|"undeclared"| n3
      n4 --> n0
      n1 -->|"output-in-other-directory"| n5
      n2 -.->|"order"| n6
      linkStyle 3 stroke:#d1242f,stroke-width:3px
    "
  `);
});

test("DOT", () => {
  expect(graphOf(PROJECT, { format: "dot" })).toMatchSnapshot();
});

test.each([
  [{ target: "app" }, "table.in", "logo.png"],
  [{ target: "viewer" }, "logo.png", "table.c"],
  [{ target: "bystander" }, "bystander", "table.c"],
  [{ file: "table.c" }, '"app"', "pictures"],
  [{ file: "gen/table.in" }, '"app"', "pictures"],
  [{ file: "<build>/gen/logo.png" }, "viewer", "table.c"],
])("%j keeps %s and drops %s", (options, kept, dropped) => {
  expect(graphOf(PROJECT, options)).toContain(kept);
  expect(graphOf(PROJECT, options)).not.toContain(dropped);
});

test.each([{ target: "ap" }, { file: "able.c" }])("%j is refused", (options) => {
  expect(() => graphOf(PROJECT, options)).toThrow(UnknownGraphSubject);
});

test("of the edges that one list makes, only the one at fault is marked", () => {
  const graph = graphOf({
    ...PROJECT,
    "CMakeLists.txt": `add_subdirectory(gen)
      ${copy("${CMAKE_SOURCE_DIR}/main.c", "own.c")}
      set(sources \${CMAKE_BINARY_DIR}/own.c \${CMAKE_BINARY_DIR}/gen/table.c)
      add_executable(app \${sources})`,
  });
  expect(graph.match(/output-in-other-directory/g)).toHaveLength(1);
});

test("a generated header leads to the target that includes it", () => {
  const graph = graphOf({
    "CMakeLists.txt": `${copy("${CMAKE_SOURCE_DIR}/names.in", "names.h")}
      add_custom_target(names ALL DEPENDS \${CMAKE_BINARY_DIR}/names.h)
      add_executable(app main.c)
      target_include_directories(app PRIVATE \${CMAKE_BINARY_DIR})`,
    "names.in": "",
    "main.c": '#include "names.h"\n',
  });
  expect(graph).toMatch(/^ {2}n1 -\.->\|"undeclared/m);
  expect(graph).toContain("generated-header-not-ordered");
});

test("a project without generated files says so", () => {
  expect(graphOf("")).toContain("no generated files");
});

test("a graph that Mermaid would refuse says how to narrow it", () => {
  const model = modelOf("foreach(n RANGE 500)\nadd_custom_command(OUTPUT ${n}.c COMMAND gen)\nendforeach()");
  expect(formatGraph(model, { format: "mermaid" }, [])).toMatch(/^ {2}%% .*--target/m);
});

test("a name cannot leave its label", () => {
  const name = '"] --> x["\\N &lt; <img src=x> `a` $$b$$ %%{init}%% #1;\n\x1b\u202e';
  const model = modelOf(`add_custom_command(OUTPUT [==[${name.replace(";", "")}]==] COMMAND gen)`);
  const [mermaid, dot] = ["mermaid", "dot"].map((format) => formatGraph(model, { format }, []));
  expect(mermaid).toMatch(/^ {4}n1\["(?:[\w /-]|#\d+;)+"\]$/m);
  expect(dot).toMatch(/^ {4}n1 \[label="(?:[ !#-%'-[\]-~]|\\["\\]|&amp;)+", shape=note/m);
});
