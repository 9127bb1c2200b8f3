import { expect, test } from "vitest";
import { spend } from "../../src/core/effort.js";
import { LIMITS } from "../../src/core/limits.js";
import { Grants } from "../../src/interpreter/choices/budget.js";

test("after two roots that run away, a third is stopped early", () => {
  const grants = new Grants();
  const workOfRunawayRoot = () => {
    grants.startRoot();
    const { allowance, own, most } = grants.forFirstRun();
    let work = 0;
    const forever = () => {
      for (; ; work += 1000) spend(1000);
    };
    expect(() => allowance.meter(own, most, forever)).toThrow("limit");
    return work;
  };
  expect([workOfRunawayRoot(), workOfRunawayRoot()]).toEqual([LIMITS.commands, LIMITS.commands]);
  expect(workOfRunawayRoot()).toBeLessThan(LIMITS.commands / 100);
});
