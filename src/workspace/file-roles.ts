import { quote } from "../core/display.js";
import { remembered } from "../core/lazy.js";
import { isWithin, nameOf, parentOf } from "../core/paths.js";
import type { Role } from "../core/roles.js";
import type { ListFile } from "../parser/syntax.js";
import { setsVariable } from "../parser/words.js";
import { LIST_FILE } from "./disk/discovery.js";
import { copiedFile, copyIn, isBorrowedFromCMake, plainCopyIn } from "./roles/copies.js";
import { isSkeleton, looksLikeTemplate } from "./roles/templates.js";
import { References, retiredFolderOf } from "./roles/unused.js";
import type { Workspace } from "./workspace.js";

const TOOLCHAIN_ROLE: Role = {
  kind: "toolchain",
  reason: "It names a system or a compiler, for users to pass to CMake.",
};

/** What the roots so far have done with a file. */
export interface Progress {
  hasRun(path: string): boolean;
  isTemplate(path: string): boolean;
}

/** The CMake files that were found. */
interface Found {
  readonly parsed: ReadonlyMap<string, ListFile>;
  /** The folders with a CMakeLists.txt, even one that could not be parsed. */
  readonly listFolders: ReadonlySet<string>;
  readonly submodules: readonly string[];
}

function isToolchain(file: ListFile): boolean {
  return setsVariable(file, "CMAKE_SYSTEM_NAME", "CMAKE_C_COMPILER");
}

/** Nearest first. */
export function* foldersAbove(path: string): Generator<string> {
  for (let above = parentOf(path); above.length > 1; above = parentOf(above)) yield above;
}

/** A file that the user names, by itself or as the top of a folder, is code whatever it looks like. */
export function isMeant({ named }: Workspace, path: string): boolean {
  return named.some((each) => path === each || path === `${each}/${LIST_FILE}`);
}

/** Answers what a file is for: first by the settings, then by what the project does with it, last by its looks. */
export class Roles {
  private readonly copies = new Map<string, Role>();
  /** Folders without a CMakeLists.txt are too many to look into before they are asked about. */
  private readonly copyAt = remembered((folder): Role | undefined => {
    const { settings, files } = this.workspace;
    if (this.copies.has(folder) || this.found.listFolders.has(folder)) return this.copies.get(folder);
    const mayBeCopy = settings.defaultExcludes && this.listFoldersAbove(folder).length > 0 && !this.holdsNamed(folder);
    return mayBeCopy && files.kind(folder) === "directory" ? plainCopyIn(files, folder) : undefined;
  });

  constructor(
    private readonly workspace: Workspace,
    private readonly found: Found,
  ) {
    if (!workspace.settings.defaultExcludes) return;
    for (const path of found.listFolders) {
      const callsProject = this.listFileIn(path)?.commands.some(({ name }) => name === "project") ?? false;
      const role = copyIn(workspace.files, { path, callsProject, isNested: this.listFoldersAbove(path).length > 0 });
      if (role) this.copies.set(path, role);
    }
    for (const path of found.submodules)
      this.copies.set(path, { kind: "copy", reason: `${quote(path)} is a git submodule.` });
    for (const folder of this.copies.keys()) if (this.holdsNamed(folder)) this.copies.delete(folder);
  }

  /** The role that the settings, or a copy around it, give a path before anything has run. */
  given(path: string): Role | undefined {
    const kind = this.workspace.settings.roleAt(path);
    if (kind && !isMeant(this.workspace, path)) return { kind, reason: "The setting 'roles' says so.", isSet: true };
    const around = [path, ...foldersAbove(path)].flatMap((each) => this.copyAt(each) ?? []);
    return kind ? undefined : (around.find(({ isGuess }) => !isGuess) ?? around[0]);
  }

  /** Whether it is to be run by itself, if no other file runs it. */
  mayBeRoot(file: ListFile): boolean {
    const { path } = file.source;
    const kind = this.workspace.settings.roleAt(path);
    if (isMeant(this.workspace, path)) return true;
    if (kind) return kind === "own";
    return (
      !file.problem?.suggestsTemplate && !isSkeleton(file) && !this.retiredFolderOf(path) && !this.copiedAlone(file)
    );
  }

