import { defineRulePages } from "./scripts/rule-pages.js";

export default {
  define: defineRulePages(),
  test: { include: ["test/**/*.test.ts"], exclude: ["test/real-cmake/**"], testTimeout: 60_000 },
};
