import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Job, Reply } from "./messages.js";

/** As much as the main thread has, so that code nested up to the limits does not end differently here. */
const STACK_MEGABYTES = 4;

/** The thread that analyses, so that the server itself never waits. It takes one job at a time. */
export class AnalysisThread {
  private readonly generation = new Int32Array(new SharedArrayBuffer(4));
  private worker: Worker | undefined;

  constructor(private readonly program: string) {}

  /** Ends the job that is under way within a few milliseconds. */
  cancel(): void {
    Atomics.add(this.generation, 0, 1);
  }

  /** A thread that dies, say for lack of memory, costs its job. The next gets a new one. */
  async run(job: Omit<Job, "generation">): Promise<Reply> {
    try {
      this.worker ??= new Worker(this.program, {
        workerData: this.generation,
        resourceLimits: { stackSizeMb: STACK_MEGABYTES },
      });
      this.worker.postMessage({ ...job, generation: Atomics.load(this.generation, 0) });
      const [reply] = await once(this.worker, "message");
      return reply;
    } catch (error) {
      this.worker = undefined;
      return { kind: "problem", message: `the analysis stopped: ${error instanceof Error ? error.message : error}` };
    }
  }
}
