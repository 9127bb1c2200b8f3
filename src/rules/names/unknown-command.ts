import { lowerCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { didYouMean } from "../../core/suggest.js";
import { builtinCommandNames, modulesDefining } from "../../knowledge/cmake-names.js";
import { answeredFromText } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { concerns, guardsOf, Topic } from "../../model/origins.js";
import type { Report } from "../../model/report.js";
import type { CommandNode, ListFile } from "../../parser/syntax.js";
import { flippedChoicesAt } from "../../queries/configuring/flipped-choices.js";
import { isSetupFile } from "../../queries/configuring/outside-setup.js";
import { gapCouldDefine, runsForOutsider } from "../../queries/gaps.js";
import { defineRule } from "../rule.js";

/** What project() defines on its way, and no manual lists. */
const INTERNAL_COMMAND =
  /^(?:_+(?:cmake|compiler|linker)_|__(?:linux|windows|apple)_|cmake_record_\w+_compile_features$|cmake_initialize_per_config_variable$|getdefaultwindowsprefixbase$)/;
const CHECK = /^(?:check_|try_(?:compile|run)$)/;

export const unknownCommand = defineRule({
  id: "unknown-command",
  severity: "error",
  precision: "high",
  summary: "A command is called that is not defined by then.",
  evidence: "project",

  *check(model) {
    const { configuration } = model;
    const seen = new Set<string>();
    for (const refusal of configuration.refusals) {
      if (refusal.kind !== "unknown-command" || seen.has(refusal.at.name)) continue;
      const call = refusal.at;
      if (call.isEmulated || isTestedFor(call) || gapCouldDefine(configuration, "commands", call.name, call)) continue;
      if (INTERNAL_COMMAND.test(call.name)) continue;
      const isKnownName = modulesDefining(call.name).length > 0 || didYouMean(call.name, builtinCommandNames());
      if (!isKnownName && runsForOutsider(configuration, call)) continue;
      if (!isKnownName && isPartOfLargerProject(model, call)) continue;
      if (comesWithOtherPackage(model, call) || comesWithItsSwitch(model, call)) continue;
      if (comesWithFailedCheck(model, call)) continue;
      const definition = definitionOf(model, call.name);
      if (definition && !configuration.definedCommands.has(call.name) && isSetupFile(model, definition.file)) continue;
      seen.add(call.name);
      yield { at: call, ...diagnosis(model, call) };
    }
  },
});

/** A test for one command also stands for the others of its package. */
function isTestedFor({ guard }: Call): boolean {
  return concerns(guard, Topic.commandExists);
}

const definitions = answeredFromText((listFiles) =>
  listFiles.flatMap(({ commands }) => commands.filter(({ name }) => name === "function" || name === "macro")),
);

function definitionOf(model: Model, name: string): CommandNode | undefined {
  return definitions(model).find(({ args }) => lowerCase(args[0]?.text ?? "") === name);
}

/** A tree that asks for no version of CMake and defines no such command was cut out of one that does both. */
function isPartOfLargerProject(model: Model, { name }: Call): boolean {
  const asksForVersion = ({ commands }: ListFile): boolean =>
    commands.some((node) => node.name === "cmake_minimum_required");
  return name.includes("_") && !model.listFiles.some(asksForVersion) && !definitionOf(model, name);
}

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
  const file = definitionOf(model, call.name)?.file;
  const isUnrun = file !== undefined && !model.configuration.calls.some(({ node }) => node.file === file);
  const prefix = call.name.replace(/_.*/, "");
  const isSwitch = (name: string): boolean =>
    isUnrun
      ? new RegExp(`\\bset\\s*\\(\\s*${name}\\s`, "i").test(file.text) ||
        (/_FOUND$/.test(name) && /\/Find/.test(file.path))
      : modulesDefining(call.name).length > 0 && lowerCase(name).startsWith(`${prefix}_`);
  const isAssumed = concerns(call.guard, Topic.unknown) || runsForOutsider(model.configuration, call);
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

function diagnosis(model: Model, { name }: Call): Omit<Report, "at"> {
  const message = `The command ${quote(name)} is not defined when it is called, so CMake stops.`;
  const definition = definitionOf(model, name);
  if (definition?.args[0]) {
    const related = [
      { at: { span: definition.args[0], call: undefined }, label: "this definition has not run by then" },
    ];
    return { message, related, help: "Define the command, or include its file, before the call." };
  }
  const [module] = modulesDefining(name);
  if (module) {
    const isPackage = module.startsWith("Find") && !module.startsWith("FindPackage");
    return {
      message,
      help: `Add ${isPackage ? `find_package(${module.slice(4)})` : `include(${module})`} before the call.`,
    };
  }
  const known = [...builtinCommandNames(), ...model.configuration.definedCommands];
  const meant =
    didYouMean(name, known) ??
    known.find((other) => other === name.replace(/y$/, "ies") || name === other.replace(/y$/, "ies"));
  if (meant) return { message: `${message} Did you mean ${quote(meant)}?`, help: `Write ${quote(meant)}.` };
  return { message, help: "Define the command, or include the file that does, before the call." };
}
