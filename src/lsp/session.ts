import { dirname } from "node:path";
import type { Connection } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { wayDown } from "../workspace/disk/mount.js";
import type { LintOptions } from "../workspace/settings/request.js";
import { Buffers } from "./buffers.js";
import { isEditable } from "./diagnostics.js";
import type { Job, Reply } from "./messages.js";
import { Project } from "./project.js";
import { Publisher } from "./publisher.js";
import { Scheduler } from "./scheduler.js";
import type { AnalysisThread } from "./thread.js";

/** The open files and their projects. A project is analysed once one of its files is opened. */
export class Session {
  readonly buffers = new Buffers();
  folders: readonly string[] = [];
  options: LintOptions = {};
  private readonly projects = new Map<string, Project>();
  private readonly publisher: Publisher;
  private readonly scheduler: Scheduler;

  constructor(connection: Connection, thread: AnalysisThread) {
    this.publisher = new Publisher(connection);
    this.scheduler = new Scheduler(thread, {
      jobFor: (path) => this.jobFor(path),
      receive: (path, reply) => this.receive(path, reply),
    });
  }

  projectOf(file: string): Project {
    const path = this.pathOfProject(file);
    const project = this.projects.get(path) ?? new Project(this.buffers);
    this.projects.set(path, project);
    return project;
  }

  edit(file: string, document: TextDocument): void {
    const wasOpen = this.buffers.put(file, document);
    this.projectOf(file);
    this.refresh(wasOpen ? file : undefined);
  }

  close(file: string): void {
    this.buffers.close(file);
    this.refresh();
  }

  /** Any project may read any file, so all are analysed again; that of the file being typed in goes first. */
  refresh(edited?: string): void {
    const paths = new Set([...this.buffers.texts().keys()].map((file) => this.pathOfProject(file)));
    for (const [path, project] of this.projects) {
      if (this.folders.includes(path) || paths.has(path)) {
        project.outdate();
        this.scheduler.changed(path);
      } else {
        this.projects.delete(path);
        this.publisher.publish(path, new Map(), []);
      }
    }
    if (edited !== undefined) this.scheduler.changed(this.pathOfProject(edited), edited);
  }

  private pathOfProject(file: string): string {
    const around = this.folders.filter((folder) => wayDown(folder, file) !== undefined);
    return around.sort((a, b) => b.length - a.length)[0] ?? file;
  }

  private jobFor(path: string): Omit<Job, "generation"> {
    const cwd = this.folders.includes(path) ? path : dirname(path);
    return { path, options: { ...this.options, cwd, paths: [path] }, buffers: this.buffers.texts() };
  }

  private receive(path: string, reply: Reply): void {
    const project = this.projects.get(path);
    if (!project || reply.kind === "nothing") return;
    const open = [...this.buffers.texts().keys()]
      .filter((file) => this.pathOfProject(file) === path)
      .map((file) => this.buffers.uriOf(file));
    this.publisher.publish(path, reply.kind === "problem" ? new Map() : project.update(reply), open);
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
