import { describe, expect, test } from "vitest";
import { formatBaseline, parseBaseline } from "../src/findings/baseline.js";
import { outranks, rankedRules } from "../src/findings/precedence.js";
import { knownRules } from "../src/pipeline/known-rules.js";
import { analysisOf, completeFindingsOf, findingsOf, HEADER } from "./support/project.js";
import { argumentsOf, objectingTo, replacedBy } from "./support/toy-rules.js";

const rules = [objectingTo("oops"), objectingTo("ouch")];
const places = (project, options = {}) =>
  findingsOf(project, { rules, ...options }).map(({ rule, line }) => `${rule}:${line}`);
const WRAPPER = "function(wrap word)\n  add_compile_options(${word})\nendfunction()\n";

describe("merging", () => {
  test("many calls with one mistake give one finding, with the first call's stack", () => {
    const findings = completeFindingsOf(`${WRAPPER}wrap(fine)\nwrap(oops)\nwrap(oops)\n`, { rules });
    expect(findings.map(({ callStack }) => callStack.map(({ label }) => label))).toEqual([["in this call of 'wrap'"]]);
  });

  test("a finding outside the first configuration names its choice", () => {
    const [finding] = completeFindingsOf('option(EXTRA "" OFF)\nif(EXTRA)\n  add_compile_options(oops)\nendif()\n', {
      rules,
    });
    expect(finding?.conditions).toEqual(["with -DEXTRA=ON"]);
  });

  test("only rules that need one command see swept code", () => {
    const both = [objectingTo("oops"), objectingTo("ouch", undefined, { evidence: "project" })];
    expect(places("function(never)\n  add_compile_options(oops ouch)\nendfunction()\n", { rules: both })).toEqual([
      "oops:4",
    ]);
  });

  test("one configuration can clear a place for all", () => {
    const placesKnownCorrect = (model) => (argumentsOf(model, "pardon").length > 0 ? argumentsOf(model, "oops") : []);
    const options = { rules: [objectingTo("oops", undefined, { placesKnownCorrect })] };
    const code = 'add_compile_options(oops)\noption(EXTRA "" OFF)\nif(EXTRA)\n  add_compile_options(pardon)\nendif()\n';
    expect(places(code, options)).toEqual([]);
    expect(places(code.replace("pardon", "other"), options)).toEqual(["oops:3"]);
  });

  test.each([
    'file(WRITE ${CMAKE_BINARY_DIR}/made.cmake "add_compile_options(oops)")\ninclude(${CMAKE_BINARY_DIR}/made.cmake)\n',
    '\ncmake_language(EVAL CODE "add_compile_options(oops)")\n',
  ])("a finding in generated code stands at the call that ran it", (code) => {
    expect(findingsOf(code, { rules })).toMatchObject([{ file: "CMakeLists.txt", line: 4 }]);
  });

  test("a fix is dropped where callers need different edits", () => {
    const options = { rules: [objectingTo("oops", (at) => replacedBy(at.call.caller?.values[1] ?? "")(at))] };
    const fixOf = (calls) => completeFindingsOf(WRAPPER + calls, options)[0]?.fix?.title;
    expect(fixOf("wrap(oops a)\nwrap(oops a)\n")).toBe("Replace it");
    expect(fixOf("wrap(oops a)\nwrap(oops b)\n")).toBeUndefined();
  });

  test("a fault in one rule is a failure, and the others still report", () => {
    const faulty = objectingTo("oops", () => {
      throw new TypeError("broken");
    });
    const { findings, failures } = analysisOf("add_compile_options(oops ouch)\n", {
      rules: [faulty, objectingTo("ouch")],
    });
    expect(findings.map(({ rule }) => rule)).toEqual(["ouch"]);
    expect(failures.map(({ message }) => message)).toEqual([expect.stringMatching(/fault in its rule 'oops'.*broken/)]);
  });
});

