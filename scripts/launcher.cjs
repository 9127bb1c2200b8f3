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

module.exports = { script, bytecodeFile };
script.runInThisContext()(require);
