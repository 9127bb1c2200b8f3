import { lowerCase } from "../../core/bytes.js";
import { asHole, hasHole } from "../../core/holes.js";
import { nameOf, resolve } from "../../core/paths.js";
import type { Argument } from "../../model/call.js";
import type { Content } from "../build-tree.js";
import { recordAccess } from "../commands/file-access.js";
import type { Run } from "../run.js";
import { applyUnknownProgram } from "./unknown-programs.js";

const ONLY_ASKS =
  /^(?:uname|hostname|whoami|id|date|echo|printf|cat|head|tail|grep|egrep|cut|tr|wc|sort|ls|pwd|which|where|test|true|false|nproc|getconf|sysctl|sw_vers|lsb_release|xcode-select|ldd|otool|nm|readelf|file|stat|readlink|realpath|dirname|basename|cygpath|dpkg|dpkg-architecture|rpm|brew|vswhere|svnversion|chmod|pkgconf|(?:md5|sha\d+)sum|.*-config)$/;
const QUESTION_FLAG = /^(?:--?version|-dump\w+|--?print-[\w=.+-]+|--show-sdk-[\w-]+|--help|-query)$/;
const VERSION_CONTROL = /^(?:git|hg|svn)$/;
const CHANGES_WORK_TREE =
  /^(?:clone|checkout|co|switch|restore|reset|pull|apply|am|update|archive|export|worktree|lfs)$/;
const INTERPRETER = /^(?:python[\d.]*|perl|ruby|node)$/;
const WRITES_FILES =
  /open\s*\(|mkdir|makedirs|shutil|subprocess|system|write_|writeFile|generate|(?<!\bre\.)compile|extract/;
const SUB_BUILD_FOLDER = /\b(?:(?:SOURCE|BINARY|INSTALL|DOWNLOAD)_DIR|PREFIX)\s+"?([^\s")]+)/g;
const QUIET_TOOLS = /^(?:echo|echo_append|cat|true|false|sleep|capabilities|environment|compare_files|\w+sum)$/;

/** Changes the virtual tree as running a command line in `folder` would. */
export function applyEffects(words: readonly Argument[], folder: string, run: Run): void {
  const [program, ...rest] = words;
  if (!program) return;
  const name = programName(program.value);
  const values = rest.map(({ value }) => value);
  if (name === "cmake" && values[0] === "-E") applyCMakeTool(values[1] ?? "", rest.slice(2), folder, run);
  else if (mayWrite(name, values, folder, run)) applyUnknownProgram(words, folder, run);
  if (name === "cmake" && values[0] === "--build")
    for (const path of foldersOfSubBuild(resolve(folder, values[1] ?? "."), run))
      run.files.markUnknown(resolve(folder, path));
}

/**
 * Without a working directory a program runs where CMake was started, which after `cmake -B build` is the top source
 * folder. What it clones or unpacks turns up there, named after its address or archive.
 */
export function applyEffectsAtStart([program, ...rest]: readonly Argument[], run: Run): void {
  const { root } = run.configuration;
  const values = rest.map(({ value }) => value);
  if (!program || !mayWrite(programName(program.value), values, root, run)) return;
  for (const value of values) {
    const name = nameOf(value).replace(/(?:\.tar)?\.(?:git|zip|tar|t?gz|xz|bz2|7z)$/, "");
    const isFetched = name !== nameOf(value) || value.includes("://") || values.includes("clone");
    if (isFetched && /^\w[\w.+-]*$/.test(name) && run.files.kind(`${root}/${name}`) === "missing")
      run.files.markUnknown(`${root}/${name}`);
  }
}

/** The folders that a project which was written only to download or build another one fills. */
function foldersOfSubBuild(folder: string, run: Run): string[] {
  const content = run.files.read(`${folder}/CMakeLists.txt`);
  return content.status === "read" ? [...content.text.matchAll(SUB_BUILD_FOLDER)].map(([, path = ""]) => path) : [];
}

export function writeFile(path: string, argument: Argument, run: Run, content?: Content): void {
  run.files.write(path, content);
  recordAccess(run, "write", path, argument);
}

function programName(program: string): string {
  return lowerCase(nameOf(asHole(program)?.programs?.[0] ?? program)).replace(/\.exe$/, "");
}

function mayWrite(program: string, values: readonly string[], folder: string, run: Run): boolean {
  if (ONLY_ASKS.test(program) || values.some((value) => QUESTION_FLAG.test(value))) return false;
  if (VERSION_CONTROL.test(program)) {
    // The submodules that .gitmodules lists are unknown already.
    if (values.includes("submodule")) return run.files.kind(`${folder}/.gitmodules`) !== "file";
    return values.some((value) => CHANGES_WORK_TREE.test(value));
  }
  const isOneLiner = INTERPRETER.test(program) && (values[0] === "-c" || values[0] === "-e");
  return !isOneLiner || WRITES_FILES.test(values.join(" "));
}

function applyCMakeTool(tool: string, args: readonly Argument[], folder: string, run: Run): void {
  const operands = args.filter(({ value }) => !value.startsWith("-"));
  const pathOf = ({ value }: Argument): string => resolve(folder, value);
  const last = operands.at(-1);
  if (!last || QUIET_TOOLS.test(tool)) return;
  switch (tool) {
    case "env":
    case "time":
      applyEffects(args.slice(args.findIndex(({ value }) => !/^-|=/.test(value))), folder, run);
      break;
    case "chdir":
      applyEffects(args.slice(1), pathOf(args[0] ?? last), run);
      break;
    case "make_directory":
      for (const operand of operands) {
        run.files.makeDirectory(pathOf(operand));
        recordAccess(run, "make-directory", pathOf(operand), operand);
      }
      break;
    case "touch":
      for (const operand of operands) {
        if (run.files.kind(pathOf(operand)) !== "file") writeFile(pathOf(operand), operand, run, "");
      }
      break;
    case "rm":
    case "remove":
    case "remove_directory":
      for (const operand of operands) {
        run.files.remove(pathOf(operand));
        recordAccess(run, "remove", pathOf(operand), operand);
      }
      break;
    case "copy":
    case "copy_if_different":
    case "copy_if_newer":
      if (args[0]?.value === "-t") copyFiles(operands.slice(1), operands[0] ?? last, folder, run);
      else copyFiles(operands.slice(0, -1), last, folder, run);
      break;
    case "copy_directory":
    case "copy_directory_if_different":
    case "copy_directory_if_newer":
      run.files.makeDirectory(pathOf(last));
      recordAccess(run, "make-directory", pathOf(last), last);
      run.files.markUnknown(pathOf(last));
      break;
    case "rename":
    case "create_symlink":
    case "create_hardlink":
      run.files.markUnknown(pathOf(last));
      break;
    default:
      run.files.markUnknown(folder);
  }
}

function copyFiles(sources: readonly Argument[], destination: Argument, folder: string, run: Run): void {
  const target = resolve(folder, destination.value);
  const isFolder = sources.length > 1 || destination.value.endsWith("/") || run.files.kind(target) === "directory";
  for (const source of sources) {
    const from = resolve(folder, source.value);
    const content = run.files.read(from);
    recordAccess(run, "read", from, source);
    if (isFolder && hasHole(nameOf(from))) run.files.markUnknown(target);
    else {
      const text = content.status === "read" ? content.text : undefined;
      writeFile(isFolder ? `${target}/${nameOf(from)}` : target, destination, run, text);
    }
  }
}
