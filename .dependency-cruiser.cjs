/** From the top. Each may import only those after it. See docs/contributing/architecture.md. */
const LAYERS =
  `cli/ lsp/ index.ts since.ts lint.ts pipeline/ workspace/ reporters/ findings/ evidence/ rules/ edits/ graph/ queries/
  explorer/ interpreter/ shell/ model/ knowledge/ parser/ core/`.split(/\s+/);

const anyOf = (layers) => `^src/(?:${layers.join("|")})`;
const forbid = (name, from, to, more = {}) => ({ name, severity: "error", from, to, ...more });

/** They name each other's types, as a call has a directory and a directory a call. A test allows them no more. */
const RECORDS = "^src/model/(?:call|configuration|origins|setups|targets|trace)[.]ts$";
const QUESTIONS = "^src/workspace/disk/questions[.]ts$";
const WRITERS = ["workspace/disk/safe-write", "workspace/report-file", "workspace/cache/store", "cli/terminal"].map(
  (file) => `^src/${file}[.]ts$`,
);
const FACE = "/index[.]ts$";

module.exports = {
  forbidden: [
    forbid("no-cycle", { pathNot: RECORDS }, { circular: true }),
    forbid("no-cycle-of-folders", {}, { circular: true }, { scope: "folder" }),
    forbid("belongs-to-no-layer", { pathNot: anyOf(LAYERS) }, {}),
    ...LAYERS.slice(1).map((layer, at) =>
      forbid("only-downwards", { path: anyOf([layer]) }, { path: anyOf(LAYERS.slice(0, at + 1)) }),
    ),
    // A folder's own files put its sub-folders together. What those share has a sub-folder of its own.
    ...["^(src/[^/]+)/[^/]+/", "^(src/[^/]+/[^/]+)/[^/]+/"].map((path) =>
      forbid("not-from-the-folder-above", { path }, { path: "^$1/[^/]+$" }),
    ),
    forbid(
      "queries-through-their-face",
      { path: "^src/(queries/[^/]+|[^/]+)" },
      { path: "^src/queries/", pathNot: [FACE, "^src/$1/"] },
    ),
    forbid("graph-through-its-face", { pathNot: "^src/graph/" }, { path: "^src/graph/", pathNot: FACE }),
    forbid(
      "rules-through-their-face",
      { path: "^src/rules/", pathNot: "^src/rules/shared/" },
      { path: "^src/(?:rules/shared/|model/|core/(?:display|holes|paths)[.])", pathNot: FACE },
    ),
    // What is read in any other way would be unknown to the cache, which would then give stale reports.
    forbid("only-questions-read-the-disk", { pathNot: [QUESTIONS, ...WRITERS] }, { path: "^(?:fs(?:/|$)|os$)" }),
    forbid("wildcards-in-one-place", { pathNot: "^src/workspace/disk/wildcards[.]ts$" }, { path: "/fast-glob/" }),
    forbid("only-git-is-started", { pathNot: QUESTIONS }, { path: "^(?:child_process|cluster)$" }),
    forbid("no-network", {}, { path: "^(?:dgram|dns|http2?|https|net|tls)$" }),
    forbid("unresolved", {}, { couldNotResolve: true, path: "^[.]" }),
  ],
  options: { parser: "swc", doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
