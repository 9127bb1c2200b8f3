export default { test: { include: ["test/**/*.test.ts"], exclude: ["test/real-cmake/**"], testTimeout: 60_000 } };
