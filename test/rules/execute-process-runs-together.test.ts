import { expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";

const together = (...commands: string[]) => `execute_process(${commands.map((words) => `COMMAND ${words}`).join(" ")})`;
const folderAndFile = together("@C -E make_directory @B/d", "@C -E touch @B/d/f");

testClaims(
  "execute-process-runs-together",
  { "a.in": "", "inc/a.h": "" },
  {
    finds: {
      "two steps of git": together("git submodule init", "git submodule update"),
      "a configure script and make": together("./configure", "make"),
      "a file in a new folder": folderAndFile,
      "a copy of a copy": together("@C -E copy @S/a.in @B/a.txt", "@C -E copy @B/a.txt @B/b.txt"),
      "a build of what is configured": together("@C -S @S/inc -B @B/i", "@C --build @B/i"),
      "a link in place of what is removed": together("@C -E remove @B/l", "@C -E create_symlink @S/inc @B/l"),
      "a file that passes between unknown programs": together("gen @B/t.txt", "pack @B/t.txt"),
    },
    accepts: {
      "a patch that is piped": together("git format-patch --stdout -1", "git am"),
      "answers that are piped to make": together("echo y", "make"),
      "a pipe": together("git log", "head -1"),
      "different files": together("@C -E touch @B/a", "@C -E touch @B/b"),
      "one input": together("check @S/a.in", "pack @S/a.in"),
      "a folder that is there": `file(MAKE_DIRECTORY @B/d)\n${folderAndFile}`,
      "a copy that makes its folder": together("@C -E make_directory @B/d", "@C -E copy_directory @S/inc @B/d"),
      "two calls": `${together("@C -E make_directory @B/d")}\n${together("@C -E touch @B/d/f")}`,
    },
  },
);

test("splits the call", () => {
  expect(fixedTop({}, folderAndFile)?.match(/^execute_process\(COMMAND .*\)$/gm)).toHaveLength(2);
});
