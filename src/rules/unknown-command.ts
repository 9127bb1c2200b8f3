import { lowerCase } from "../core/bytes.js";
import { builtinCommandNames, modulesDefining } from "../core/cmake-names.js";
import { quote } from "../core/display.js";
import { didYouMean } from "../core/suggest.js";
import type { Call } from "../model/call.js";
import { gapCouldDefine, runsForOutsider } from "../model/gaps.js";
import type { Model } from "../model/model.js";
import { concerns, Topic } from "../model/origins.js";
import type { Report } from "../model/report.js";
import { defineRule } from "./rule.js";

/** What project() defines on its way, and no manual lists. */
const INTERNAL_COMMAND =
  /^(?:_+(?:cmake|compiler|linker)_|__(?:linux|windows|apple)_|cmake_record_\w+_compile_features$|cmake_initialize_per_config_variable$|getdefaultwindowsprefixbase$)/;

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
      seen.add(call.name);
      yield { at: call, ...diagnosis(model, call) };
    }
  },
});

/** A test for one command also stands for the others of its package. */
function isTestedFor({ guard }: Call): boolean {
  return concerns(guard, Topic.commandExists);
}

function diagnosis({ configuration, listFiles }: Model, { name }: Call): Omit<Report, "at"> {
  const message = `The command ${quote(name)} is not defined when it is called, so CMake stops.`;
  const definition = listFiles
    .flatMap(({ commands }) => commands)
    .find(
      (node) => (node.name === "function" || node.name === "macro") && lowerCase(node.args[0]?.text ?? "") === name,
    );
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
  const known = [...builtinCommandNames(), ...configuration.definedCommands];
  const meant =
    didYouMean(name, known) ??
    known.find((other) => other === name.replace(/y$/, "ies") || name === other.replace(/y$/, "ies"));
  if (meant) return { message: `${message} Did you mean ${quote(meant)}?`, help: `Write ${quote(meant)}.` };
  return { message, help: "Define the command, or include the file that does, before the call." };
}
