import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const require = createRequire(import.meta.url);

/** A stand-in for one of Node's modules, which loads it when one of its exports is first read. */
function lazyModule(name) {
  return `for (const key of ${JSON.stringify(Object.keys(require(name)))})
    Object.defineProperty(exports, key, { enumerable: true, get: () => require("${name}")[key] });`;
}

/** Chevrotain fills a table for all 65,536 code units before it lexes anything. This computes an entry when asked. */
const WITHOUT_CODE_UNIT_TABLE = [
  ["charCodeToOptimizedIdxMap[charCode]", "255 + ~~(charCode / 255)"],
  ["isEmpty(charCodeToOptimizedIdxMap)", "false"],
];

/** Chevrotain has V8 rearrange the parser object, which its recording of the grammar undoes at once. */
const WITHOUT_REARRANGING = [["toFastProperties(this);", ""]];

function edited(path, replacements) {
  return replacements.reduce(
    (source, [before, after]) => {
      if (!source.includes(before)) throw new Error(`${path} has changed: it no longer holds ${before}`);
      return source.replace(before, after);
    },
    readFileSync(path, "utf8"),
  );
}

/** An esbuild plug-in that spares the command the work that its dependencies do at every start. */
export const quickStart = {
  name: "quick-start",
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^node:(?:child_process|crypto|os|zlib)$/ }, ({ path, namespace }) =>
      namespace === "lazy" ? { path, external: true } : { path, namespace: "lazy" },
    );
    onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({ contents: lazyModule(path) }));
    onLoad({ filter: /chevrotain.lib.src.scan.lexer\.js$/ }, ({ path }) => ({
      contents: edited(path, WITHOUT_CODE_UNIT_TABLE),
    }));
    onLoad({ filter: /chevrotain.lib.src.parse.parser.parser\.js$/ }, ({ path }) => ({
      contents: edited(path, WITHOUT_REARRANGING),
    }));
    // chalk would load node:tty and node:net to examine the terminal, but it is always told whether to colour.
    onResolve({ filter: /^#supports-color$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, "vendor/supports-color/browser.js"),
    }));
  },
};
