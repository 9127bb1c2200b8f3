#!/usr/bin/env node
// Becomes dist/cli.js. It starts the bundle from bytecode that the build saved, since compiling the bundle takes
// longer than linting a small project. Under any other Node than the build's it compiles as usual.
if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(
    `cmake-lint: Node 20 or later is needed, and this is Node ${process.versions.node} (${process.execPath})`,
  );
  process.exit(2);
}

const { isAscii } = require("node:buffer");
const { join } = require("node:path");
const { Script } = require("node:vm");
const { gunzipSync } = require("node:zlib");

// In the single executable, the files are in memory.
const read = module.readEmbedded ?? require("node:fs").readFileSync;

// V8's defaults suit a server that runs for days. In a short run, optimizing each function and regular expression
// that is briefly warm costs more than it saves, and a young generation that grows slowly copies each record many times.
const FLAGS_FOR_V8_11 = [
  "--no-flush-bytecode",
  "--no-turbo-inlining",
  "--interrupt-budget=200000",
  "--no-regexp-peephole-optimization",
  "--regexp-tier-up-ticks=30",
  "--semi-space-growth-factor=16",
];

const bytecodeFile = join(__dirname, `main-${process.version}-${process.platform}-${process.arch}.bytecode`);

// Where the cache has the answer, the command is never loaded.
if (require.main !== module || !require("./rerun.js").rerun()) start();

function start() {
  const filename = join(__dirname, "main.js");
  const cachedData = readBytecode();
  const source = read(filename);
  // For ASCII both give the same text, and Latin-1 is the faster.
  const script = new Script(source.toString(isAscii(source) ? "latin1" : "utf8"), { filename, cachedData });
  module.exports = { script, bytecodeFile };
  // This only starts the command: the analysis follows once this file has run.
  script.runInThisContext()(require);
  // Bytecode holds only for the flags under which it was saved, Node's own too. So they change last, and not in the build.
  // Another release of V8 has other flags, and would complain of these.
  if (require.main === module && process.versions.v8.startsWith("11."))
    require("node:v8").setFlagsFromString(FLAGS_FOR_V8_11.join(" "));
}

/** V8 trusts bytecode, and crashes on damage. The gzip around it is there for its checksum. */
function readBytecode() {
  try {
    return gunzipSync(read(bytecodeFile), { chunkSize: 1 << 21 });
  } catch {
    return undefined;
  }
}
