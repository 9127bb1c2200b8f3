import { expect, test } from "vitest";
import { toBytes } from "../../src/core/bytes.js";
import { positionOf } from "../../src/core/positions.js";

test("columns are right all along long lines of mixed characters", () => {
  const word = "é日😀x ";
  const line = word.repeat(1000);
  const file = { path: "/a.cmake", text: toBytes(`\ufeff${line}\r\n${line}`) };
  const [wordBytes, lineBytes] = [toBytes(word).length, toBytes(line).length];
  for (let count = 1000; count >= 0; count--) {
    const column = count * word.length + 1;
    expect(positionOf(file, 3 + lineBytes + 2 + count * wordBytes)).toEqual({ line: 2, column });
    expect(positionOf(file, 3 + count * wordBytes)).toEqual({ line: 1, column });
  }
});