describe("precedence", () => {
  const pair = (winnerAbout, loserAbout) => ({
    rules: [
      objectingTo("oops", () => ({ about: winnerAbout }), { id: "make-syntax" }),
      objectingTo("ouch", () => ({ about: loserAbout }), { id: "missing-verbatim" }),
    ],
  });
  const [oneCall, twoCalls] = [
    "add_compile_options(oops ouch)\n",
    "add_compile_options(oops)\nadd_compile_options(ouch)\n",
  ];

  test.each([
    ["one call, and neither names a subject", oneCall, [], [], 1],
    ["one call, and one names a subject", oneCall, ["a"], [], 1],
    ["one call with different subjects", oneCall, ["a"], ["b"], 2],
    ["two calls with one subject", twoCalls, ["a"], ["a"], 1],
    ["two calls with nothing in common", twoCalls, [], [], 2],
  ])("%s", (_, code, winnerAbout, loserAbout, count) => {
    const found = findingsOf(code, pair(winnerAbout, loserAbout)).map(({ rule }) => rule);
    expect(found).toEqual(["make-syntax", "missing-verbatim"].slice(0, count));
  });

  test("switching the winner off does not bring the loser back", () => {
    expect(places(oneCall, { ...pair([], []), settings: { levels: new Map([["make-syntax", "off"]]) } })).toEqual([]);
  });

  test("names only real rules, and no two outrank each other", () => {
    const all = knownRules();
    expect([...rankedRules()].filter((id) => !all.some((rule) => rule.id === id))).toEqual([]);
    expect(all.filter((one) => all.some((other) => outranks(one, other) && outranks(other, one)))).toEqual([]);
  });
});

describe("suppression", () => {
  test.each([
    ["above", "# cmake-lint-ignore[oops] why\nadd_compile_options(oops)\n"],
    ["behind", "add_compile_options(oops) # cmake-lint-ignore[oops]\n"],
    ["inside", "add_compile_options(\n  # cmake-lint-ignore[oops]\n  oops)\n"],
    ["in a bracket comment", "#[[cmake-lint-ignore[oops] ]]\nadd_compile_options(oops)\n"],
    ["rewrapped", "# Long ago. cmake-lint-ignore[oops,\n# ouch] and\n# more\nadd_compile_options(oops ouch)\n"],
    [
      "rewrapped behind",
      "add_compile_options(oops) # because\n                          # cmake-lint-ignore[oops]\nset(a b)\n",
    ],
    [
      "below a comment behind another command",
      "set(a b) # note\n# cmake-lint-ignore[oops]\nadd_compile_options(oops)\n",
    ],
    ["with CRLF", "# cmake-lint-ignore[oops]\r\nadd_compile_options(oops)\r\n"],
    ["at a call", `${WRAPPER}wrap(oops) # cmake-lint-ignore[oops]\n`],
    ["for the file", "add_compile_options(oops)\n# cmake-lint-ignore-file[oops]\n"],
  ])("%s", (_, code) => {
    const { findings, hidden } = analysisOf(code, { rules });
    expect(findings).toEqual([]);
    expect(hidden.suppressed).toBeGreaterThan(0);
  });

  test("covers one command, one rule and one call", () => {
    expect(places("# cmake-lint-ignore[oops]\nadd_compile_options(oops ouch)\nadd_compile_options(oops)\n")).toEqual([
      "ouch:4",
      "oops:5",
    ]);
    expect(places(`${WRAPPER}wrap(oops) # cmake-lint-ignore[oops]\nwrap(oops)\n`)).toEqual(["oops:4"]);
  });

  test("is not found in a string, or in cmakelang's comments", () => {
    expect(places('# cmake-lint: disable=C0103\nadd_compile_options("# cmake-lint-ignore[oops]" oops)\n')).toEqual([
      "oops:4",
    ]);
  });

  test.each([
    ["# cmake-lint-ignore[oops]\nset(a b)\n", "no 'oops' finding at this command"],
    ["# cmake-lint-ignore-file[oops]\n", "in this file"],
    ["# cmake-lint-ignore[oops]\n", "No command follows"],
    ["# cmake-lint-ignore oops\nset(a b)\n", "names no rule"],
    ["# cmake-lint-ignore[opos]\nset(a b)\n", "'opos', which is not a rule"],
  ])("%j is unused", (code, words) => {
    expect(findingsOf(code, { rules })).toMatchObject([
      { rule: "unused-suppression", message: expect.stringContaining(words) },
    ]);
  });

  test("is not called unused where this run cannot tell", () => {
    const code = "# cmake-lint-ignore[oops]\nset(a b)\n";
    expect(places(code, { settings: { levels: new Map([["oops", "off"]]) } })).toEqual([]);
    expect(places(code, { settings: { pinned: new Map([["EXTRA", "OFF"]]) } })).toEqual([]);
    expect(places(code.replace("oops", "oops,unused-suppression"))).toEqual([]);
  });
});

