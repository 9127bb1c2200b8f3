import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixFiles, printPatch } from "../src/cli/fix.js";
import { EditSet } from "../src/findings/fixes/edit-set.js";
import { open } from "../src/pipeline/opening.js";
import { fakeTerminal, folderWith } from "./support/folder.js";
import { HEADER } from "./support/project.js";
import { argumentsOf, objectingTo, replacedBy } from "./support/toy-rules.js";

const RULES = [objectingTo("oops", replacedBy("fine"))];
const CODE = "add_compile_options(oops)\n";
const read = (folder: string, name = "CMakeLists.txt") =>
  readFileSync(join(folder, name), "latin1").replace(HEADER, "");

async function fix(cwd: string, { rules = RULES, action = fixFiles, off = [], ...options } = {}) {
  const workspace = await open({ cwd, ...options });
  const settings = { ...workspace.settings, levels: new Map(off.map((id) => [id, "off" as const])) };
  const { terminal, printed } = fakeTerminal(cwd);
  const { findings } = action({ ...workspace, settings }, { rules, takesUnsafe: true }, terminal);
  return { left: findings.map(({ rule }) => rule), ...printed };
}

test("keeps every other byte and the mode, and a second run changes nothing", async () => {
  const text = `\xef\xbb\xbf${HEADER}# caf\xe9\r\nadd_compile_options(oops\toops)`;
  const folder = folderWith({ "CMakeLists.txt": Buffer.from(text, "latin1") });
  chmodSync(join(folder, "CMakeLists.txt"), 0o750);
  expect(await fix(folder)).toMatchObject({ left: [], stderr: "cmake-lint: fixed 2 findings in 1 file\n" });
  expect(read(folder)).toBe(text.replace(HEADER, "").replaceAll("oops", "fine"));
  expect(statSync(join(folder, "CMakeLists.txt")).mode & 0o777).toBe(0o750);
  expect(readdirSync(folder)).toEqual(["CMakeLists.txt"]);
  expect((await fix(folder)).stderr).toContain("nothing to fix");
});

test("--diff prints the change and writes nothing", async () => {
  const folder = folderWith({ "CMakeLists.txt": CODE });
  const { stdout, left } = await fix(folder, { action: printPatch });
  expect(stdout).toContain("-add_compile_options(oops)\n+add_compile_options(fine)\n");
  expect([read(folder), left]).toEqual([CODE, ["oops"]]);
});

test("declines only the fix that writes a mistake, even one of a rule that is off", async () => {
  const folder = folderWith({ "CMakeLists.txt": "add_compile_options(oops risky oops ouch)\n" });
  const rules = [...RULES, objectingTo("risky", replacedBy("ouch")), objectingTo("ouch")];
  const { left, stderr } = await fix(folder, { rules, off: ["ouch"] });
  expect(left).toEqual(["risky"]);
  expect(stderr).toContain("did not fix CMakeLists.txt:3 [risky]. The new text would be reported as 'ouch'.");
  expect(read(folder)).toBe("add_compile_options(fine risky fine ouch)\n");
});

test("drops a fix that does not end its finding", async () => {
  const folder = folderWith({ "CMakeLists.txt": CODE });
  expect((await fix(folder, { rules: [objectingTo("oops", replacedBy("oops more"))] })).left).toEqual(["oops"]);
  expect(read(folder)).toBe(CODE);
});

test("makes fixes that touch in turn", async () => {
  const appending = (word: string) => ({
    ...objectingTo(word),
    check: (model) =>
      argumentsOf(model, "base")
        .filter(({ call }) => !call.values.includes(word))
        .map((at) => {
          const span = { file: at.node.file, start: at.call.node.end - 1, end: at.call.node.end - 1 };
          return { at, message: "", help: "", fix: { title: "Add it", edits: [{ span, text: ` ${word}` }] } };
        }),
  });
  const folder = folderWith({ "CMakeLists.txt": "add_compile_options(base)" });
  await fix(folder, { rules: [appending("one"), appending("two")] });
  expect(read(folder)).toBe("add_compile_options(base one two)");
});

test("leaves suppressed findings, excluded files and read-only files alone", async () => {
  const top = `include(locked.cmake)\ninclude(open.cmake)\ninclude(theirs.cmake)\n# cmake-lint-ignore[oops]\n${CODE}`;
  const folder = folderWith({ "CMakeLists.txt": top, "locked.cmake": CODE, "open.cmake": CODE, "theirs.cmake": CODE });
  chmodSync(join(folder, "locked.cmake"), 0o444);
  const { stderr, left } = await fix(folder, { exclude: ["theirs.cmake"] });
  expect(stderr).toBe(
    "cmake-lint: left 'locked.cmake' alone: it is read-only\ncmake-lint: fixed 1 finding in 1 file\n",
  );
  expect(left).toEqual(["oops"]);
  expect(["CMakeLists.txt", "locked.cmake", "theirs.cmake"].map((name) => read(folder, name))).toEqual([
    top,
    CODE,
    CODE,
  ]);
});

test("leaves a file alone that changes during the analysis", async () => {
  const folder = folderWith({ "CMakeLists.txt": CODE });
  const meddling = objectingTo("oops", (at) => {
    writeFileSync(join(folder, "CMakeLists.txt"), "# newer\n");
    return replacedBy("fine")(at);
  });
  expect((await fix(folder, { rules: [meddling] })).stderr).toContain("it has changed since it was read");
  expect(read(folder)).toBe("# newer\n");
});

test("edits the file behind a link, and keeps the link", async () => {
  const folder = folderWith({ "CMakeLists.txt": "include(link.cmake)", "real.cmake": CODE });
  symlinkSync("real.cmake", join(folder, "link.cmake"));
  await fix(folder);
  expect([read(folder, "real.cmake"), lstatSync(join(folder, "link.cmake")).isSymbolicLink()]).toEqual([
    "add_compile_options(fine)\n",
    true,
  ]);
});

test("an edit set takes a fix whole or not at all, and shared edits once", () => {
  const file = { path: "/a", text: "0123456789" };
  const fixOf = (...edits: [number, number, string][]) => ({
    title: "",
    edits: edits.map(([start, end, text]) => ({ span: { file, start, end }, text })),
  });
  const set = new EditSet();
  const fixes = [fixOf([2, 4, "x"]), fixOf([2, 4, "x"], [8, 8, "yy"]), fixOf([0, 1, "no"], [3, 5, "no"])];
  expect(fixes.map((one) => set.add(one))).toEqual([true, true, false]);
  expect(set.apply().get("/a")).toBe("01x4567yy89");
  expect(set.moved({ file, start: 9, end: 10 })).toEqual({ start: 10, end: 11 });
});
