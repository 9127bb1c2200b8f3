import { expect, test } from "vitest";
import { quote } from "../../src/core/display.js";
import { CMAKE_COMMAND } from "../../src/interpreter/world/platforms.js";

test("a message names CMake's own program plainly, wherever it stands", () => {
  expect(quote(`${CMAKE_COMMAND} -E env ${CMAKE_COMMAND} --version`)).toBe("'cmake -E env cmake --version'");
});
