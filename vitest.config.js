import { defineRulePages } from "./scripts/rule-pages.js";

const define = defineRulePages();
const testTimeout = 120_000;
/** They replace a module, which no other test may see. */
const ISOLATED = ["test/limits.test.ts"];

// The others share one copy of the modules, since loading them anew takes longer than most files run.
const shared = { include: ["test/**/*.test.ts"], exclude: ["test/real-cmake/**", ...ISOLATED], isolate: false };

export default {
  test: {
    projects: [
      { define, test: { name: "shared", ...shared, testTimeout } },
      { define, test: { name: "isolated", include: ISOLATED, testTimeout } },
    ],
  },
};
