#!/usr/bin/env node
import { run } from "./run.js";
import { endProcess, processTerminal } from "./terminal.js";

run(process.argv.slice(2), processTerminal()).then(endProcess);
