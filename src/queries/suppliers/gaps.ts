import { lowerCase } from "../../core/bytes.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { isWithin, nameOf } from "../../core/paths.js";
import { isTypingError } from "../../core/typing-errors.js";
import type { Call } from "../../model/call.js";
import type { Gap } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { idOfLack, packageChoice } from "../../model/origins.js";
import type { Absence } from "../../model/premises.js";
import { writtenTargetNames } from "../code/index.js";
import { isEvidentTypo, type Supplier } from "./supplier.js";

type Strength = Supplier["strength"] | undefined;

const BRINGS_PACKAGE = /^(?:find_package|find_dependency|pkg_|fetchcontent_)/;
const RUNS_PROGRAM = /^(?:execute_process|exec_program)$/;
const BRINGS_CODE = /^(?:include|add_subdirectory)$/;
const GENERIC_WORD = /^(?:add|check|cmake|find|generate|get|install|set|target|test)$/;
const SHORTEST_STEM = 3;

export function sourceOf({ call }: Gap): Supplier["source"] {
  if (!call) return "setup";
  return BRINGS_PACKAGE.test(call.name) ? "package" : RUNS_PROGRAM.test(call.name) ? "program" : "code";
}

function firstWordOf(name: string): string {
  return /[a-z]*/.exec(lowerCase(name).replace(/^(?:_+|lib|unofficial\W+)/, ""))?.[0] ?? "";
}

/** As `ament_package` does that of `ament_cmake`, `Vulkan::Headers` that of `VulkanHeaders`, or `opus` that of `deps/opus`. */
function carriesNameOfGap(name: string, { name: command, values }: Call): boolean {
  if (lowerCase(name).startsWith(`${lowerCase(values[0] ?? "")}::`)) return true;
  const word = firstWordOf(name);
  if (word.length < SHORTEST_STEM || GENERIC_WORD.test(word)) return false;
  const owners = command === "fetchcontent_makeavailable" ? values : values.slice(0, 1);
  return owners.some((owner) => firstWordOf(nameOf(owner)).startsWith(word));
}

/** CMake refuses such a call for an imported target. */
function needsBuiltTarget({ name, by }: Absence): boolean {
  if (!by || by.values[0] !== name || name.includes("::")) return false;
  return by.name.startsWith("target_") && !by.values.includes("INTERFACE");
}

/** An SDK that is loaded as a package is another matter: it makes the targets that the project then fills. */
function onlyImports({ configuration }: Model, { call, variables }: Gap): boolean {
  if (call?.name !== "find_package" || variables === true) return false;
  const isAfterProject = configuration.languages.some((language) => language.call.order < call.order);
  return isAfterProject && configuration.targets.some(({ isImported, type }) => !isImported && type !== "UTILITY");
}

function strengthForName(model: Model, gap: Gap, absence: Absence, supply: Gap["commands"]): Strength {
  if (!supply) return undefined;
  const { what, name, meant = "" } = absence;
  const { call } = gap;
  if (supply !== true) {
    const prefix = supply.find((each) => lowerCase(name).startsWith(each));
    if (prefix === undefined) return undefined;
    const isProjectsPrefixToo =
      call && isTypingError(name, meant) && !name.includes("::") && lowerCase(meant).startsWith(prefix);
    return isProjectsPrefixToo || prefix === "" ? "weak" : "plain";
  }
  if (!call) return "weak";
  if (sourceOf(gap) !== "package" && !BRINGS_CODE.test(call.name))
    return what !== "command" && call.values.includes(name) ? "plain" : "weak";
  if (what === "target" && needsBuiltTarget(absence) && onlyImports(model, gap)) return undefined;
  const isTypo = isEvidentTypo(absence) && !name.includes("::");
  if (!isTypo && carriesNameOfGap(name, call)) return "plain";
  return what === "target" && call.name !== "add_subdirectory" && isNoPackagesTarget(model, absence)
    ? undefined
    : "weak";
}

/** A target that the project makes elsewhere or in other letter case, or one of a package that this run lacks. */
function isNoPackagesTarget(model: Model, { name, meant }: Absence): boolean {
  if (!name.includes("::")) return writtenTargetNames(model).has(name);
  if (meant !== undefined && lowerCase(meant) === lowerCase(name)) return true;
  return model.configuration.flips.has(idOfLack(packageChoice(name.slice(0, name.indexOf("::")))));
}

function strengthForFile({ call, paths }: Gap, path: string): Strength {
  if (!paths || (paths !== true && !paths.some((within) => isWithin(path, within)))) return undefined;
  return call?.values.some((value) => nameOf(value) === nameOf(path)) ? "strong" : "weak";
}

/** The gaps that could supply it in time. */
export function* gapsSupplying(model: Model, absence: Absence): Generator<Supplier> {
  const { what, name, by, isDueAtEnd } = absence;
  const { gaps } = model.configuration;
  spend(gaps.length / PER_COMMAND.comparisons);
  for (const gap of gaps) {
    if (by && !isDueAtEnd && gap.call && gap.call.order >= by.order) continue;
    const strength =
      what === "file" ? strengthForFile(gap, name) : strengthForName(model, gap, absence, gap[`${what}s`]);
    if (strength) yield { source: sourceOf(gap), strength, description: gap.description, at: gap.call };
  }
}
