import { expect, test } from "vitest";
import { analysisOf } from "../support/project.js";

const when = (condition, code) => `if(${condition})\n${code}\nendif()\n`;
const verdictsOf = (top) => {
  const { findings, doubtful } = analysisOf({ "CMakeLists.txt": top, "main.c": "" });
  return [...findings, ...doubtful].map(({ rule, conditions, doubts }) => ({
    rule,
    conditions: conditions.toSorted(),
    doubts: doubts.map(({ code }) => code),
  }));
};
const check = (name) => `check_function_exists(${name} HAVE_${name})\n`;
const CHECKS = "include(CheckFunctionExists)\n";

test("an error that needs a guess of which its own conditions know nothing is held back", () => {
  const maker = `if(HAVE_a)\nadd_custom_target(maker)\nelse()\nadd_custom_target(other)\nendif()\n`;
  const top = `${CHECKS}${check("a")}${maker}add_custom_target(user)\nadd_dependencies(user maker)`;
  expect(verdictsOf(top)).toMatchObject([{ rule: "unknown-target", doubts: ["unmeant-configuration"] }]);
});

test("an error stands where it recurs without the other guesses of its run", () => {
  const unrelated = check("a") + when("NOT HAVE_a", "add_custom_target(a)");
  const top = CHECKS + unrelated + check("b") + when("NOT HAVE_b", "add_library(b main.c gone.c)");
  expect(verdictsOf(top)).toEqual([{ rule: "missing-source", conditions: ["where HAVE_b is false"], doubts: [] }]);
});

test("a fallback source that a failed check adds to a list is found, with that check alone", () => {
  const fallback = (name, file) => check(name) + when(`NOT HAVE_${name}`, `list(APPEND sources ${file})`);
  const top = `${CHECKS}${fallback("a", "main.c")}${fallback("b", "gone.c")}add_library(x main.c \${sources})`;
  expect(verdictsOf(top)).toEqual([{ rule: "missing-source", conditions: ["where HAVE_b is false"], doubts: [] }]);
});

test("of many options, only the one that removes a target is named", () => {
  const others = Array.from(
    { length: 9 },
    (_, at) => `option(O${at} "")\n${when(`O${at}`, `add_custom_target(o${at})`)}`,
  );
  const lean = 'option(LEAN "")\nif(LEAN)\nadd_custom_target(lean)\nelse()\nadd_custom_target(demo)\nendif()\n';
  const top = `${others.join("")}${lean}add_custom_target(user)\nadd_dependencies(user demo)`;
  expect(verdictsOf(top)).toEqual([{ rule: "unknown-target", conditions: ["with -DLEAN=ON"], doubts: [] }]);
});

test("findings whose reruns do not fit the budget are counted as unconfirmed", () => {
  const names = Array.from({ length: 12 }, (_, at) => `f${at}`);
  const fallbacks = names.map(
    (name) => check(name) + when(`NOT HAVE_${name}`, `add_library(${name} main.c ${name}.c)`),
  );
  const verdicts = verdictsOf(`${CHECKS}foreach(i RANGE 25000)\nset(last \${i})\nendforeach()\n${fallbacks.join("")}`);
  expect(verdicts).toHaveLength(names.length);
  expect(new Set(verdicts.map(({ doubts }) => doubts.join()))).toEqual(new Set(["", "unconfirmed"]));
});

test("a claim that is certain only because another guess took a package away stays doubtful", () => {
  const fallback = `find_package(Helpers)\nif(NOT Helpers_FOUND)\nadd_custom_target(fallback)\nelse()\ninclude(/opt/helpers.cmake)\nendif()\n`;
  const top = CHECKS + fallback + check("a") + when("NOT HAVE_a", "make_the_stubs()");
  const verdicts = verdictsOf(top);
  expect(verdicts.map(({ rule, doubts }) => [rule, doubts.length])).toEqual([["unknown-command", 1]]);
});

test("code behind the result of a check that is never made is held back", () => {
  const verdicts = verdictsOf(when("HAVE_TAPE", "add_library(tape main.c gone.c)"));
  expect(verdicts).toMatchObject([{ rule: "missing-source", doubts: ["unmeant-configuration"] }]);
});
