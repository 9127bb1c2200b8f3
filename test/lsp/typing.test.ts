import { expect, onTestFinished, test, vi } from "vitest";
import { TypingFilter, unfinishedBy } from "../../src/lsp/typing.js";
import { editorOn } from "../support/editor.js";
import { folderWith } from "../support/folder.js";

const TOP = "CMakeLists.txt";

async function started() {
  const editor = await editorOn(folderWith({ [TOP]: "add_library(old gone.c)\n", "main.c": "" }));
  await editor.open(TOP);
  const codes = () => editor.diagnosticsOf(TOP)?.map(({ code }) => code);
  await editor.until(() => expect(codes()).toEqual(["missing-source"]));
  const base = editor.textOf(TOP);
  /** Returns once the text has been analysed whole, which shows in the symbols. */
  const analysed = (name: string) =>
    editor.until(async () =>
      expect(await editor.connection.sendRequest("workspace/symbol", { query: name })).toMatchObject([{ name }]),
    );
  return { editor, codes, analysed, type: (text: string) => editor.type(TOP, base + text) };
}

test("a half-typed word has no finding until it is finished, and the others stay", async () => {
  const { editor, codes, analysed, type } = await started();
  await type("add_library(fresh m)");
  await type("add_library(fresh ma)");
  await analysed("fresh");
  expect(codes()).toEqual(["missing-source"]);
  await type("add_library(fresh ma )");
  await editor.until(() => expect(codes()).toEqual(["missing-source", "missing-source"]));
});

test.each([
  ["add_li", "add_lib", "call"],
  ["add_library(a", "add_library(a ", "call"],
  ["add_library", "add_library()", "word"],
  ["add_library(a bc)", "add_library(a b)", "word"],
  ["add_library(a b", "add_library(a b)", undefined],
  ["", "add_library(a", undefined],
])("from %j to %j leaves unfinished: %s", (before, text, unfinished) => {
  expect(unfinishedBy(before, { uri: "", version: 0, real: "/a", text })).toBe(unfinished);
});

test("what is left unfinished is reported after a pause", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const publish = vi.fn();
  const filter = new TypingFilter(publish);
  const start = { line: 0, character: 0 };
  const diagnostics = new Map([["file:///a", [{ range: { start, end: start }, message: "open call" }]]]);
  filter.edited("call");
  filter.offer(diagnostics);
  expect(publish).not.toHaveBeenCalled();
  vi.runAllTimers();
  expect(publish.mock.calls).toEqual([[diagnostics]]);
});
