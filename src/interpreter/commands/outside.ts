import { cmakePkgConfig } from "../modules/pkg-config.js";
import { findCommand } from "../outside/find.js";
import { hostSystemInformation, loadCache, setFirstUnknown, tryCompile, tryRun } from "../outside/probes.js";
import { execProgram, executeProcess } from "../outside/processes.js";
import { findPackage } from "../packages/find-package.js";
import type { CoreCommandTable } from "../state/interpreter.js";
import { createTestSourceList, fltkWrapUi, qtWrapCpp, qtWrapUi } from "./old-generators.js";

/** The built-in commands that ask the machine, or run something on it. */
export const outsideCommands: CoreCommandTable = {
  build_command: setFirstUnknown,
  build_name: setFirstUnknown,
  cmake_host_system_information: hostSystemInformation,
  cmake_pkg_config: cmakePkgConfig,
  create_test_sourcelist: createTestSourceList,
  exec_program: execProgram,
  execute_process: executeProcess,
  find_file: findCommand("file"),
  find_library: findCommand("library"),
  find_package: findPackage,
  find_path: findCommand("path"),
  find_program: findCommand("program"),
  fltk_wrap_ui: fltkWrapUi,
  load_cache: loadCache,
  qt_wrap_cpp: qtWrapCpp,
  qt_wrap_ui: qtWrapUi,
  site_name: setFirstUnknown,
  try_compile: tryCompile,
  try_run: tryRun,
  utility_source: setFirstUnknown,
};
