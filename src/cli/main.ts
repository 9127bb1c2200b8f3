#!/usr/bin/env node
import { environment } from "../workspace/disk/recorder.js";
import { run } from "./run.js";
import { standardStream } from "./terminal.js";

const terminal = { cwd: ".", env: environment, stdout: standardStream("stdout"), stderr: standardStream("stderr") };

run(process.argv.slice(2), terminal).then((status) => {
  process.exitCode = status;
  // Taking the heap apart is wasted time. Only a Windows console may still have output pending.
  if (process.platform !== "win32") process.exit();
});
