import { splitList } from "../../core/lists.js";
import type { Call } from "../../model/call.js";
import type { CommandTable, Run } from "../state/run.js";
import { cmakePathCommand } from "./cmake-path.js";
import { fileCommand } from "./file.js";
import { auxSourceDirectory } from "./file-glob.js";
import { configureFile, makeDirectoryCommand, writeFileCommand } from "./file-write.js";
import { getFilenameComponent } from "./filename-component.js";
import { listCommand } from "./list.js";
import { mathCommand } from "./math.js";
import { separateArguments } from "./separate-arguments.js";
import { stringCommand } from "./string.js";

/** The forerunner of `list(REMOVE_ITEM)`. */
function remove({ values: [name, ...items] }: Call, run: Run): void {
  const list = name === undefined ? undefined : run.get(name);
  if (name === undefined || list === undefined) return;
  const removed = new Set(splitList(items.join(";")));
  const kept = splitList(list).filter((element) => !removed.has(element));
  run.set(name, kept.join(";"));
}

/** The commands that compute with text, lists and paths, or touch files while configuring. */
export const valueCommands: CommandTable = {
  string: stringCommand,
  list: listCommand,
  math: mathCommand,
  cmake_path: cmakePathCommand,
  get_filename_component: getFilenameComponent,
  separate_arguments: separateArguments,
  file: fileCommand,
  configure_file: configureFile,
  aux_source_directory: auxSourceDirectory,
  make_directory: makeDirectoryCommand,
  write_file: writeFileCommand,
  remove,
};
