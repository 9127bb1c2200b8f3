import { expect, test } from "vitest";
import { expand } from "./commands.js";
import { repaired } from "./fixes.js";
import { completeFindingsOf, type Files } from "./project.js";

/** A top file with the shorthands of `expand`, and perhaps more files. */
type Example = string | [code: string, files: Files];
type Examples = Record<string, Example>;

function filesOf(common: Files, example: Example): Files {
  const [code, files] = typeof example === "string" ? [example, {}] : example;
  const all = Object.entries({ ...common, ...files, "CMakeLists.txt": `${code}\n` });
  return Object.fromEntries(all.map(([name, text]) => [name, typeof text === "string" ? expand(text) : text]));
}

/** Tests that each example gives one finding of the rule that fails a run, a note, a doubtful one, or none. */
export function testClaims(
  id: string,
  common: Files,
  groups: { finds: Examples; notes?: Examples; doubts?: Examples; accepts: Examples },
): void {
  for (const [verb, examples] of Object.entries(groups)) {
    test.each(Object.entries(examples))(`${verb} %s`, (_, example) => {
      const ends = completeFindingsOf(filesOf(common, example), { settings: { showsDoubtful: true } })
        .filter(({ rule }) => rule === id)
        .map(({ doubts, severity }) => (doubts.length > 0 ? "doubts" : severity === "note" ? "notes" : "finds"));
      expect(ends).toEqual(verb === "accepts" ? [] : [verb]);
    });
  }
}

/** The top file after `--fix`, or nothing if it is left alone. */
export function fixedTop(common: Files, example: Example): string | undefined {
  return repaired(filesOf(common, example))["CMakeLists.txt"];
}
