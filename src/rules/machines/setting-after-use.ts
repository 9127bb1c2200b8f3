import { isOff } from "../../core/truth.js";
import { isStandardModule } from "../../knowledge/cmake-names.js";
import { soleReferenceIn } from "../../parser/references.js";
import { assignmentsOf, callChainOf, callsNamed, isBelow } from "../../queries/code/index.js";
import {
  isReadAfter,
  propertyInitializedBy,
  readsVariable,
  skippedCommandsAfter,
  wouldChange,
} from "../../queries/machines/index.js";
import { isCompiled } from "../../queries/targets/index.js";
import {
  type Call,
  defineLintRule,
  harmless,
  type Model,
  notDoneBy,
  partsOf,
  quote,
  type Report,
} from "../shared/index.js";

interface Setting {
  readonly name: string;
  readonly value: string;
  readonly call: Call;
}

type Lateness = Omit<Report, "at">;

const COMPILER = /^CMAKE_(\w+)_COMPILER$/;
const MAY_CREATE_TARGETS =
  /^(?:add_(?:executable|library|subdirectory)|subdirs|include|fetchcontent_makeavailable|\w+_add_(?:executable|library|\w*module))$/;
/** The commands of CPack's modules append to the configuration file, with the variables of that time. */
const WRITES_FOR_CPACK = /^cpack_/;
const ONLY_FOR_EDITORS = /^CMAKE_(?:FOLDER|(?:VS_)?DEBUGGER_|XCODE_\w*SCHEME|EXPORT_COMPILE_COMMANDS)/;
const ONLY_FOR_IDE_BUILDS = /^CMAKE_(?:VS|XCODE)_/;

export const settingAfterUse = defineLintRule({
  id: "setting-after-use",
  harm: "wrong-value",
  precision: "high",
  summary: "A variable is set after the last command that could act on it.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const [name, assignments] of assignmentsOf(model)) {
      const judge = judgeFor(name);
      if (!judge) continue;
      for (const assignment of assignments) {
        const { call } = assignment;
        const staysHere = !partsOf(call).has("CACHE") || name === "CMAKE_TOOLCHAIN_FILE";
        if (call.isEmulated || !staysHere || partsOf(call).has("PARENT_SCOPE")) continue;
        const setting = { name, call, value: assignment.values.map(({ value }) => value).join(";") };
        const lateness = judge(model, setting);
        if (!lateness || restores(model, setting) || isReadAfter(model, name, call)) continue;
        yield { at: call.args[call.name === "set" ? 0 : 1] ?? call, ...lateness };
      }
    }
  },
});

function judgeFor(name: string): ((model: Model, setting: Setting) => Lateness | undefined) | undefined {
  if (name.startsWith("CPACK_")) return afterCPack;
  if (name === "CMAKE_TOOLCHAIN_FILE" || COMPILER.test(name)) return afterLanguage;
  return propertyInitializedBy(name) ? afterTargets : undefined;
}

/** It puts back a value that was saved from the variable, or that the variable had before. */
function restores(model: Model, { name, value, call }: Setting): boolean {
  const saved = soleReferenceIn(call.node.args[1]?.text ?? "");
  const savings = saved === undefined ? [] : (assignmentsOf(model).get(saved) ?? []);
  if (savings.some((saving) => readsVariable(saving.call.node, name))) return true;
  const earlier = (assignmentsOf(model).get(name) ?? []).filter((each) => each.call.order < call.order);
  return (earlier.length > 0 && isOff(value)) || earlier.some(({ call: { values } }) => values[1] === value);
}

