import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { linuxTag, macTag } from "../scripts/package/platform-tag.js";
import { wheelOf } from "../scripts/package/wheel.js";

const elf = (libraries: string[], symbols: string[]): string =>
  [
    ...libraries.map((name) => ` 0x01 (NEEDED)   Shared library: [${name}]`),
    ...symbols.map((name) => `  0x0010:   Name: ${name}  Flags: none  Version: 2`),
  ].join("\n");
const machO = (library: string, oldest: string): string =>
  `  cmd LC_BUILD_VERSION\n  minos ${oldest}\n  cmd LC_LOAD_DYLIB\n  cmdsize 48\n  name ${library} (offset 24)`;

test.each([
  [["GLIBC_2.2.5", "GLIBC_2.9"], "manylinux_2_17_x86_64"],
  [["GLIBC_2.28", "GLIBCXX_3.4.21"], "manylinux_2_28_x86_64"],
  [["GLIBC_2.17", "GLIBCXX_3.4.29"], "manylinux_2_34_x86_64"],
])("a program that needs %j is for %s", (symbols, tag) => {
  expect(linuxTag(elf(["libc.so.6", "libstdc++.so.6"], symbols), "x86_64")).toBe(tag);
});

test.each([
  ["10.15", "macosx_10_15_x86_64"],
  ["11.0", "macosx_11_0_x86_64"],
  ["13.5", "macosx_14_0_x86_64"],
])("a program for macOS %s is for %s", (oldest, tag) => {
  expect(macTag(machO("/usr/lib/libc++.1.dylib", oldest), "x86_64")).toBe(tag);
});

test("a Node that cannot stand alone is refused", () => {
  expect(() => linuxTag(elf(["libnode.so.115", "libc.so.6"], []), "x86_64")).toThrow("needs libnode.so.115");
  expect(() => linuxTag(elf(["libc.musl-x86_64.so.1"], []), "x86_64")).toThrow("needs libc.musl");
  expect(() => linuxTag(elf(["libc.so.6"], ["GLIBC_2.99"]), "x86_64")).toThrow("very new");
  expect(() => macTag(machO("/opt/homebrew/lib/libuv.1.dylib", "14.0"), "arm64")).toThrow("libuv");
});

test("a wheel's record has the digest of each of its files", () => {
  const wheel = wheelOf({ version: "1.2.3", description: "d" }, "win_amd64", Buffer.from("MZ"), Buffer.from("terms"));
  const { "cmlint-1.2.3.dist-info/RECORD": record = [], ...files } = unzipSync(wheel.bytes);
  expect(wheel.name).toBe("cmlint-1.2.3-py3-none-win_amd64.whl");
  expect(Object.keys(files)).toContain("cmlint-1.2.3.data/scripts/cmlint.exe");
  for (const [path, bytes] of Object.entries(files))
    expect(Buffer.from(record).toString()).toContain(
      `${path},sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}\n`,
    );
});

test("the build lists the licences of the libraries in every bundle, and not of the build tools", () => {
  const titles = readFileSync("dist/LICENSES.txt", "utf8").match(/(?<=^=+\n)\S+/gm);
  expect(titles).toEqual(expect.arrayContaining(["cmake-lint", "chevrotain", "micromatch", "vscode-jsonrpc"]));
  expect(titles).not.toContain("esbuild");
});
