// Writes one stress input, and prints the folder to analyse.
import { INPUTS, writeInput } from "./index.js";

const [name, folder, scale] = process.argv.slice(2);

try {
  if (name === "--list") {
    for (const input of INPUTS) {
      const columns = `${input.kind.padEnd(9)}${input.name.padEnd(22)}${String(input.scale ?? "-").padStart(10)}  `;
      console.log(columns + input.about.replaceAll("\n", `\n${" ".repeat(columns.length)}`));
    }
  } else {
    if (!folder) throw new Error("usage: npm run stress -- NAME FOLDER [SCALE], or --list");
    if (scale !== undefined && !/^[1-9]\d*$/.test(scale)) throw new Error("SCALE must be a positive whole number");
    console.log(writeInput(name, folder, scale === undefined ? undefined : Number(scale)));
  }
} catch (error) {
  console.error(`stress: ${error.message}`);
  process.exitCode = 2;
}
