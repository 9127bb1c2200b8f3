/** From the top. Each may import only those after it. See docs/architecture.md. */
const LAYERS =
  `cli/ lsp/ index.ts since.ts lint.ts workspace/ reporters/ findings/ evidence/ rules/ edits/ queries/ explorer/
  interpreter/ shell/ model/ knowledge/ parser/ core/`.split(/\s+/);

const anyOf = (layers) => `^src/(?:${layers.join("|")})`;
const forbid = (name, from, to, more = {}) => ({ name, severity: "error", from, to, ...more });

module.exports = {
  forbidden: [
    forbid("no-cycle", {}, { circular: true }),
    forbid("no-cycle-of-folders", {}, { circular: true }, { scope: "folder" }),
    forbid("belongs-to-no-layer", { pathNot: anyOf(LAYERS) }, {}),
    ...LAYERS.slice(1).map((layer, at) =>
      forbid("only-downwards", { path: anyOf([layer]) }, { path: anyOf(LAYERS.slice(0, at + 1)) }),
    ),
    forbid(
      "only-the-workspace-touches-the-disk",
      { pathNot: anyOf(["workspace/", "cli/"]) },
      { path: "^fs(?:/|$)|/fast-glob/" },
    ),
    forbid("only-git-is-started", { pathNot: "^src/workspace/git" }, { path: "^(?:child_process|cluster)$" }),
    forbid("no-network", {}, { path: "^(?:dgram|dns|http2?|https|net|tls)$" }),
    forbid("unresolved", {}, { couldNotResolve: true, path: "^[.]" }),
  ],
  options: { parser: "swc", doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
