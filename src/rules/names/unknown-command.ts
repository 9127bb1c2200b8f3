import { didYouMean } from "../../core/suggest.js";
import { differInNumber } from "../../core/typing-errors.js";
import { builtinCommandNames, modulesDefining } from "../../knowledge/cmake-names.js";
import { writtenDefinitions } from "../../queries/code/index.js";
import { isSupplied } from "../../queries/suppliers/index.js";
import {
  type Absence,
  answeredPer,
  defineLintRule,
  type Model,
  oneForEachName,
  quote,
  REFUSED,
  type Report,
} from "../shared/index.js";

export const unknownCommand = defineLintRule({
  id: "unknown-command",
  harm: "stops",
  precision: "high",
  summary: "A command is called that is not defined by then.",
  evidence: "project",
  shownBy: REFUSED,
  alsoJudgesSweep: true,

  check: (model) => oneForEachName(model, undefinedCalls(model)),
});

function* undefinedCalls(model: Model): Generator<readonly [string, Report]> {
  for (const refusal of model.configuration.refusals) {
    if (refusal.kind !== "unknown-command" || refusal.at.isEmulated) continue;
    const { at } = refusal;
    const absence: Absence = {
      kind: "absent",
      what: "command",
      name: at.name,
      by: at,
      meant: meantBy(model, at.name),
    };
    if (isSupplied(model, absence)) continue;
    const group = { key: at.name, label: "it is called here too" };
    yield [at.name, { at, ...diagnosis(model, absence), premises: [absence], group }];
  }
}

/** A name that some file or module defines is spelled as it should be. */
const meantBy = answeredPer((model, name: string): string | undefined => {
  if (writtenDefinitions(model).has(name) || modulesDefining(name).length > 0) return undefined;
  const known = [...builtinCommandNames(), ...model.configuration.definedCommands, ...writtenDefinitions(model).keys()];
  const meant =
    didYouMean(name, known) ??
    known.find((other) => other === name.replace(/y$/, "ies") || name === other.replace(/y$/, "ies"));
  return meant === undefined || differInNumber(name, meant) ? undefined : meant;
});

function diagnosis(model: Model, { name, meant }: Absence): Omit<Report, "at"> {
  const message = `CMake stops: the command ${quote(name)} is not defined when it is called.`;
  const definition = writtenDefinitions(model).get(name);
  if (definition) {
    const related = [{ at: { span: definition, call: undefined }, label: "this definition has not run by then" }];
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
  if (meant) return { message: `${message} Did you mean ${quote(meant)}?`, help: `Write ${quote(meant)}.` };
  return { message, help: "Define the command, or include the file that does, before the call." };
}
