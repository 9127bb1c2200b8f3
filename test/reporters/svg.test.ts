import { expect, test } from "vitest";
import { cli, folderWith } from "../support/folder.js";

const textsOf = (svg: string) => Array.from(svg.matchAll(/<text[^>]*>([^<]*)</g), ([, text]) => text);

test("the picture joins files with the same arrows, and keeps a project's text as text", async () => {
  const inputs = Array.from({ length: 8 }, (_, at) => `in${at}.txt`);
  const folder = folderWith({
    "CMakeLists.txt": `add_custom_command(OUTPUT "a&<b>.c" COMMAND gen DEPENDS ${inputs.join(" ")})
add_executable(app "a&<b>.c")`,
    ...Object.fromEntries(inputs.map((name) => [name, ""])),
  });
  const { stdout, status } = await cli(folder, "graph", "--format", "svg");
  expect(status).toBe(0);
  expect(textsOf(stdout)).toEqual(
    expect.arrayContaining(["in0.txt", "and 3 more", "app", "&lt;build&gt;/a&amp;&lt;b&gt;.c"]),
  );
});
