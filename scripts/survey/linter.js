// The one way in which the survey runs the linter.
import { execFile, execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InvalidArgumentError } from "commander";
import { PATIENCE_MS } from "./cpu-time.js";

const OWN_BUILD = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const HALF_THE_CORES = Math.ceil(availableParallelism() / 2);

export function wholeNumber(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number above 0.");
  return Number(text);
}

export function addLinterOptions(command) {
  return command
    .option("--linter <file>", "the cli.js of another build")
    .option("--jobs <count>", "how many projects to lint at once", wholeNumber, HALF_THE_CORES);
}

export class Linter {
  program;
  #jobs;
  #doubtFlags;
  #cacheFlags;

  constructor({ linter = OWN_BUILD, jobs = 1 } = {}) {
    this.program = resolve(linter);
    this.#jobs = jobs;
    // 0.1.0 lacks these flags, and must be measurable too.
    const help = execFileSync(process.execPath, [this.program, "--help"], { encoding: "utf8" });
    this.#doubtFlags = help.includes("--doubtful") ? ["--doubtful"] : [];
    this.#cacheFlags = help.includes("--no-cache") ? ["--no-cache"] : [];
  }

  /** What it prints, as data. It rejects if the analysis is incomplete. */
  json(cwd, args) {
    const options = { cwd, maxBuffer: 2 ** 30, timeout: PATIENCE_MS };
    return new Promise((done, fail) => {
      execFile(process.execPath, [this.program, ...args, ...this.#cacheFlags], options, (error, stdout, stderr) => {
        if (stdout !== "" && (!error || error.code === 1)) done(stdout);
        else fail(new Error(`ended with ${error?.signal ?? error?.code ?? 0}: ${stderr.trim().slice(-300)}`));
      });
    }).then(JSON.parse);
  }

  /** The findings for a folder, doubtful ones included. */
  async findings(folder, flags = []) {
    return (await this.json(folder, ["--format", "json", ...this.#doubtFlags, ...flags])).findings;
  }

  /** Works on a few projects at once, and yields the results in order. A failure is printed, and fails the run. */
  async *each(projects, work) {
    const attempt = async (project) => {
      try {
        return [[project, await work(project)]];
      } catch ({ message }) {
        console.error(`${project.repository} was not analysed: ${message}`);
        process.exitCode = 1;
        return [];
      }
    };
    const running = [];
    for (const project of projects) {
      running.push(attempt(project));
      if (running.length === this.#jobs) yield* await running.shift();
    }
    for (const rest of running) yield* await rest;
  }
}
