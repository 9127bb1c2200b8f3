import { describe, expect, test } from "vitest";
import { filesWrittenBy } from "../src/shell/script-writes.js";
import { messagesOf, rule } from "./support/commands.js";

describe("the files that a script's text writes", () => {
  test.each([
    ["a.sh", 'echo x > "$2"', ["out.h"]],
    ["a.sh", 'first=$1\nshift\ncat "$first" > "${1}.tmp"', ["out.h.tmp"]],
    ["a.sh", "cat > made.h <<EOF\n#if A > b.c\nx > y.z\nEOF\n", ["made.h"]],
    ["tool", "#!/bin/sh\r\necho x > made.h\r\n", ["made.h"]],
    ["a.sh", 'name=a.h\nif true; then\n  name=b.h\nfi\necho x > "$name"', []],
    ["a.sh", 'write() {\n  echo x > "$1"\n}', []],
    ["a.sh", "cd sub\necho x > made.h", []],
    ["a.sh", "echo x > made.tmp\nmv made.tmp made.h", []],
    ["a.sh", "# echo x > made.h\necho 'a > b.c' 2>/dev/null", []],
    ["a.py", 'open("in.txt")\nopen("made.h", "w")\nopen(sys.argv[2], "wb")', ["made.h", "out.h"]],
    ["a.py", 'os.chdir("sub")\nopen("made.h", "w")', []],
    ["a.pl", 'open $in, "old.h";\nopen $out, ">made.h";\nopen(F, ">", "more.h");', ["made.h", "more.h"]],
    ["a.rb", 'open("made.h", "w")', []],
  ])("%s: %j", (path, text, expected) => {
    expect(filesWrittenBy(path, text, ["in.txt", "out.h"])).toEqual(expected);
  });

  test("shows that a script writes its header into the folder in which it runs", () => {
    const messages = messagesOf("output-path-mismatch", { "a.pl": 'open $out, ">rev.h";' });
    const run = "COMMAND perl @S/a.pl DEPENDS a.pl";
    expect(messages(`file(MAKE_DIRECTORY @B/sub)\n${rule("rev.h", `${run} WORKING_DIRECTORY @B/sub`)}`)).toEqual([
      expect.stringContaining("'<build>/sub/rev.h'"),
    ]);
    expect(messages(rule("rev.h", run))).toEqual([]);
    expect(messages(rule("other.h", run))).toEqual([expect.stringContaining("writes 'rev.h' instead")]);
  });

  test("a script that appends to what it has just written remakes it all the same", () => {
    const target = "add_custom_target(all_h ALL COMMAND @C -DIN=@S/a.h -P @S/join.cmake VERBATIM)";
    const script = (first: string) => ({ "join.cmake": `file(READ \${IN} a)\n${first}\nfile(APPEND all.h "\${a}")` });
    const messages = messagesOf("custom-target-as-file-rule", { "a.h": "" });
    expect(messages(target, script('file(WRITE all.h "")'))).toHaveLength(1);
    expect(messages(target, script(""))).toEqual([]);
  });
});
