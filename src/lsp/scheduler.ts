import type { Job, Rename, Reply } from "./messages.js";
import type { AnalysisThread } from "./thread.js";

/** A whole analysis waits for this pause in the typing. */
const QUIET_MILLISECONDS = 200;

interface Client {
  jobFor(path: string): Omit<Job, "generation" | "previewOf">;
  /** Gets only replies for texts that are still those of the editor. */
  receive(path: string, reply: Reply): void;
}

/** Decides what is analysed when: after an edit a preview, and after a pause each changed project whole. */
export class Scheduler {
  private readonly unsettled = new Set<string>();
  private preview: { path: string; previewOf: string } | undefined;
  private pause: NodeJS.Timeout | undefined;
  private readonly renames: { path: string; rename: Rename; answer(reply: Reply): void }[] = [];
  private isBusy = false;
  private changes = 0;

  constructor(
    private readonly thread: Pick<AnalysisThread, "run" | "cancel">,
    private readonly client: Client,
  ) {}

  /** `edited` is the file that is being typed in. */
  changed(path: string, edited?: string): void {
    this.changes++;
    this.unsettled.add(path);
    this.thread.cancel();
    clearTimeout(this.pause);
    this.preview = edited === undefined ? undefined : { path, previewOf: edited };
    this.pause = setTimeout(() => this.endPause(), edited === undefined ? 0 : QUIET_MILLISECONDS);
    void this.work();
  }

  /** The user waits for it, so it goes before any analysis. A change meanwhile cancels it. */
  rename(path: string, rename: Rename): Promise<Reply> {
    return new Promise((answer) => {
      this.renames.push({ path, rename, answer });
      // Two renames must not cancel each other.
      if (this.renames.length > 1) return;
      this.changes++;
      this.thread.cancel();
      void this.work();
    });
  }

  private endPause(): void {
    this.pause = undefined;
    void this.work();
  }

  private async work(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    for (;;) {
      const [asked] = this.renames;
      if (asked) {
        const reply = await this.thread.run({ ...this.client.jobFor(asked.path), rename: asked.rename });
        this.renames.shift()?.answer(reply);
        continue;
      }
      const { preview, changes } = this;
      const path = preview?.path ?? (this.pause ? undefined : [...this.unsettled].at(-1));
      if (path === undefined) break;
      this.preview = undefined;
      const reply = await this.thread.run({ ...this.client.jobFor(path), ...preview });
      if (changes !== this.changes) continue;
      if (!preview) this.unsettled.delete(path);
      this.client.receive(path, reply);
    }
    this.isBusy = false;
  }
}
