#!/usr/bin/env node
// Becomes dist/cli.js. It starts the bundle from bytecode that the build saved, since compiling the bundle takes
// longer than linting a small project. Under any other Node than the build's it compiles as usual.
const { isAscii } = require("node:buffer");
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "main.js");
const bytecodeFile = join(__dirname, `main-${process.version}-${process.platform}-${process.arch}.bytecode`);
const cachedData = existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined;
const source = readFileSync(filename);
// For ASCII both give the same text, and Latin-1 is the faster.
const script = new Script(source.toString(isAscii(source) ? "latin1" : "utf8"), { filename, cachedData });

/**
 * V8's defaults suit a server that runs for days. Here, optimizing each function that is briefly warm would take more
 * processor time than the analysis, and a young generation that grows slowly would copy each record several times.
 */
function tuneEngine() {
  const { setFlagsFromString } = require("node:v8");
  setFlagsFromString("--no-turbo-inlining --semi-space-growth-factor=16");
  // Later releases have no such flag, and would complain of it.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=1000000");
}

module.exports = { script, bytecodeFile };
// This only starts the command: the analysis follows once this file has run.
script.runInThisContext()(require);
// Bytecode holds only for the flags under which it was saved, Node's own too. So they change last, and not in the build.
if (require.main === module) tuneEngine();
