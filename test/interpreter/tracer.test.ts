import { expect, test } from "vitest";
import { LIMITS } from "../../src/core/limits.js";
import { LONGEST_TRACED_VALUE } from "../../src/model/trace.js";
import { analysisOf, lineOf } from "../support/project.js";

const ROW = "x".repeat(100);

function traceOf(code: string) {
  const traces = [];
  const { failures } = analysisOf(code, {
    tracing: {},
    onModel: ({ configuration }) => traces.push(configuration.trace),
  });
  expect(failures).toEqual([]);
  const [{ cost, commands }] = traces;
  return { cost, commands: [...commands.values()] };
}

const looped = (body: string) => (rows: number) => `foreach(row RANGE ${rows})\n${body}\nendforeach()\n`;

test.each([
  ["set in a loop", looped(`set(text "\${text}${ROW}")`)],
  ["APPEND in a loop", looped(`string(APPEND text ${ROW})`)],
  ["PREPEND in a loop", looped(`list(PREPEND text \${row}${ROW})`)],
  ["APPEND line by line", (rows: number) => `list(APPEND text ${ROW})\n`.repeat(rows)],
])("the cost of tracing a growing text is at most linear: %s", (_, code) => {
  const [small, large] = [traceOf(code(500)), traceOf(code(2000))];
  expect(large.cost).toBeLessThan(4.5 * small.cost);
  const lengths = large.commands.flatMap(({ variables }) => variables.map(({ value = "" }) => value.length));
  expect(Math.max(...lengths)).toBe(LONGEST_TRACED_VALUE);
});

test("a trace stops at its own limit, says so, and does not stop the run", () => {
  const { cost, commands } = traceOf(`string(REPEAT ${ROW} 30000 text)\n${"string(PREPEND text y)\n".repeat(100)}`);
  expect(cost).toBeLessThanOrEqual(LIMITS.heldBytes);
  expect([commands.at(-99).isPartial, commands.at(-1).isPartial]).toEqual([false, true]);
});

test("a value that is added to keeps its setters, and one that is replaced does not", () => {
  const { commands } = traceOf('set(a x)\nset(a xy)\nlist(APPEND a z)\nset(a "w${a}")\nmessage(${a})\n');
  expect(commands.at(-1).variables[0].setters.map(lineOf)).toEqual([4, 5, 6]);
});
