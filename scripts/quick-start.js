import { createRequire } from "node:module";
import { join } from "node:path";

const require = createRequire(import.meta.url);

/** A stand-in for one of Node's modules, which loads it when one of its exports is first read. */
function lazyModule(name) {
  return `for (const key of ${JSON.stringify(Object.keys(require(name)))})
    Object.defineProperty(exports, key, { enumerable: true, get: () => require("${name}")[key] });`;
}

/** An esbuild plug-in that spares the command the work that its dependencies do at every start. */
export const quickStart = {
  name: "quick-start",
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^node:(?:child_process|crypto|os|zlib)$/ }, ({ path, namespace }) =>
      namespace === "lazy" ? { path, external: true } : { path, namespace: "lazy" },
    );
    onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({ contents: lazyModule(path) }));
    // chalk would load node:tty and node:net to examine the terminal, but it is always told whether to colour.
    onResolve({ filter: /^#supports-color$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, "vendor/supports-color/browser.js"),
    }));
  },
};
