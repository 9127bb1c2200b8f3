export default { test: { include: ["test/real-cmake/*.test.ts"], testTimeout: 300_000 } };
