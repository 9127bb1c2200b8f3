import { lowerCase } from "../../core/bytes.js";
import { resolve } from "../../core/paths.js";
import type { Argument, Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { CommandTable, Run } from "../state/run.js";
import { unknownText } from "../values/results.js";
import { inBinary, withoutEffect } from "./emulation.js";

const EXPORT_HEADER = { single: "BASE_NAME EXPORT_FILE_NAME CUSTOM_CONTENT_FROM_VARIABLE" };
const HEADER = { single: "FILE OUTPUT_DIR" };

/** These headers go through `configure_file`, and include none of the project's. */
function writeHeader(path: string, argument: Argument, run: Run): void {
  run.files.write(path, unknownText("header", "a generated header"));
  run.configuration.fileAccesses.push({ action: "write-if-changed", path, argument });
}

function generateExportHeader(call: Call, run: Run): void {
  const [target] = call.args;
  if (!target) {
    run.refuse(call, "'generate_export_header' needs a library.");
    return;
  }
  const keywords = new Keywords(call.args.slice(1), EXPORT_HEADER);
  const file = keywords.one("EXPORT_FILE_NAME");
  const name = file?.value ?? `${lowerCase(keywords.value("BASE_NAME") ?? target.value)}_export.h`;
  for (const variable of keywords.values("CUSTOM_CONTENT_FROM_VARIABLE")) run.get(variable);
  writeHeader(resolve(run.directory.binary, name), file ?? target, run);
}

function writeDetectionHeader(call: Call, run: Run): void {
  const keywords = new Keywords(call.args, HEADER);
  for (const file of keywords.all("FILE")) writeHeader(inBinary(file, run).value, file, run);
  for (const folder of keywords.all("OUTPUT_DIR")) run.files.markUnknown(inBinary(folder, run).value);
}

export const exportHeaderCommands: CommandTable = {
  add_compiler_export_flags: withoutEffect,
  fortrancinterface_header: ({ args: [file] }, run) => file && writeHeader(inBinary(file, run).value, file, run),
  generate_export_header: generateExportHeader,
  write_compiler_detection_header: writeDetectionHeader,
};
