// Makes the tables in src/knowledge/data from a CMake release:
//   node scripts/update-names.js PREFIX/share/cmake-X.Y/Help
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pageTable } from "./names/pages.js";
import { signatureTable } from "./names/signatures.js";
import { nameTables } from "./names/tables.js";

const [help] = process.argv.slice(2);
if (!help || !existsSync(join(help, "command")) || !existsSync(join(help, "../Modules"))) {
  console.error("Name the Help folder of a CMake installation; its Modules folder must lie beside it.");
  process.exit(2);
}

function write(name, text) {
  writeFileSync(new URL(`../src/knowledge/data/${name}.json`, import.meta.url), `${text}\n`);
}

/** One line for each entry, so that a new release makes a readable difference. */
function inLines(table) {
  const lines = Object.entries(table).map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  return `{\n${lines.join(",\n")}\n}`;
}

write("names", JSON.stringify(nameTables(help), null, 1));
write("signatures", inLines(signatureTable(help)));
write("pages", inLines(pageTable(help)));
