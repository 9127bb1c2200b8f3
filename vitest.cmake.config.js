import { defineStubs } from "./scripts/stubs.js";

export default {
  define: defineStubs(),
  test: { include: ["test/real-cmake/*.test.ts"], testTimeout: 300_000, globalSetup: "test/support/own-cache.js" },
};
