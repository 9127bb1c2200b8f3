// Writes to release/ the built command as one executable for this machine's platform, and a wheel that holds it.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { licenseSection } from "../licenses.js";
import { writeExecutable } from "./executable.js";
import { platformTagOf } from "./platform-tag.js";
import { wheelOf } from "./wheel.js";

const SYSTEMS = { linux: "linux", darwin: "macos", win32: "windows" };

/** It covers the libraries inside Node too, such as V8 and OpenSSL. */
function licenseOfNode() {
  const folder = dirname(realpathSync(process.execPath));
  const places = ["LICENSE", "../LICENSE", "../share/doc/node/LICENSE", "../share/doc/nodejs/LICENSE"];
  const text = places
    .map((place) => join(folder, place))
    .filter(existsSync)
    .map((path) => readFileSync(path, "utf8"))
    .find((each) => each.startsWith("Node.js is licensed"));
  if (!text) throw new Error(`there is no LICENSE beside ${process.execPath}; package with a Node from nodejs.org`);
  return licenseSection(`Node.js ${process.versions.node}`, text);
}

async function writeRelease(scratch) {
  if (!isBuiltin("node:sea")) throw new Error("packaging needs Node 20.12 or later");
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  // The executable needs what Node needs.
  const tag = platformTagOf(process.execPath);
  const licenses = Buffer.from(readFileSync("dist/LICENSES.txt", "utf8") + licenseOfNode());
  const licensesFile = join(scratch, "LICENSES.txt");
  writeFileSync(licensesFile, licenses);

  rmSync("release", { recursive: true, force: true });
  mkdirSync("release");
  const path = `release/cmlint-${SYSTEMS[process.platform]}-${process.arch}${process.platform === "win32" ? ".exe" : ""}`;
  await writeExecutable(path, licensesFile, scratch);
  // With no PATH, Windows finds none of the libraries that lie beside Node.
  execFileSync(resolve(path), ["--version"], { cwd: scratch, env: { PATH: "" }, stdio: "pipe" });
  const wheel = wheelOf(manifest, tag, readFileSync(path), licenses);
  writeFileSync(`release/${wheel.name}`, wheel.bytes);
  console.log(`${path}\nrelease/${wheel.name}`);
}

const scratch = mkdtempSync(join(tmpdir(), "package-"));
try {
  await writeRelease(scratch);
} catch (error) {
  console.error(`cannot package: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
