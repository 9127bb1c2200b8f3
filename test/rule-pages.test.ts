import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { knownRules } from "../src/pipeline/known-rules.js";
import { CORPUS, foldersIn } from "./support/corpus.js";
import { briefly, completeFindingsOf, type Files } from "./support/project.js";

const at = (path: string) => new URL(`../${path}`, import.meta.url);
const stemsIn = (folder: string) => readdirSync(at(folder)).map((name) => name.replace(/\.\w+$/, ""));
const ids = knownRules().map(({ id }) => id);

/** The fenced blocks under a heading. The info string is a language and, optionally, a path. */
function filesUnder(page: string, heading: string): Files {
  const section = page.split(/^## /m).find((part) => part.startsWith(`${heading}\n`)) ?? "";
  const blocks = [...section.matchAll(/^```\w+(?: (.+))?\n([\s\S]*?)^```$/gm)];
  return Object.fromEntries(blocks.map(([, path = "CMakeLists.txt", text = ""]) => [path, text]));
}

function emptyFilesOf(page: string): Files {
  const names = [...page.matchAll(/<!-- files: (.+?) -->/g)].flatMap(([, list = ""]) => list.split(" "));
  return Object.fromEntries(names.map((name) => [name, ""]));
}

test("every file that defines a rule is in the index, under the rule's id", () => {
  const defining = readdirSync(at("src/rules"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && /= defineLintRule\(/.test(readFileSync(at(`src/rules/${name}`), "utf8")))
    .map((name) => basename(name, ".ts"));
  expect([...defining, "unused-suppression"].sort()).toEqual(ids);
});

test("every rule has a page and a corpus folder, and nothing else has", () => {
  expect(
    stemsIn("docs/rules")
      .filter((name) => name !== "README")
      .sort(),
  ).toEqual(ids);
  expect(foldersIn(CORPUS)).toEqual(ids);
});

describe.each(ids.filter((id) => existsSync(at(`docs/rules/${id}.md`))))("%s", (id) => {
  const page = readFileSync(at(`docs/rules/${id}.md`), "utf8");
  const bad = { ...emptyFilesOf(page), ...filesUnder(page, "Bad") };

  test("has the usual parts", () => {
    expect(page.split("\n")[0]).toBe(`# ${id}`);
    expect(page.match(/^## (?:Bad|Good|Silent when)$/gm)).toEqual(["## Bad", "## Good", "## Silent when"]);
  });

  test("Bad gives this rule and no other error or warning", () => {
    const findings = completeFindingsOf(bad);
    expect(findings.filter(({ rule, severity }) => rule !== id && severity !== "note").map(briefly)).toEqual([]);
    expect(findings.map(({ rule }) => rule)).toContain(id);
  });

  test("Good gives nothing", () => {
    expect(completeFindingsOf({ ...bad, ...filesUnder(page, "Good") }).map(briefly)).toEqual([]);
  });
});
