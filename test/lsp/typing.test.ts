import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Analyser } from "../../src/lsp/analyser.js";
import { Session } from "../../src/lsp/session.js";
import { unfinishedBy } from "../../src/lsp/typing.js";
import { folderWith } from "../support/folder.js";
import { HEADER } from "../support/project.js";

const OLD = "missing-source";

/** A session in this process, whose clock only the test moves. */
async function started() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const folder = folderWith({ "CMakeLists.txt": "", "main.c": "" });
  const [path, analyser] = [join(folder, "CMakeLists.txt"), new Analyser()];
  let [codes, job]: [string[], unknown] = [[], undefined];
  const connection = {
    sendDiagnostics({ diagnostics }) {
      codes = diagnostics.map(({ code }) => code);
    },
  };
  const run = (asked) => {
    job = analyser.run(asked, () => false);
    return job;
  };
  const session = new Session(connection, { run, cancel: () => undefined });
  session.buffers.setFolders([folder]);
  const after = async (milliseconds: number): Promise<string[]> => {
    await job;
    await vi.advanceTimersByTimeAsync(milliseconds);
    await job;
    await vi.advanceTimersByTimeAsync(0);
    return codes;
  };
  /** Gives the findings that show once the text has been analysed whole. */
  const type = (text: string): Promise<string[]> => {
    const whole = `${HEADER}add_library(old gone.c)\n${text}`;
    session.edit(path, TextDocument.create(pathToFileURL(path).href, "cmake", 0, whole));
    return after(300);
  };
  return { type, after };
}

test("a half-typed word has no finding until it is finished, and the others stay", async () => {
  const { type } = await started();
  expect(await type("add_library(fresh main.c )")).toEqual([OLD]);
  expect(await type("add_library(fresh main.c x)")).toEqual([OLD]);
  expect(await type("add_library(fresh main.c x )")).toEqual([OLD, "missing-source"]);
});

test("a call that is left open is reported after a pause", async () => {
  const { type, after } = await started();
  await type("");
  expect(await type("if(")).toEqual([OLD]);
  expect(await after(2000)).toContain("syntax-error");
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
