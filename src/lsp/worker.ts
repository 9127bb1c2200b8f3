import { parentPort, workerData } from "node:worker_threads";
import { Analyser } from "./analyser.js";
import type { Job } from "./messages.js";

const generation: Int32Array = workerData;
const analyser = new Analyser();

parentPort?.on("message", async (job: Job) => {
  parentPort?.postMessage(await analyser.run(job, () => Atomics.load(generation, 0) !== job.generation));
});
