// Runs the command with this script's arguments, and saves the bytecode of every function that the run needed.
const { writeFileSync } = require("node:fs");

// Registered first, in case the command exits before `require` returns.
process.on("exit", () => {
  const { script, bytecodeFile } = require("../dist/cli.js");
  writeFileSync(bytecodeFile, script.createCachedData());
});
require("../dist/cli.js");
