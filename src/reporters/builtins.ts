import { createRequire } from "node:module";

// Few runs need these, and importing them would slow down the start of every run.

export function zlib(): typeof import("node:zlib") {
  return createRequire(process.execPath)("node:zlib");
}

export function crypto(): typeof import("node:crypto") {
  return createRequire(process.execPath)("node:crypto");
}
