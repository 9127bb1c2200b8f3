import type { ToolDescription, ToolDescriptions } from "./description.js";

function builder(project: string, manifests: string): ToolDescription {
  return { project, manifests, traits: ["build-tool"] };
}

/** Only some of its sub-commands build. */
function toolchain(project: string, manifests: string): ToolDescription {
  return {
    project,
    manifests,
    traits: ["works-in-folder"],
    subcommands: { "build rustc publish": { traits: ["build-tool"] } },
  };
}

function versionControl(folder: string): ToolDescription {
  return {
    takes: "-R --cwd",
    checkout: { folder, revision: "*" },
    traits: ["version-control"],
    "traits-unless": { "ends-with-newline": "-T* --template* --no-newline" },
    subcommands: {
      "clone checkout co pull update up switch export archive": { traits: ["changes-checkout"] },
      "id identify info log parents": {
        operands: "text...",
        traits: ["only-prints", "asks-revision", "ends-with-newline"],
      },
    },
  };
}

export const BUILD_TOOLS: ToolDescriptions = {
  cmake: { manifests: "CMakeLists.txt", traits: ["takes-code", "works-in-folder"] },
  ctest: { traits: ["takes-code"] },
  "conan vcpkg autoreconf": { traits: ["works-in-folder"] },
  cpack: {},
  "make gmake": {
    project: "-C -f --directory --file --makefile",
    manifests: "Makefile makefile GNUmakefile",
    traits: ["build-tool", "runs-build-files", "takes-code", "o-is-no-output"],
  },
  "nmake mingw32-make jom ninja": {
    project: "-C -f --directory --file",
    manifests: "build.ninja",
    traits: ["build-tool", "runs-build-files"],
  },
  "msbuild devenv xcodebuild": { traits: ["build-tool", "builds-ide-project"] },
  scons: builder("-C -f --directory --file", "SConstruct"),
  meson: builder("-C", "meson.build"),
  "gradle gradlew": builder("-p --project-dir", "build.gradle build.gradle.kts"),
  "mvn ant": builder("-f --file -file -buildfile", "pom.xml build.xml"),
  dub: builder("--root", "dub.json dub.sdl"),
  "bazel wasm-pack": { traits: ["build-tool"] },
  cargo: toolchain("-C --manifest-path", "Cargo.toml Cargo.lock build.rs"),
  go: toolchain("-C", "go.mod go.sum"),
  swift: toolchain("-C --package-path", "Package.swift"),
  zig: toolchain("--build-file", "build.zig"),
  dotnet: toolchain("--project", "*.csproj"),
  "npm yarn pnpm": {
    project: "--prefix --cwd -C --dir",
    manifests: "package.json package-lock.json yarn.lock",
    traits: ["works-in-folder"],
    subcommands: { "run run-script build": { traits: ["build-tool"] } },
  },

  git: {
    takes: "-C -c --git-dir --work-tree",
    checkout: { folder: ".git", revision: "index packed-refs logs/* refs refs/* COMMIT_EDITMSG", branch: "HEAD" },
    "traits-when": { "asks-branch": "--abbrev-ref* --show-current" },
    "traits-unless": {
      // These ask about the checkout's place, or about files that the command names.
      "asks-revision": "--no-index --show-toplevel --git-dir --git-common-dir --absolute-git-dir --is-inside-work-tree",
      "ends-with-newline": "-z --null --format=format:* --pretty=format:*",
    },
    traits: ["version-control"],
    subcommands: {
      "describe rev-parse rev-list name-rev": {
        operands: "text...",
        traits: ["only-prints", "asks-revision", "ends-with-newline"],
      },
      "symbolic-ref": {
        operands: "text...",
        traits: ["only-prints", "asks-revision", "asks-branch", "ends-with-newline"],
      },
      "log show status diff diff-index": {
        writes: "--output",
        operands: "text...",
        traits: ["only-prints", "asks-revision", "ends-with-newline"],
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
  hg: versionControl(".hg"),
  svn: versionControl(".svn"),
  svnversion: { traits: ["version-control", "only-prints", "asks-revision", "ends-with-newline"] },
  p4: { traits: ["version-control"] },
};
