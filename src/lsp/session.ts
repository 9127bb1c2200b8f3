import { dirname } from "node:path";
import type { ClientCapabilities, Connection, Position, WorkspaceEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { LintOptions } from "../workspace/settings/request.js";
import { Buffers, type OpenFile, parsedOf } from "./buffers.js";
import { isEditable } from "./diagnostics.js";
import type { Job, Reply } from "./messages.js";
import { offsetOf } from "./places.js";
import { Project } from "./project.js";
import { Publisher } from "./publisher.js";
import { Scheduler } from "./scheduler.js";
import type { AnalysisThread } from "./thread.js";
import { type Diagnostics, TypingFilter, type Unfinished, unfinishedBy } from "./typing.js";
import { DiskWatch } from "./watch.js";
import { toWorkspaceEdit } from "./workspace-edits.js";

interface Served {
  readonly project: Project;
  readonly watch: DiskWatch;
  readonly filter: TypingFilter;
}

/** The open files and their projects. A project is analysed once one of its files is opened. */
export class Session {
  readonly buffers = new Buffers();
  options: LintOptions = {};
  /** By the real path of a workspace folder, or of a file outside all of them. */
  private readonly projects = new Map<string, Served>();
  private readonly publisher: Publisher;
  private readonly scheduler: Scheduler;

  constructor(connection: Connection, thread: AnalysisThread) {
    this.publisher = new Publisher(connection);
    this.scheduler = new Scheduler(thread, {
      jobFor: (path) => this.jobFor(path),
      receive: (path, reply) => this.receive(path, reply),
    });
  }

  projectOf(file: OpenFile): Project | undefined {
    return this.projects.get(this.pathOfProject(file))?.project;
  }

  allProjects(): Project[] {
    return Array.from(this.projects.values(), ({ project }) => project);
  }

  edit(path: string, document: TextDocument): void {
    const before = this.buffers.get(path);
    this.buffers.put(path, document);
    const file = before && this.buffers.get(path);
    this.refresh(file, before && file && unfinishedBy(before.text, file));
  }

  close(path: string): void {
    this.buffers.close(path);
    this.refresh();
  }

  /** The edit, or a sentence that says why there is none. */
  async rename(
    asking: OpenFile,
    position: Position,
    newName: string,
    client: ClientCapabilities,
  ): Promise<WorkspaceEdit | string> {
    const { buffers } = this;
    const source = parsedOf(asking)?.source;
    if (!source) return "Cannot rename: the file is beyond a limit.";
    const rename = { file: asking.real, offset: offsetOf(source, position), newName };
    // A change to any other file only makes it start again.
    while (buffers.showing(asking.real)?.text === asking.text) {
      const reply = await this.scheduler.rename(this.pathOfProject(asking), rename);
      if (reply.kind === "problem") return `Cannot rename: ${reply.message}.`;
      if (reply.kind === "edits" && buffers.showing(asking.real)?.text === asking.text)
        return toWorkspaceEdit(reply.edits, reply.texts, { root: reply.root, buffers, asking, client });
    }
    return "Cannot rename: the text has changed meanwhile.";
  }

  changedOnDisk(paths: readonly string[]): void {
    for (const { watch } of this.projects.values()) watch.hint(paths);
  }

  /** Any project may read any file, so all are analysed again; that of the file being typed in goes first. */
  refresh(edited?: OpenFile, unfinished?: Unfinished): void {
    const paths = this.openProjects();
    for (const [path, { project, watch, filter }] of this.projects) {
      watch.stop();
      filter.edited(unfinished);
      if (this.buffers.isFolder(path) || paths.has(path)) {
        project.outdate();
        this.scheduler.changed(path);
      } else {
        this.projects.delete(path);
        this.publisher.publish(path, new Map(), []);
      }
    }
    if (edited) this.scheduler.changed(this.pathOfProject(edited), edited.real);
  }

  private openProjects(): Set<string> {
    this.buffers.followLinks();
    const paths = new Set(this.buffers.all().map((file) => this.pathOfProject(file)));
    for (const path of paths) {
      if (this.projects.has(path)) continue;
      this.projects.set(path, {
        project: new Project(this.buffers),
        watch: new DiskWatch(() => this.reread(path)),
        filter: new TypingFilter((diagnostics) => this.publish(path, diagnostics)),
      });
    }
    return paths;
  }

  /** The quick fixes stay meanwhile, since each is held against the disk when it is asked for. */
  private reread(path: string): void {
    if (this.buffers.followLinks()) this.refresh();
    else this.scheduler.changed(path);
  }

  private pathOfProject({ real }: OpenFile): string {
    return this.buffers.folderAround(real) ?? real;
  }

  private jobFor(path: string): Omit<Job, "generation"> {
    const cwd = this.buffers.isFolder(path) ? path : dirname(path);
    const buffers = new Map(this.buffers.all().map(({ real, text }) => [real, text]));
    return { path, options: { ...this.options, cwd, paths: [path] }, buffers };
  }

  private publish(path: string, diagnostics: Diagnostics): void {
    const open = this.buffers.all().flatMap((file) => (this.pathOfProject(file) === path ? file.uri : []));
    this.publisher.publish(path, diagnostics, open);
  }

  private receive(path: string, reply: Reply): void {
    const { project, watch, filter } = this.projects.get(path) ?? {};
    if (!project || reply.kind === "nothing" || reply.kind === "edits") return;
    if (reply.stamps) watch?.start(reply.stamps);
    if (reply.kind === "problem") project.outdate();
    filter?.offer(reply.kind === "problem" ? new Map() : project.update(reply));
    const failures =
      reply.kind === "problem"
        ? [reply]
        : reply.result.failures.filter(({ location }) => !location || !isEditable(location));
    if (reply.kind === "problem" || reply.index)
      this.publisher.tell(
        path,
        failures.map(({ message }) => message),
      );
  }
}
