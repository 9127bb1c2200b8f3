import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "postject";

/** Node finds its script by these names. */
const RESOURCE = "NODE_SEA_BLOB";
const PLACE = { sentinelFuse: "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2", machoSegmentName: "NODE_SEA" };

/** Everything that the build has put at the top of dist/. */
function builtFiles() {
  const files = readdirSync("dist", { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(files.map(({ name }) => [name, join("dist", name)]));
}

/** Node's signature would not hold for the changed file, and Windows takes a broken one for worse than none. */
function removeWindowsSignature(path) {
  const bytes = readFileSync(path);
  // The fifth data directory of a 64-bit program gives the place of the certificates, which end the file.
  const entry = bytes.readUInt32LE(0x3c) + 24 + 112 + 4 * 8;
  const start = bytes.readUInt32LE(entry);
  if (start > 0) writeFileSync(path, bytes.fill(0, entry, entry + 8).subarray(0, start));
}

/** Writes a copy of the running Node that starts cmake-lint. `scratch` is a folder for what is needed meanwhile. */
export async function writeExecutable(path, licensesFile, scratch) {
  const [settings, blob] = [join(scratch, "sea.json"), join(scratch, "sea.blob")];
  const assets = { ...builtFiles(), "LICENSES.txt": licensesFile };
  const main = "scripts/package/embedded.cjs";
  writeFileSync(settings, JSON.stringify({ main, output: blob, assets, disableExperimentalSEAWarning: true }));
  execFileSync(process.execPath, ["--experimental-sea-config", settings], { stdio: "pipe" });

  copyFileSync(process.execPath, path);
  chmodSync(path, 0o755);
  if (process.platform === "win32") removeWindowsSignature(path);
  if (process.platform === "darwin") execFileSync("codesign", ["--remove-signature", path]);
  await inject(path, RESOURCE, readFileSync(blob), PLACE);
  // On Arm, macOS runs nothing that has no signature.
  if (process.platform === "darwin") execFileSync("codesign", ["--sign", "-", path]);
}
