import { defineBuildId } from "./scripts/build-id.js";
import { defineRulePages } from "./scripts/rule-pages.js";
import { defineStubs } from "./scripts/stubs.js";

export default {
  define: { ...defineRulePages(), ...defineStubs(), ...defineBuildId() },
  // The tests share one copy of the modules, since loading them anew takes longer than most files run.
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/real-cmake/**"],
    testTimeout: 120_000,
    isolate: false,
    globalSetup: "test/support/own-cache.js",
  },
};
