import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { Command, CommandTable, Run } from "../state/run.js";
import { resultKey, unknownText } from "../values/results.js";
import { flagsAmong, inSource, putProperty, splitArguments, withoutEffect } from "./emulation.js";

const TYPES = ["STATIC", "SHARED", "MODULE", "WIN32", "MACOSX_BUNDLE", "EXCLUDE_FROM_ALL"];
const SIGNATURE = { flags: TYPES.join(" "), multiple: "OPTIONS" };

/** FindCUDA compiles `.cu` files by rules of its own, and gives the target their objects. */
function addTarget(command: string): Command {
  return (call, run) => {
    const [name] = call.args;
    if (!name) return;
    const keywords = new Keywords(splitArguments(call, 1), SIGNATURE);
    const objects = unknownText(resultKey(call, "objects"), "CUDA objects");
    run.emulate(call, command, [name, ...flagsAmong(keywords, ...TYPES), ...keywords.rest, objects]);
    putProperty(run.findTarget(name.value), "LINKER_LANGUAGE", "CXX");
    takeOverSources(call, run);
  };
}

/** A target that lists these files too is not meant to compile them. */
function takeOverSources(call: Call, run: Run): void {
  for (const source of call.args.filter(({ value }) => value.endsWith(".cu"))) {
    run.emulate(call, "set_source_files_properties", [inSource(source, run), "PROPERTIES", "HEADER_FILE_ONLY", "ON"]);
  }
}

function settingUnknown(position: number): Command {
  return (call: Call, run: Run) => {
    const name = call.values[position];
    if (name !== undefined) run.set(name, unknownText(resultKey(call, name), name));
    takeOverSources(call, run);
  };
}

export const cudaCommands: CommandTable = {
  cuda_add_cublas_to_target: withoutEffect,
  cuda_add_cufft_to_target: withoutEffect,
  cuda_add_executable: addTarget("add_executable"),
  cuda_add_library: addTarget("add_library"),
  cuda_compile: settingUnknown(0),
  cuda_compile_cubin: settingUnknown(0),
  cuda_compile_fatbin: settingUnknown(0),
  cuda_compile_ptx: settingUnknown(0),
  cuda_include_directories: withoutEffect,
  cuda_select_nvcc_arch_flags: settingUnknown(0),
  cuda_wrap_srcs: settingUnknown(2),
};
