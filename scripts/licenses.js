import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENSE_FILE = /^(?:licen[cs]e|copying|notice|thirdpartynotices)/i;

/** One program's part of a file of licences. */
export function licenseSection(title, text) {
  return `${"=".repeat(80)}\n${title}\n\n${text.replaceAll("\r\n", "\n").trim()}\n\n`;
}

function sectionOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const notice = `scripts/notices/${name.replace("/", "+")}.txt`;
  const files = readdirSync(folder).flatMap((file) => (LICENSE_FILE.test(file) ? join(folder, file) : []));
  if (existsSync(notice)) files.push(notice);
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file; write ${notice}`);
  return licenseSection(`${name} ${version}`, files.map((file) => readFileSync(file, "utf8")).join("\n"));
}

/** Our licence, and that of each library in the bundles that esbuild's metafiles describe. */
export function licensesOf(metafiles) {
  const inputs = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const libraries = new Set([...folders].map(sectionOf).sort());
  return [licenseSection("cmake-lint", readFileSync("LICENSE", "utf8")), ...libraries].join("");
}
