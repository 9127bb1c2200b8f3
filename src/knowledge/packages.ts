import { lowerCase } from "../core/bytes.js";
import { remembered } from "../core/lazy.js";
import { matchesWildcard } from "../core/wildcards.js";
import data from "./data/packages.json" with { type: "json" };

/** An entry of data/packages.json. Lists are words with blanks between them; the first four may hold wildcards. */
interface PackageEntry {
  /** For `find_package`, in lower case. */
  readonly names?: string;
  /** The ends of paths that a project includes. */
  readonly includes?: string;
  /** The names, in lower case, under which a project fetches it or keeps it as a submodule. */
  readonly projects?: string;
  /** For a package manager, the names in lower case of its manifest and of the files that it writes. */
  readonly managerFiles?: string;
  readonly kind?: string;
  readonly prefixes?: string;
  readonly commands?: string;
  readonly targets?: string;
  readonly variables?: string;
  readonly results?: string;
  readonly hasFewResults?: boolean;
  readonly isAlwaysFound?: boolean;
  readonly triesConfig?: boolean;
  readonly needsPrograms?: boolean;
  readonly stub?: string;
  /** For an entry with a stub, the oldest CMake that any release in common use accepts. */
  readonly needsCMake?: string;
}

const KINDS = ["library", "toolkit", "framework"] as const;

/** All that the entries for one name say. */
interface PackageKnowledge {
  /**
   * A `library` brings only commands that carry its name. A `toolkit` brings modules to include, and names of any
   * kind. A `framework` is a build system on top of CMake, which also writes into the build tree.
   */
  readonly kind: (typeof KINDS)[number] | undefined;
  /** What its variables and targets start with besides its name, in lower case and before an underscore. */
  readonly prefixes: readonly string[];
  /** What all its commands, targets and variables start with, where that is known. */
  readonly commands: readonly string[] | undefined;
  readonly targets: readonly string[] | undefined;
  readonly variables: readonly string[] | undefined;
  /** How its standard Find module spells the start of its results, where no other spelling is set. */
  readonly results: string | undefined;
  /** It sets only the customary variables: libraries, folders, a program, a version. */
  readonly hasFewResults: boolean;
  /** Every machine that can build has it. */
  readonly isAlwaysFound: boolean;
  /** Its standard Find module prefers the package's own configuration file. */
  readonly triesConfig: boolean;
  /** Its own code says little without the programs that it runs, so the stub serves even where it is installed. */
  readonly needsPrograms: boolean;
  /** The name of a file in stubs/. */
  readonly stub: string | undefined;
}

export const PACKAGE_ENTRIES: readonly PackageEntry[] = data;

/** What the configuration files of libraries commonly find for themselves. */
export const COMMON_DEPENDENCIES = ["threads::", "zlib::", "openssl::", "opengl::", "vulkan::"];

/** These commands only bring other code in, so what is wrong in that code is no mistake of theirs. */
export const LOADS_CODE = /^(?:find_package|find_dependency|include|add_subdirectory|project|fetchcontent_\w+)$/;

function matches(patterns: string | undefined, name: string): boolean {
  return patterns?.split(" ").some((pattern) => matchesWildcard(pattern, name)) ?? false;
}

export const packageKnowledge: (name: string) => PackageKnowledge = remembered((name) => {
  const folded = lowerCase(name);
  const entries = PACKAGE_ENTRIES.filter(({ names }) => matches(names, folded));
  const merged: PackageEntry = Object.assign({}, ...entries);
  return {
    kind: KINDS.find((kind) => kind === merged.kind),
    prefixes: entries.flatMap(({ prefixes }) => prefixes?.split(" ") ?? []),
    commands: merged.commands?.split(" "),
    targets: merged.targets?.split(" "),
    variables: merged.variables?.split(" "),
    results: merged.results,
    hasFewResults: merged.hasFewResults ?? false,
    isAlwaysFound: merged.isAlwaysFound ?? false,
    triesConfig: merged.triesConfig ?? false,
    needsPrograms: merged.needsPrograms ?? false,
    stub: merged.stub,
  };
});

/** The stub for a file that is included and cannot be seen. */
export function stubOfIncludedFile(path: string): string | undefined {
  const parts = path.split("/");
  const endsWith = (pattern: string): boolean =>
    matchesWildcard(pattern, parts.slice(-pattern.split("/").length).join("/"));
  return PACKAGE_ENTRIES.find(({ includes }) => includes?.split(" ").some(endsWith))?.stub;
}

/** The stub for a project that is fetched, or whose submodule is not checked out. */
export function stubOfProject(name: string): string | undefined {
  return PACKAGE_ENTRIES.find(({ projects }) => matches(projects, lowerCase(name)))?.stub;
}

/** The oldest CMake that the package behind a stub accepts. */
export const cmakeNeededByStub: (stub: string) => string | undefined = remembered(
  (name) => PACKAGE_ENTRIES.find(({ stub }) => stub === name)?.needsCMake,
);

export function isOfPackageManager(fileName: string): boolean {
  return PACKAGE_ENTRIES.some(({ managerFiles }) => matches(managerFiles, lowerCase(fileName)));
}
