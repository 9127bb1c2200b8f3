import { describe, expect, it } from "vitest";
import { show } from "../../src/core/display.js";
import { BUILD_ROOT } from "../../src/core/paths.js";
import { writersOf } from "../../src/graph/index.js";
import { couldWrite, effectsOf } from "../../src/queries/commands/effects.js";
import { isShell, shellTextIndex, splitShellText } from "../../src/shell/shell-words.js";
import { expand } from "../support/commands.js";
import { modelOf } from "../support/project.js";

function targetWith(command: string) {
  const model = modelOf({
    "CMakeLists.txt": expand(`find_program(XXD xxd)\nadd_custom_target(t COMMAND ${command})`),
    "data/a.txt": "",
    "again.cmake": `execute_process(COMMAND \${CMAKE_COMMAND} -P \${CMAKE_CURRENT_LIST_FILE})`,
    "pipe.cmake": `execute_process(COMMAND cat \${IN} OUTPUT_FILE \${OUT})`,
  });
  const [step] = model.configuration.steps;
  if (!step) throw new Error("no step");
  return { model, step };
}

function summary(command: string): string {
  const { model, step } = targetWith(command);
  const { reads, writes, writesUnknown } = effectsOf(model, step);
  const names = (uses: readonly { path: string }[]) => uses.map(({ path }) => show(path).replace("<build>/", "B/"));
  return [...names(reads), "->", ...names(writes), ...(writesUnknown ? ["?"] : [])].join(" ");
}

describe("effectsOf", () => {
  it.each([
    ["@C -E copy a b dir", "B/a B/b -> B/dir/a B/dir/b"],
    ["@C -E copy -t dir a b", "B/a B/b -> B/dir/a B/dir/b"],
    ["@C -E env A=1 @C -E chdir @S cp a b.txt", "a -> b.txt"],
    ["@C -E echo a >b", "-> B/b"],
    ["@C -E echo a >b VERBATIM", "->"],
    ["cat a 2>/dev/null | tee b", "B/a -> B/b"],
    ["( cd x && touch a ) && touch b", "-> B/x/a B/b"],
    [`sh -c "cat 'a b' > c; touch d" VERBATIM`, "B/a b -> B/c B/d"],
    ["sh -c 'cat a' > b", "B/a -> B/b"],
    [`\${XXD} -i -n name a b`, "B/a -> B/b"],
    ["arm-none-eabi-objcopy -O binary a b", "B/a -> B/b"],
    ["objcopy --dump-section .x=b a", "B/a -> B/b"],
    ["copy /b a + b c", "-> ?"],
    ["cd x && touch a COMMAND touch b", "-> B/x/a B/b"],
    ["cd x COMMAND touch b", "-> B/x/b"],
    [`sed "w b" a VERBATIM`, "B/a -> ?"],
    ["gcc -x c -E a -ob", "B/a -> B/b"],
    ["gcc -MD -c a -o b", "B/a -> B/b B/b.d ?"],
    ["sed -e s/a/b/ a > b", "B/a -> B/b"],
    ["python3 -B gen.py --output=b", "B/gen.py -> B/b ?"],
    ["python3 -m gen", "-> ?"],
    ["unzip -o a.zip", "-> ?"],
    ["@C -DIN=a -D OUT:PATH=b -P @S/pipe.cmake", "pipe.cmake B/a -> B/b"],
  ])("%s", (command, expected) => {
    expect(summary(command)).toBe(expected);
  });

  it("ends on a script that runs itself", () => {
    expect(summary("@C -P @S/again.cmake")).toMatch(/-> \?$/);
  });

  it("knows the files of a copied folder", () => {
    const { model } = targetWith("@C -E copy_directory @S/data @B/out");
    expect(writersOf(model, `${BUILD_ROOT}/out/a.txt`)).toHaveLength(1);
    expect(writersOf(model, `${BUILD_ROOT}/out/b.txt`)).toHaveLength(0);
  });

  it.each([
    ["touch a", "yes"],
    ["touch b", "no"],
    ["tool", "unknown"],
    ["tool WORKING_DIRECTORY @S", "no"],
    ["tool @B WORKING_DIRECTORY @S", "unknown"],
  ])("tells whether '%s' could write a file", (command, answer) => {
    const { model, step } = targetWith(command);
    expect(couldWrite(model, step, `${BUILD_ROOT}/a`)).toBe(answer);
  });
});

describe("shell words", () => {
  it("keeps quoted operators as text", () => {
    const tokens = splitShellText(`a "b > c" 2>&1|d\\ e`);
    expect(tokens.map(({ text, isOperator }) => (isOperator ? `[${text}]` : text))).toEqual([
      "a",
      "b > c",
      "[2>&1]",
      "[|]",
      "d e",
    ]);
  });

  it("finds a shell and its text", () => {
    expect(["/bin/bash", "CMD.exe", "ssh"].map(isShell)).toEqual([true, true, false]);
    expect(shellTextIndex(["-eo", "pipefail", "-c", "a"])).toBe(3);
    expect(shellTextIndex(["run.sh", "-c", "a"])).toBe(-1);
  });
});