  /** The role of each file, once all roots have run. */
  after(progress: Progress, files: readonly ListFile[]): (path: string) => Role {
    const references = new References(files, (path) => progress.hasRun(path));
    const folderRole = remembered((folder) => this.folderRole(folder, progress, references));
    return remembered((path): Role => {
      const given = this.given(path);
      if (given) return given.isGuess && !progress.hasRun(path) ? { kind: "copy", reason: given.reason } : given;
      const file = this.found.parsed.get(path);
      if (isMeant(this.workspace, path)) return { kind: "own", reason: "It was named." };
      if (progress.hasRun(path) || !file) return this.roleOfRunFile(file);
      if (progress.isTemplate(path)) return { kind: "template", reason: "The project only fills it in." };
      if (looksLikeTemplate(file)) return { kind: "template", reason: "It has placeholders to be filled in." };
      const above = this.listFoldersAbove(path);
      const role = this.copiedAlone(file, above.at(-1)) ?? above.map(folderRole).find(Boolean);
      return role ?? this.moduleRole(file, references);
    });
  }

  /** A toolchain file runs also where the analysis only tries it. */
  private roleOfRunFile(file: ListFile | undefined): Role {
    const own: Role = { kind: "own", reason: "The project runs it." };
    if (!file || !this.workspace.settings.defaultExcludes || nameOf(file.source.path) === LIST_FILE) return own;
    const { path } = file.source;
    const top = this.listFoldersAbove(path).at(-1);
    if (isToolchain(file)) return this.copiedAlone(file, top) ?? TOOLCHAIN_ROLE;
    const isBorrowed = top !== undefined && isBorrowedFromCMake(file);
    return isBorrowed
      ? { kind: "copy", reason: "It has the name and the licence of one of CMake's own modules.", isGuess: true }
      : own;
  }

  private folderRole(folder: string, progress: Progress, references: References): Role | undefined {
    const file = this.listFileIn(folder);
    if (!file || progress.hasRun(file.source.path) || isMeant(this.workspace, file.source.path)) return undefined;
    if (this.workspace.settings.roleAt(file.source.path) === "own") return undefined;
    if (isSkeleton(file)) return { kind: "template", reason: `${quote(folder)} is a skeleton for new projects.` };
    return references.couldAdd(folder) ? undefined : { kind: "unused", reason: `No code adds ${quote(folder)}.` };
  }

  private moduleRole(file: ListFile, references: References): Role {
    const { path } = file.source;
    const retired = this.retiredFolderOf(path);
    if (retired && !references.couldAdd(retired))
      return { kind: "unused", reason: `No code adds ${quote(retired)}, whose name says that it is not built.` };
    if (nameOf(path) === LIST_FILE) return { kind: "own", reason: "Code that was not reached adds its folder." };
    if (isToolchain(file)) return TOOLCHAIN_ROLE;
    const reason = references.whyUnused(file);
    return reason ? { kind: "unused", reason } : { kind: "own", reason: "The project or its users may include it." };
  }

  private copiedAlone(file: ListFile, topFolder?: string): Role | undefined {
    if (!this.workspace.settings.defaultExcludes) return undefined;
    const { path } = file.source;
    const named = this.workspace.named.find((folder) => isWithin(path, folder)) ?? "";
    const top = topFolder === undefined ? undefined : this.listFileIn(topFolder)?.source.text;
    return copiedFile(file, path.slice(named.length), top);
  }

  private retiredFolderOf(path: string): string | undefined {
    const folder = retiredFolderOf(path);
    return folder && !this.holdsNamed(folder) ? folder : undefined;
  }

  private holdsNamed(folder: string): boolean {
    return this.workspace.named.some((named) => isWithin(named, folder));
  }

  private listFileIn(folder: string): ListFile | undefined {
    return this.found.parsed.get(`${folder}/${LIST_FILE}`);
  }

  private listFoldersAbove(path: string): string[] {
    return [...foldersAbove(path)].filter((folder) => this.found.listFolders.has(folder));
  }
}
