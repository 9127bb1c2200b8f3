// Runs the command with this script's arguments, and saves the bytecode of every function that the run needed.
const { writeFileSync } = require("node:fs");
const { gzipSync } = require("node:zlib");

// Registered first, in case the command exits before `require` returns.
process.on("exit", () => {
  const { script, bytecodeFile } = require("../dist/cli.js");
  writeFileSync(bytecodeFile, gzipSync(script.createCachedData(), { level: 0 }));
});
require("../dist/cli.js");
