import type { Argument, Call } from "./call.js";
import type { Keywords } from "./keywords.js";
import type { Target } from "./targets.js";

/** An `install` call, in any of the forms that put something in place or run code. */
export interface InstallRule {
  readonly kind: "TARGETS" | "FILES" | "PROGRAMS" | "DIRECTORY" | "EXPORT" | "CODE" | "OTHER";
  readonly call: Call;
  /** The targets, files, folders or export set that it names. */
  readonly items: readonly Argument[];
  readonly parts: Keywords;
  readonly destinations: readonly Argument[];
  /** What is absent is passed over. */
  readonly isOptional: boolean;
  /** An unknown word may stand for more items, or for keywords. */
  readonly isOpen: boolean;
}

export interface ExportedTarget {
  readonly target: Target;
  readonly argument: Argument;
}

/** A file of imported targets that CMake writes: for `install(EXPORT)`, or into the build tree for `export()`. */
export interface Export {
  readonly call: Call;
  readonly isInstalled: boolean;
  /** None for `export(TARGETS)`. */
  readonly set: Argument | undefined;
  readonly members: readonly ExportedTarget[];
  /** As `installedPath` gives it, or absolute in the build tree. */
  readonly path: string;
  readonly namespace: string;
  /** Targets that the model does not know may be members too. */
  readonly isOpen: boolean;
}

/** A file that an install rule puts in place. */
export interface InstalledFile {
  /** What it is a copy of. None for an export, which CMake writes itself. */
  readonly source: string | undefined;
  /** As `installedPath` gives it. */
  readonly path: string;
  readonly argument: Argument;
  /** The target that it is installed with, as its library or one of its headers. */
  readonly target?: Target;
  readonly export?: Export;
}