describe("baseline", () => {
  const OLD = "add_compile_options(-a oops)\nadd_compile_options(-b oops)\n";
  const baseline = () => parseBaseline(formatBaseline(analysisOf(OLD, { rules }).nextBaseline), "b.json");
  const against = (code) => places(code, { baseline: baseline() });

  test("survives moved lines, reformatting and other arguments", () => {
    expect(against("\n\nADD_COMPILE_OPTIONS(\r\n\t-b # why\r\n\toops\r\n)\nadd_compile_options(-a -c oops)\n")).toEqual(
      [],
    );
  });

  test("reports exactly the planted finding, even one much like an old one", () => {
    expect(against(`add_compile_options(-a oops -z)\n${OLD}`)).toEqual(["oops:3"]);
    expect(against(OLD + OLD)).toHaveLength(2);
  });

  test("counts the entries that are no longer needed, unless their rule is off", () => {
    const run = (settings) => analysisOf("add_compile_options(-a oops)\n", { rules, baseline: baseline(), settings });
    expect(run({}).hidden).toMatchObject({ baselined: 1, staleBaselineEntries: 1 });
    const off = run({ levels: new Map([["oops", "off"]]) });
    expect([off.hidden.staleBaselineEntries, off.nextBaseline.length]).toEqual([0, 2]);
  });

  test("fingerprints are unique, and stay when lines move", () => {
    const fingerprints = (code) => completeFindingsOf(HEADER + code, { rules }).map(({ fingerprint }) => fingerprint);
    expect(new Set(fingerprints(OLD + OLD)).size).toBe(4);
    expect(fingerprints(`\n\n${OLD}`)).toEqual(fingerprints(OLD));
  });

  test.each([
    ["{", "not JSON"],
    ["null", "no format version"],
    ["<<<<<<< HEAD\n", "merge conflict"],
    ['{"version": 3}', "needs a newer"],
    ['{"version": 1}', "no list"],
    ['{"version": 1, "findings": [null]}', "entry 1"],
  ])("refuses %j by name", (text, cause) => {
    expect(() => parseBaseline(text, "b.json")).toThrow(new RegExp(`'b.json'.*${cause}`));
  });
});

describe("a comment that an earlier release needed", () => {
  const IGNORE = " # cmake-lint-ignore[misspelled-variable]";
  const [SET, READ] = ['set(MANUAL_TITLE "Guide")', 'file(WRITE ${CMAKE_BINARY_DIR}/cover.txt "${MANUAL_TITEL}")'];

  test.each([
    ["the read", `${SET}\n${READ}${IGNORE}`],
    ["the assignment", `${SET}${IGNORE}\n${READ}`],
    ["the assignment, with the read in unreached code", `${SET}${IGNORE}\nfunction(unused)\n${READ}\nendfunction()`],
  ])("covers both ends of a typo from %s", (_, code) => {
    expect(analysisOf(code.replace(IGNORE, "")).findings).toMatchObject([{ rule: "misspelled-variable" }]);
    expect(analysisOf(code).findings).toEqual([]);
  });

  test("is a note once its finding is gone, unless it names no rule", () => {
    const { findings } = analysisOf("set(a b) # cmake-lint-ignore[missing-verbatim, missing-verbatum]");
    expect(findings.map(({ severity }) => severity)).toEqual(["note", "warning"]);
  });
});
