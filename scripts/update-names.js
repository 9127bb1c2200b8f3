// Makes the tables in src/core/data from a CMake release:
//   node scripts/update-names.js PREFIX/share/cmake-X.Y/Help
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { nameTables } from "./names/tables.js";

const [help] = process.argv.slice(2);
if (!help || !existsSync(join(help, "command")) || !existsSync(join(help, "../Modules"))) {
  console.error("Name the Help folder of a CMake installation; its Modules folder must lie beside it.");
  process.exit(2);
}

function write(name, table) {
  writeFileSync(new URL(`../src/core/data/${name}.json`, import.meta.url), `${JSON.stringify(table, null, 1)}\n`);
}

write("names", nameTables(help));
