// Holds the sources to their layers: imports go only downwards, and only the workspace and the CLI reach the outside.
// usage: node scripts/check-imports.js [FOLDER]
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

/** From the top. The parts of one layer do not import each other. */
const LAYERS = [
  ["cli"],
  ["index"],
  ["since"],
  ["lint"],
  ...["workspace", "reporters", "findings", "evidence", "rules", "edits", "queries"].map((part) => [part]),
  ...["explorer", "interpreter", "shell", "model", "knowledge"].map((part) => [part]),
  ["parser"],
  ["core"],
];
const DISK = /^(?:node:)?fs(?:\/promises)?$|^fast-glob$/;
const PROCESSES_AND_NETWORK = /^(?:node:)?(?:child_process|cluster|dgram|dns|http2?|https|net|tls)$/;
const IMPORT = /^(?:import|export)\b[^;"]*?\bfrom "([^"]+)"|^import "([^"]+)"|\b(?:import|require)\("([^"]+)"\)/gm;

const partOf = (path) => path.split("/")[0].replace(/\.[jt]s$/, "");
const depthOf = (part) => LAYERS.findIndex((parts) => parts.includes(part));

function problemWith(file, specifier) {
  const part = partOf(file);
  if (file === "workspace/disk/git.ts" && specifier === "node:child_process") return undefined;
  if (PROCESSES_AND_NETWORK.test(specifier)) return "nothing may start a process or open a connection";
  if (DISK.test(specifier) && part !== "workspace" && part !== "cli") return "only the workspace touches the disk";
  if (!specifier.startsWith(".")) return undefined;
  const path = posix.join(posix.dirname(file), specifier);
  const other = partOf(path);
  if (path === "../package.json" || other === part || depthOf(other) > depthOf(part)) return undefined;
  return `${other} is not below ${part}`;
}

function* problemsIn(folder, file) {
  if (depthOf(partOf(file)) < 0) {
    yield `${join(folder, file)}: it belongs to no layer`;
    return;
  }
  const text = readFileSync(join(folder, file), "utf8");
  for (const match of text.matchAll(IMPORT)) {
    const specifier = match[1] ?? match[2] ?? match[3];
    const problem = problemWith(file, specifier);
    const line = text.slice(0, match.index).split("\n").length;
    if (problem) yield `${join(folder, file)}:${line}: imports ${specifier}, but ${problem}`;
  }
}

const folder = process.argv[2] ?? "src";
const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
const problems = files.sort().flatMap((file) => [...problemsIn(folder, file.replaceAll("\\", "/"))]);
console.log(problems.join("\n") || `The imports of ${files.length} files go downwards.`);
process.exitCode = problems.length > 0 ? 1 : 0;
