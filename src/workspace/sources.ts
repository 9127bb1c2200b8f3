import { quote } from "../core/display.js";
import { isWithheld } from "../core/file-system.js";
import type { Failure } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import { LimitExceeded } from "../core/limits.js";
import { isWithin, nameOf, parentOf, SOURCE_ROOT } from "../core/paths.js";
import type { Role, RoleKind } from "../core/roles.js";
import type { SourceFile } from "../core/source.js";
import { ListFiles } from "../parser/list-files.js";
import type { ListFile } from "../parser/syntax.js";
import { type Discovery, discover, LIST_FILE } from "./disk/discovery.js";
import { foldersAbove, isMeant, type Progress, Roles } from "./file-roles.js";
import { looksLikeTemplate } from "./roles/templates.js";
import type { Workspace } from "./workspace.js";

const MOST_FAILURES = 20;

interface Root {
  readonly file: string;
  readonly kind: "project" | "fragment";
}

/** The CMake files of a workspace: those that a search finds, and those that the interpreter comes upon. */
export class Sources extends ListFiles {
  /** By path. Code that the project writes while it configures is not among them. */
  readonly parsed = new Map<string, ListFile>();
  /** Named files and top files that could not be read. */
  readonly failures: Failure[] = [];
  /** Other files that the search found and could not read, with the reasons. */
  readonly skipped = new Map<string, string>();
  readonly discovery: Discovery;
  private topFiles: readonly string[] | undefined;
  private distinct: readonly ListFile[] | undefined;
  /** The folders with a CMakeLists.txt, even one that could not be parsed. */
  private readonly listFolders: ReadonlySet<string>;
  private readonly roles: Roles;

  constructor(
    private readonly workspace: Workspace,
    trees?: Map<string, ListFile>,
  ) {
    super(trees);
    this.discovery = workspace.discovery ?? discover(workspace.files, workspace.named, workspace.checkout);
    const { paths: found, submodules } = this.discovery;
    const paths = found.filter((path) => !workspace.settings.isOthersFile?.(path));
    const namesFile = workspace.named.some((path) => workspace.files.kind(path) === "file");
    if (!namesFile && !paths.some((path) => this.isNamed(path))) throw new InputError(workspace.whyEmpty());
    const projects = new Set(
      paths.filter((path) => nameOf(path) === LIST_FILE && workspace.files.kind(path) === "file").map(parentOf),
    );
    this.listFolders = projects;
    for (const path of paths) this.load(path, nameOf(path) === LIST_FILE && !isBelowAny(parentOf(path), projects));
    this.roles = new Roles(workspace, { parsed: this.parsed, listFolders: projects, submodules });
  }

  override parse(path: string, text: string): ListFile {
    const file = super.parse(path, text);
    if (!this.parsed.has(path) && this.isCheckedIn(file.source)) {
      this.parsed.set(path, file);
      this.distinct = undefined;
    }
    return file;
  }

  /** False for code that the project writes or evaluates while it configures. */
  isCheckedIn({ path, text }: SourceFile): boolean {
    const isOwn = isWithin(path, SOURCE_ROOT) && !this.workspace.settings.isOthersFile?.(path);
    const content = isOwn ? this.workspace.files.read(path) : undefined;
    return content?.status === "read" && content.text === text;
  }

  /** The files that are not templates. */
  code(progress: Progress): ListFile[] {
    return this.all().filter(
      ({ source: { path }, problem }) =>
        progress.hasRun(path) || !(problem?.suggestsTemplate || progress.isTemplate(path)),
    );
  }

  /** What each file is for. Ask once all roots have run. */
  rolesAfter(progress: Progress): (path: string) => Role {
    return this.roles.after(progress, this.all());
  }

  /** The files to sweep. The unused ones come last, so that they take none of the others' budget. */
  sweepable(progress: Progress): ListFile[] {
    const roleOf = this.rolesAfter(progress);
    const filesOf = (...kinds: RoleKind[]): ListFile[] =>
      this.all().filter(({ source: { path } }) => kinds.includes(progress.hasRun(path) ? "own" : roleOf(path).kind));
    // A template that parses is often a script, which runs once it is filled in.
    const scripts = filesOf("template").filter(
      (file) => progress.isTemplate(file.source.path) && !looksLikeTemplate(file),
    );
    return [...filesOf("own", "toolchain"), ...scripts, ...filesOf("unused")];
  }

  /** The copies that no configuration ran. */
  unrunCopies(progress: Progress): ListFile[] {
    const roleOf = this.rolesAfter(progress);
    return this.all().filter(({ source: { path } }) => !progress.hasRun(path) && roleOf(path).kind === "copy");
  }

  /** Whether the path surely lies in a copy of another project. */
  isCopy(path: string): boolean {
    const role = this.roles.given(path);
    return role?.kind === "copy" && !role.isGuess;
  }

  /** Whether the user asked about it, by its own name or a folder's. */
  isNamed(path: string): boolean {
    return this.workspace.named.some((named) => isWithin(path, named));
  }

  /** By the settings: for every rule, or else for `rule`. */
  isIgnored(path: string, rule?: string): boolean {
    const { isExcluded, isIgnoredAt } = this.workspace.settings;
    return isExcluded(path) || (rule !== undefined && isIgnoredAt(rule, path));
  }

  /** The same, or as a copy. */
  isExcluded(path: string, rule?: string): boolean {
    return this.isIgnored(path, rule) || this.isCopy(path);
  }

  /** The files that the user asked about and that could not be read, CMake's or others, with the reasons. */
  unchecked(): [path: string, reason: string][] {
    const unread = new Map([...this.skipped, ...(this.workspace.checkout?.unreadableFiles ?? [])]);
    return [...unread].filter(([path]) => this.isNamed(path) && !this.isExcluded(path));
  }

