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
  expect(graphOf(PROJECT)).toMatchInlineSnapshot();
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

test("a name cannot leave its label", () => {
  const name = '"] --> x["\\N &lt; <img src=x> `a` $$b$$ %%{init}%% #1;\n\x1b\u202e';
  const model = modelOf(`add_custom_command(OUTPUT [==[${name.replace(";", "")}]==] COMMAND gen)`);
  const [mermaid, dot] = ["mermaid", "dot"].map((format) => formatGraph(model, { format }, []));
  expect(mermaid).toMatch(/^ {4}n1\["(?:[\w /-]|#\d+;)+"\]$/m);
  expect(dot).toMatch(/^ {4}n1 \[label="(?:[ !#-%'-[\]-~]|\\["\\]|&amp;)+", shape=note/m);
});