function afterCPack(model: Model, { name, call }: Setting): Lateness | undefined {
  const inclusions = callsNamed(model, "include").filter(({ values }) => /^CPack\w*$/.test(values[0] ?? ""));
  const inclusion = inclusions.findLast(({ values }) => values[0] === "CPack");
  if (!inclusion || inclusions.some(({ order }) => order > call.order)) return undefined;
  const isTaken = model.configuration.calls.some(
    (later) => later.order > call.order && WRITES_FOR_CPACK.test(later.name) && name.includes("COMPONENT"),
  );
  const isCPack = (text = ""): boolean => text.includes("CPack");
  if (isTaken || [...skippedCommandsAfter(model, call)].some(({ args }) => isCPack(args[0]?.text))) return undefined;
  return {
    message: `The package is made without ${quote(name)}, because it is set after include(CPack) has written the settings.`,
    related: [{ at: inclusion, label: "the settings are written here" }],
    help: "Move include(CPack) below the last CPACK_ variable.",
    group: { key: `cpack ${inclusion.node.file.path}`, label: "this comes too late as well" },
  };
}

function afterLanguage(model: Model, { name, value, call }: Setting): Lateness | undefined {
  // A false value names no program or file. It hides the setting from code that tests it.
  if (isOff(value)) return undefined;
  const language = COMPILER.exec(name)?.[1];
  const first = language
    ? model.configuration.languages.find((enabled) => enabled.language === language)?.call
    : callsNamed(model, "project")[0];
  if (!first || first.order > call.order || [...callChainOf(call)].some(({ node }) => node === first.node))
    return undefined;
  // A project below the top one sets these for the builds in which it stands alone.
  const isBeforeOwnProject = callsNamed(model, "project").some(
    ({ directory, order }) => directory === call.directory && order > call.order,
  );
  if (isBeforeOwnProject && first.directory !== call.directory) return undefined;
  return {
    message: language
      ? `This compiler gets the identity and flags of the one that CMake found, because ${quote(name)} is set after ${language} is enabled.`
      : `The toolchain file is never used, because ${quote(name)} is set after project(), which alone reads it.`,
    related: [{ at: first, label: language ? "the compiler is examined here" : "the toolchain is chosen here" }],
    help: `Set it before ${first.name}(), or leave it to a preset or the command line.`,
    group: { key: `compiler ${call.node.file.path}`, label: "this comes too late as well" },
  };
}

function afterTargets(model: Model, { name, value, call }: Setting): Lateness | undefined {
  const { targets, gaps, definedCommands } = model.configuration;
  const property = propertyInitializedBy(name) ?? "";
  const last = targets.findLast(
    (target) => (isCompiled(target) || property === "FOLDER") && isBelow(target.directory, call.directory),
  );
  if (!last || last.call.order > call.order) return undefined;
  const missed = targets.findLast(
    (target) => isBelow(target.directory, call.directory) && wouldChange(model, target, property, value),
  );
  const probes = callsNamed(model, "try_compile", "try_run").some(({ order }) => order > call.order);
  if (!missed || probes) return undefined;
  for (const command of skippedCommandsAfter(model, call))
    if (MAY_CREATE_TARGETS.test(command.name) || definedCommands.has(command.name)) return undefined;
  const unseen = gaps.find(
    (gap) =>
      gap.targets &&
      gap.call &&
      gap.call.name !== "find_package" &&
      !(gap.call.name === "include" && isStandardModule(gap.call.values[0] ?? "")) &&
      gap.call.order > call.order &&
      isBelow(gap.call.directory, call.directory),
  );
  return {
    message: `${quote(missed.name)} is built without ${quote(name)}, because it acts only on targets that are created after it is set.`,
    related: [{ at: missed.call, label: "the target is created here" }],
    about: [`${property} of ${missed.name}`],
    help: `Set it before the targets, or set their property ${property}.`,
    premises: notDoneBy(unseen, "create a target that takes it"),
    harm: {
      needs: ONLY_FOR_IDE_BUILDS.test(name) ? "multi-config" : undefined,
      ...harmless(ONLY_FOR_EDITORS.test(name) && "It changes only what an editor shows."),
    },
    group: { key: `targets ${call.node.file.path}`, label: "this comes too late as well" },
  };
}