  realPath(path: string): string {
    return this.workspace.realPath(path);
  }

  /**
   * A file that the project reaches through a link is here only by that name, or it would seem unreached.
   * The array is the same until another file is parsed, so that answers about it can be cached.
   */
  all(): readonly ListFile[] {
    if (!this.distinct) {
      const byRealPath = new Map<string, ListFile>();
      for (const [path, file] of this.parsed) {
        const real = this.realPath(path);
        if (real !== path || !byRealPath.has(real)) byRealPath.set(real, file);
      }
      this.distinct = [...byRealPath.values()];
    }
    return this.distinct;
  }

  /** Each must be explored before the next is asked for, since what one runs is no root of its own. */
  *roots(progress: Progress): Generator<Root> {
    const files = this.all().filter((file) => this.roles.mayBeRoot(file));
    const lists = files.filter((file) => nameOf(file.source.path) === LIST_FILE);
    const outermost = new Set(lists.filter((file) => !isBelowAny(folderOf(file), this.listFolders)));
    const projects = this.projects();
    for (const file of projects) yield { file, kind: "project" };
    const fragments = [
      ...[...outermost].filter(({ source }) => !projects.includes(source.path)),
      ...lists.filter((file) => this.couldStandAlone(file)).sort((a, b) => depthOf(a) - depthOf(b)),
      ...files.filter((file) => this.isLoneCode(file)),
    ];
    for (const { source } of fragments) {
      if (progress.hasRun(source.path) || progress.isTemplate(source.path)) continue;
      yield { file: source.path, kind: "fragment" };
    }
  }

  /** Whether a fragment lies beside a real project, and the user has named neither it nor a folder of its own. */
  isStray({ file, kind }: Root): boolean {
    const projects = kind === "fragment" ? this.projects() : [];
    const isOwnName = (named: string): boolean =>
      isWithin(file, named) && !projects.some((top) => isWithin(top, named));
    return projects.length > 0 && !this.workspace.named.some(isOwnName);
  }

  /** The top files of whole projects. What CMake has configured is one, wherever it lies. */
  private projects(): readonly string[] {
    const isProject = (file: ListFile): boolean =>
      nameOf(file.source.path) === LIST_FILE &&
      !isBelowAny(folderOf(file), this.listFolders) &&
      this.roles.mayBeRoot(file) &&
      (calls(file, "project") || this.onlyForwards(file));
    const configured = this.workspace.settings.packages?.observed?.topFile;
    this.topFiles ??= [
      ...new Set(
        [
          configured ?? [],
          this.all()
            .filter(isProject)
            .map(({ source }) => source.path),
        ].flat(),
      ),
    ];
    return this.topFiles;
  }

  /** A top file may do nothing but lead into the folder that holds the project. */
  private onlyForwards(file: ListFile): boolean {
    const work = file.commands.filter(({ name }) => name !== "cmake_minimum_required");
    const [only] = work;
    if (work.length !== 1 || only?.name !== "add_subdirectory") return false;
    const inner = this.parsed.get(`${folderOf(file)}/${only.args[0]?.text}/${LIST_FILE}`);
    return inner !== undefined && calls(inner, "project") && calls(inner, "cmake_minimum_required");
  }

  private couldStandAlone(file: ListFile): boolean {
    const { path } = file.source;
    const matters = this.isNamed(path) || this.workspace.named.some((named) => isWithin(named, parentOf(path)));
    return matters && calls(file, "project") && calls(file, "cmake_minimum_required") && this.isWanted(path);
  }

  private isLoneCode({ source: { path }, problem }: ListFile): boolean {
    if (problem) return isMeant(this.workspace, path);
    return !isBelowAny(path, this.listFolders) && this.isWanted(path);
  }

  private isWanted(path: string): boolean {
    return !this.isIgnored(path) && this.roles.given(path)?.kind !== "copy";
  }

  private load(path: string, isTop: boolean): void {
    const isNeeded = isTop || isMeant(this.workspace, path);
    const content = this.workspace.files.read(path);
    let reason = content.status === "refused" ? content.reason : "it is a link that leads out of the project";
    if (isWithheld(content)) reason = "git ignores it, or the file that it is a link to";
    if (content.status === "read") {
      // A link to another CMake file would only repeat that file's findings.
      if (!isNeeded && this.workspace.files.isLink(path)) return;
      if (isNeeded || !isBinary(content.text)) {
        this.parseWithinLimits(path, content.text);
        return;
      }
      reason = "it is a binary file";
    }
    if (isNeeded) this.failures.push({ message: `cannot read ${quote(path)}: ${reason}` });
    else this.skipped.set(path, reason);
  }

  private parseWithinLimits(path: string, text: string): void {
    try {
      this.parse(path, text);
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      if (this.failures.length < MOST_FAILURES)
        this.failures.push({ message: error.message, span: error.span ?? { file: { path, text }, start: 0, end: 0 } });
    }
  }
}

function calls({ commands }: ListFile, command: string): boolean {
  return commands.some(({ name }) => name === command);
}

function folderOf({ source }: ListFile): string {
  return parentOf(source.path);
}

function depthOf({ source }: ListFile): number {
  return source.path.split("/").length;
}

function isBelowAny(path: string, folders: ReadonlySet<string>): boolean {
  return [...foldersAbove(path)].some((above) => folders.has(above));
}

/** UTF-16 has zero bytes too, but it is text that CMake refuses, and a finding says so. */
function isBinary(text: string): boolean {
  return text.includes("\0") && !/^(?:\xff\xfe|\xfe\xff|(?:[^\0]\0){4}|(?:\0[^\0]){4})/.test(text);
}
