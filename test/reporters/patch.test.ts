import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { toBytes } from "../../src/core/bytes.js";
import { SOURCE_ROOT } from "../../src/core/paths.js";
import { formatPatch } from "../../src/reporters/index.js";

/** Makes the patch, and has git apply it. */
function roundTrip(before, after, name = "CMakeLists.txt") {
  const folder = mkdtempSync(join(tmpdir(), "patch-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), before, "latin1");
  const patch = formatPatch([{ path: `${SOURCE_ROOT}/${toBytes(name)}`, before, after }]);
  execFileSync("git", ["apply", "--whitespace=nowarn"], { cwd: folder, input: Buffer.from(patch, "latin1") });
  expect(readFileSync(join(folder, name), "latin1")).toBe(after);
  return patch;
}

const FILLER = "f()\n".repeat(20);

test("a patch reads like git's", () => {
  expect(roundTrip(`a()\n${FILLER}z()\n`, `A()\n${FILLER}z()\ny()\n`)).toMatchInlineSnapshot(`
    "diff --git a/CMakeLists.txt b/CMakeLists.txt
    --- a/CMakeLists.txt
    +++ b/CMakeLists.txt
    @@ -1,4 +1,4 @@
    -a()
    +A()
     f()
     f()
     f()
    @@ -20,3 +20,4 @@
     f()
     f()
     z()
    +y()
    "
  `);
});

test.each([
  ["CRLF", "a()\r\nb()\r\n", "a()\r\nb(x)\r\nc()\r\n"],
  ["no final newline", "a()\nb()", "a()\nb(x)"],
  ["no final newline in the context", "a()\nb()", "a(x)\nb()"],
  ["a line added after a last one without newline", "a()", "a()\nb()\n"],
  [
    "a byte order mark, a tab and Latin-1",
    "\xef\xbb\xbf# caf\xe9 \x85\n\ta()\n",
    "\xef\xbb\xbf# caf\xe9 \x85\n\ta(x)\n",
  ],
  ["an empty file", "", "a()\n"],
])("%s", (_, before, after) => {
  expect(roundTrip(before, after)).toContain("\n@@ ");
});

test.each(["two words.cmake", "é.cmake", 'a"b\\c.cmake', "a\n::error::b\x1b.cmake"])("the name %j", (name) => {
  expect(roundTrip("a()\n", "b()\n", name)).toMatch(/^(?:[^:\n][ -~]*\n){6}$/);
});

test.each(["\x1b[2J", "::error::forged", "##[error]forged", "a\rb", toBytes("\u202e")])(
  "%j in the context is not printed",
  (line) => {
    const distinct = Array.from({ length: 200 }, (_, at) => `f(${at ** 3})\n`).join("");
    const patch = roundTrip(`a([[\n${line}\n]])\n${distinct}`, `b([[\n${line}\n]])\n${distinct}`);
    expect(patch).toContain("GIT binary patch");
    expect(patch).not.toContain(line);
  },
);

test("an unchanged file gives nothing", () => {
  expect(formatPatch([{ path: `${SOURCE_ROOT}/a.cmake`, before: "a()", after: "a()" }])).toBe("");
});
