import { describe } from "vitest";
import { testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const git = (words: string, depends = "") =>
  rule("@B/v", `COMMAND git ${words} > @B/v WORKING_DIRECTORY @S DEPENDS ${depends}`);
const script = (name: string, depends = "") =>
  rule("@B/v", `COMMAND ${name.endsWith("cmake") ? "@C -P" : "sh"} @S/${name} DEPENDS ${name} ${depends}`);
const stamp = { "t.cmake": "string(TIMESTAMP now)\nfile(WRITE v ${now})" };

testClaims(
  "version-rule-runs-once",
  { "v.in": "", "main.c": "", "table.csv": "" },
  {
    finds: {
      "a command substitution": rule("@B/v", 'COMMAND sh -c "echo $(git describe) >v"'),
      "a script that writes the date": [
        rule("@B/date.h", "COMMAND python3 @S/d.py DEPENDS d.py"),
        { "d.py": "print(datetime.now())" },
      ],
      "git that a CMake script finds": [
        script("g.cmake"),
        {
          "g.cmake":
            "find_package(Git)\nif(GIT_FOUND)\nexecute_process(COMMAND ${GIT_EXECUTABLE} describe OUTPUT_VARIABLE v)\nendif()\nfile(WRITE v ${v})",
        },
      ],
      git: git("describe"),
      "a template in DEPENDS": git("rev-parse HEAD", "v.in"),
      "HEAD alone": git("rev-parse HEAD", "@S/.git/HEAD"),
      "git in a shell script": [script("v.sh"), { "v.sh": 'echo "$(git -C "$1" describe)" >v' }],
      date: rule("@B/v", "COMMAND date > @B/v"),
      "a time stamp": [script("t.cmake"), stamp],
    },
    notes: { "a rule that follows the code": git("describe", "main.c") },
    doubts: { "a generator that can ask": [script("v.sh", "table.csv"), { "v.sh": "git describe >v" }] },
    accepts: {
      "a file of git's whose name is worked out": `file(READ @S/.git/HEAD head)\n${git("describe", "@S/.git/${head}")}`,
      "the index": git("describe --dirty", "@S/.git/index"),
      "the log": git("describe", "@S/.git/logs/HEAD"),
      "the branch's file": git("describe", "@S/.git/HEAD @S/.git/refs/heads/main"),
      "HEAD for the branch": git("rev-parse --abbrev-ref HEAD", "@S/.git/HEAD"),
      "a hash of an input": git("hash-object v.in", "v.in"),
      "a comparison of inputs": git("diff --no-index v.in table.csv", "v.in table.csv"),
      "a custom target": "add_custom_target(v ALL COMMAND git describe > @B/v)",
      "a result that is deleted": `${git("describe")}add_custom_command(TARGET make__B_v POST_BUILD COMMAND @C -E remove @B/v)`,
      "the time of a conversion": [script("t.cmake", "table.csv"), stamp],
      "a comment": [script("v.sh"), { "v.sh": "# not git describe\necho 1 >v" }],
    },
  },
);

describe("what a version is read from", () => {
  testClaims(
    "version-rule-runs-once",
    { "a.c": "int a;\n", "a.h": "", "v.sh": 'git describe > "$1"\n' },
    {
      finds: { "HEAD alone": [rule("@B/v", "COMMAND sh @S/v.sh @B/v DEPENDS v.sh @S/.git/HEAD"), {}] },
      doubts: {
        "a second output that is no file": rule("@B/v @B/always", "COMMAND sh @S/v.sh @B/v DEPENDS v.sh"),
      },
      accepts: {},
    },
  );
});
