// The script that the single executable starts. The files of dist/ are its assets, and it runs them from memory.

/** Runs one of them as a module. A worker gets this function as text, so it may use nothing around it. */
function runEmbedded(entry, nodeRequire) {
  const { basename, dirname, join } = nodeRequire("node:path");
  const { getRawAsset } = nodeRequire("node:sea");
  const { compileFunction } = nodeRequire("node:vm");
  // No real file can lie below the executable.
  const folder = join(process.execPath, "dist");
  const read = (path) => Buffer.from(getRawAsset(basename(path)));
  const modules = new Map();

  function load(name) {
    if (modules.has(name)) return modules.get(name).exports;
    const [module, filename] = [{ exports: {}, readEmbedded: read }, join(folder, name)];
    modules.set(name, module);
    requireEmbedded.main ??= module;
    const parameters = ["exports", "require", "module", "__filename", "__dirname"];
    const run = compileFunction(read(name).toString(), parameters, { filename });
    run(module.exports, requireEmbedded, module, filename, folder);
    return module.exports;
  }

  function workerThreads() {
    const threads = nodeRequire("node:worker_threads");
    class Worker extends threads.Worker {
      constructor(path, options) {
        super(`(${runEmbedded})(${JSON.stringify(basename(path))}, require)`, { ...options, eval: true });
      }
    }
    return { ...threads, Worker };
  }

  function requireEmbedded(id) {
    if (id.startsWith("./") || dirname(id) === folder) return load(basename(id));
    return /^(?:node:)?worker_threads$/.test(id) ? workerThreads() : nodeRequire(id);
  }

  load(entry);
}

if (process.argv[2] === "--licenses") {
  process.stdout.on("error", () => process.exit());
  process.stdout.write(require("node:sea").getAsset("LICENSES.txt", "utf8"));
} else runEmbedded("cli.js", require);
