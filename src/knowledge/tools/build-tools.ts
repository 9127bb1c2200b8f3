import type { ToolDescriptions } from "./description.js";

export const BUILD_TOOLS: ToolDescriptions = {
  cmake: { traits: ["takes-code", "works-in-folder"] },
  ctest: { traits: ["takes-code"] },
  "conan vcpkg autoreconf": { traits: ["works-in-folder"] },
  cpack: {},
  "make gmake": { traits: ["build-tool", "runs-build-files", "takes-code", "o-is-no-output"] },
  "nmake mingw32-make jom ninja": { traits: ["build-tool", "runs-build-files"] },
  "msbuild devenv xcodebuild": { traits: ["build-tool", "builds-ide-project"] },
  "scons meson bazel gradle gradlew mvn ant dub wasm-pack": { traits: ["build-tool"] },
  "cargo go dotnet swift zig": {
    traits: ["works-in-folder"],
    subcommands: { "build rustc publish": { traits: ["build-tool"] } },
  },
  "npm yarn pnpm": {
    takes: "--prefix --cwd -C --dir",
    traits: ["works-in-folder"],
    subcommands: { "run run-script build": { traits: ["build-tool"] } },
  },

  git: {
    takes: "-C -c --git-dir --work-tree",
    traits: ["version-control"],
    subcommands: {
      "describe rev-parse rev-list symbolic-ref name-rev": {
        operands: "text...",
        traits: ["only-prints", "asks-revision", "ends-with-newline"],
      },
      // With --pretty=format: these leave out the last newline.
      "log show status diff diff-index": {
        writes: "--output",
        operands: "text...",
        traits: ["only-prints", "asks-revision"],
      },
      "branch tag": { operands: "text...", traits: ["only-prints", "asks-revision", "ends-with-newline"] },
      "hash-object ls-files ls-remote config remote": {
        operands: "text...",
        traits: ["only-prints", "ends-with-newline"],
      },
      fetch: { traits: ["downloads"] },
      "clone pull lfs": { traits: ["downloads", "changes-checkout"] },
      "checkout switch restore reset apply am archive worktree submodule": { traits: ["changes-checkout"] },
    },
  },
  "hg svn": {
    takes: "-R --cwd",
    traits: ["version-control"],
    subcommands: {
      "clone checkout co pull update up switch export archive": { traits: ["changes-checkout"] },
      "id identify info log parents": { operands: "text...", traits: ["only-prints", "asks-revision"] },
    },
  },
  svnversion: { traits: ["version-control", "only-prints", "asks-revision", "ends-with-newline"] },
  p4: { traits: ["version-control"] },
};
