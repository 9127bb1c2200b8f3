import fc from "fast-check";
import { expect, test } from "vitest";
import { show } from "../../src/core/display.js";
import { Refusal } from "../../src/lsp/rename/subject.js";
import type { Argument } from "../../src/model/call.js";
import { HEADER, modelsOf } from "../support/project.js";
import { renamed, type Texts } from "../support/rename.js";

const NEW_NAME = "zzfresh";
/** Each is a target, a variable, a function and plain text in one project, so that a rename has to tell them apart. */
const NAMES = ["core", "util", "core_x"];
const START = `${HEADER}option(MORE "" OFF)
function(tune t)
  target_compile_options(\${t} PRIVATE -g)
endfunction()
function(give out)
  set(\${out} given PARENT_SCOPE)
endfunction()
add_executable(app a.c)
${NAMES.map(
  (name) => `add_library(${name} a.c)
set(${name} value_${name.length})
function(${name} level)
  target_compile_definitions(app PRIVATE F${name.length}=\${level})
endfunction()`,
).join("\n")}
`;
const define = (value: string): string => `target_compile_definitions(app PRIVATE ${value})`;
const STATEMENTS: ((a: string, b: string) => string)[] = [
  (a) => `target_link_libraries(app PRIVATE ${a})`,
  (a) => `target_link_libraries(app PRIVATE $<$<CONFIG:Debug>:${a}>)`,
  (a) => define(a),
  (a) => define(`V=\${${a}}`),
  (a) => define(`P=$<TARGET_FILE:${a}>`),
  (a, b) => `${a}(${b})`,
  (a, b) => `${a.toUpperCase()}(\${${b}})`,
  (a, b) => `list(APPEND ${a} more \${${b}})`,
  (a, b) => `string(TOUPPER ${a} ${b})`,
  (a) => `tune(${a})`,
  (a) => `give(${a})`,
  (a, b) => `foreach(t ${a} ${b})\n  tune(\${t})\nendforeach()`,
  (a) => `foreach(t ${a})\n  tune(\${t})\n  ${define("T_${t}")}\nendforeach()`,
  (a, b) => `foreach(${a} 1 2)\n  ${define(`L=\${${a}}\${${b}}`)}\nendforeach()`,
  (a) => `foreach(${a} IN LISTS ${a})\n  ${define(`I=\${${a}}`)}\nendforeach()`,
  (a, b) => `function(own)\n  set(${a} 5)\n  give(${b})\n  set(${b} \${${a}} PARENT_SCOPE)\nendfunction()\nown()`,
  (a) => `if(TARGET ${a} AND COMMAND ${a} AND DEFINED ${a})\n  ${define("ALL")}\nendif()`,
  (a, b) => `if(${a} STREQUAL "${b}")\n  ${define("SAME")}\nendif()`,
  (a) => `set_target_properties(${a} PROPERTIES FOLDER ${a})`,
  (a, b) => `function(local ${a})\n  ${b}(\${${a}})\n  ${define(`O=\${${b}}`)}\nendfunction()\nlocal(7)`,
  (a, b) => `macro(paste ${a})\n  set(${b} \${${a}})\nendmacro()\npaste(8)`,
  (a) => `set(stem ${a})\n${define("C=${${stem}_x}")}`,
  () => "set(stem core)\ntune(${stem}_x)",
  (a) => `set(callee ${a})\ncmake_language(CALL \${callee} 9)`,
  (a) => `cmake_language(EVAL CODE "${a}(3)")`,
  (a, b) => `add_custom_command(TARGET app POST_BUILD COMMAND ${a} ${b} \${${b}})`,
];

const statement = fc
  .tuple(fc.constantFrom(...STATEMENTS), fc.constantFrom(...NAMES), fc.constantFrom(...NAMES), fc.nat(3))
  .map(([write, a, b, form]) => (form === 0 ? `if(MORE)\n${write(a, b)}\nendif()\n` : `${write(a, b)}\n`));

/** Of every configuration. The name is put back only where a target is meant, so any other that changed shows. */
function describeBuild(files: Texts, oldName: string): unknown {
  const asTarget = (value: string): string => show(value).replaceAll(NEW_NAME, oldName);
  const asText = ({ value }: Argument): string => show(value).replace(/(?<=\$<TARGET_FILE:)\w+/, asTarget);
  return modelsOf(files).map(({ configuration: { flips, targets, refusals } }) => ({
    flips: [...flips],
    refusals: refusals.map(({ kind }) => kind),
    targets: targets.map(({ name, type, properties, events }) => ({
      name: asTarget(name),
      type,
      properties: Array.from(properties, ([key, values]) => [
        key,
        values.map((each) => (/LINK_LIBRARIES$/.test(key) ? asTarget(each.value) : asText(each))),
      ]),
      commands: events.flatMap(({ commands }) =>
        commands.map(({ words }) => words.map((word, at) => (at === 0 ? asTarget(word.value) : asText(word)))),
      ),
    })),
  }));
}

test("a rename leaves the model the same but for the name", () => {
  let [done, refused] = [0, 0];
  const parts = fc.array(statement, { minLength: 2, maxLength: 5 });
  const property = fc.property(parts, parts, fc.nat(), (top, below, pick) => {
    const files: Texts = {
      "CMakeLists.txt": `${START}${top.join("")}include(more.cmake)\n${define(NAMES.map((name) => `E=\${${name}}`).join(" "))}\n`,
      "more.cmake": below.join(""),
      "a.c": "",
    };
    const places = Object.entries(files).flatMap(([path, text]) =>
      Array.from(text.matchAll(/\b(?:core|util|core_x|level|t|tune)\b/g), ({ 0: name, index }) => ({
        path,
        text,
        name,
        index,
      })),
    );
    const { path, text, name, index } = places[pick % places.length] as (typeof places)[number];
    let after: Texts;
    try {
      after = renamed({ ...files, [path]: `${text.slice(0, index)}|${text.slice(index)}` }, NEW_NAME);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refused++;
      return;
    }
    done++;
    expect(after[path]).toContain(NEW_NAME);
    expect(describeBuild(after, name)).toEqual(describeBuild(files, name));
  });
  fc.assert(property, { seed: 25, numRuns: 300 });
  expect(done).toBeGreaterThan(150);
  expect(refused).toBeGreaterThan(20);
});
