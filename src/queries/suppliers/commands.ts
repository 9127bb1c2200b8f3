import { lowerCase } from "../../core/bytes.js";
import { modulesDefining } from "../../knowledge/cmake-names.js";
import { answeredFromText } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { concerns, guardsOf, Topic } from "../../model/origins.js";
import type { Absence } from "../../model/premises.js";
import type { CommandNode } from "../../parser/syntax.js";
import { codeOf } from "../../parser/words.js";
import { runsByOutsideSwitch, writtenDefinitions } from "../code/index.js";
import { flippedChoicesAt, isSetupFile } from "../configuring/index.js";
import { CMAKE_ITSELF, type Supplier, weak } from "./supplier.js";

/** What project() defines on its way, and no manual lists. */
const INTERNAL_COMMAND =
  /^(?:_+(?:cmake|compiler|linker)_|__(?:linux|windows|apple)_|cmake_record_\w+_compile_features$|cmake_initialize_per_config_variable$|getdefaultwindowsprefixbase$)/;
const CHECK = /^(?:check_|try_(?:compile|run)$)/;

/** What could define a command, apart from the gaps. */
export function* suppliersOfCommand(model: Model, { name, by }: Absence): Generator<Supplier> {
  if (INTERNAL_COMMAND.test(name)) yield CMAKE_ITSELF;
  const definition = writtenDefinitions(model).get(name);
  if (definition && !model.configuration.definedCommands.has(name) && isSetupFile(model, definition.file))
    yield weak("setup", "a toolchain file of the project");
  if (!definition && name.includes("_") && modulesDefining(name).length === 0 && !asksForVersion(model))
    yield weak("setup", "a larger project, which would also ask for a version of CMake,");
  if (!by) return;
  if (concerns(by.guard, Topic.commandExists)) {
    const isTested = [...guardsOf(by.guard)].some(({ values }) => values.some((value) => lowerCase(value) === name));
    yield { source: "code", strength: isTested ? "plain" : "weak", description: "whatever if(COMMAND) tests for" };
  }
  if (comesWithOtherPackage(model, by))
    yield weak("package", "another release of a package that the project looks for");
  if (comesWithItsSwitch(model, by) || comesWithFailedCheck(model, by))
    yield weak("code", "code that runs only where a guess of this configuration is wrong");
}

const asksForVersion = answeredFromText((listFiles) =>
  listFiles.some(({ commands }) => commands.some(({ name }) => name === "cmake_minimum_required")),
);

/** Whether a guess leads to a command that is named after a package, in any release, which the project looks for. */
function comesWithOtherPackage(model: Model, call: Call): boolean {
  const prefix = /^(?:([a-z]{2,})\d+|([a-z]{3,}))_/.exec(call.name)?.slice(1).find(Boolean);
  if (prefix === undefined || flippedChoicesAt(model, { call }).every(({ isDeclared }) => isDeclared)) return false;
  const findsIt = ({ name, args }: CommandNode): boolean =>
    name === "find_package" && lowerCase(args[0]?.text ?? "").startsWith(prefix);
  return model.listFiles.some(({ commands }) => commands.some(findsIt));
}

/**
 * Whether the variable that leads to the call is set by the very code that defines the command: a module that it is
 * named after, or a file of the project that has not run. That it was set without that code is only a guess.
 */
function comesWithItsSwitch(model: Model, call: Call): boolean {
  const file = writtenDefinitions(model).get(call.name)?.file;
  const isUnrun = file !== undefined && !model.configuration.calls.some(({ node }) => node.file === file);
  const prefix = call.name.replace(/_.*/, "");
  const isSwitch = (name: string): boolean =>
    isUnrun
      ? new RegExp(`\\bset\\s*\\(\\s*${name}\\s`, "i").test(codeOf(file)) ||
        (/_FOUND$/.test(name) && /\/Find/.test(file.path))
      : modulesDefining(call.name).length > 0 && lowerCase(name).startsWith(`${prefix}_`);
  const isAssumed = concerns(call.guard, Topic.unknown) || runsByOutsideSwitch(model.configuration, call);
  const tested = [...guardsOf(call.guard)].flatMap(({ node }) => node.args.map(({ text }) => text));
  return isAssumed && tested.some((name) => /^\w+$/.test(name) && isSwitch(name));
}

/**
 * Whether a loop that has made checks by then includes the command's module on some turn. The model lets every check
 * pass, but of a series, such as one for each instruction set, some fail on every machine.
 */
function comesWithFailedCheck({ configuration, listFiles }: Model, call: Call): boolean {
  const modules = modulesDefining(call.name);
  if (modules.length === 0) return false;
  const includesModule = ({ name, args }: CommandNode): boolean =>
    name === "include" && modules.includes(args[0]?.text ?? "");
  const loops = listFiles.flatMap(({ commands }) => loopsIn(commands)).filter((body) => body.some(includesModule));
  const inLoops = new Set(loops.flat());
  const isInLoop = (each: Call | undefined): boolean =>
    each !== undefined && (inLoops.has(each.node) || isInLoop(each.caller));
  return configuration.calls.some((each) => each.order < call.order && CHECK.test(each.name) && isInLoop(each));
}

function loopsIn(commands: readonly CommandNode[]): CommandNode[][] {
  const loops: CommandNode[][] = [];
  let [depth, start] = [0, 0];
  for (const [at, { name }] of commands.entries()) {
    if (name === "foreach" && depth++ === 0) start = at;
    if (name === "endforeach" && --depth === 0) loops.push(commands.slice(start, at));
  }
  return loops;
}
