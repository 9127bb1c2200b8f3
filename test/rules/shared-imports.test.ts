import { expect, test } from "vitest";
import { expand, rule } from "../support/commands.js";
import { completeFindingsOf } from "../support/project.js";

test("many scripts may share many modules", () => {
  const files: Record<string, string> = {};
  let code = "";
  for (let at = 0; at < 700; at++) {
    files[`tool${at}/gen.py`] = "import m0\n";
    files[`lib/m${at}.py`] = `import os\nimport m${2 * at + 1}\nimport m${2 * at + 2}\n`;
    const command = `@C -E env PYTHONPATH=@S/lib python3 @S/tool${at}/gen.py -o @B/out${at}`;
    code += rule(`@B/out${at}`, `COMMAND ${command} DEPENDS tool${at}/gen.py`);
  }
  const findings = completeFindingsOf({ ...files, "CMakeLists.txt": expand(code) });
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining("and 696 more")]);
});
