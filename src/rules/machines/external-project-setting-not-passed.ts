import type { Fix } from "../../core/findings.js";
import { fixOf, isAsWritten } from "../../edits/edits.js";
import { addToKeyword } from "../../edits/keywords.js";
import {
  addingCallOf,
  commandsOfExternal,
  externalProjects,
  externalSetting,
  librariesTakenFrom,
} from "../../graph/index.js";
import type { CommandNode } from "../../parser/syntax.js";
import { assignmentsOf, callsNamed } from "../../queries/code/index.js";
import { readsVariable } from "../../queries/machines/index.js";
import {
  type Call,
  defineLintRule,
  doubtIf,
  hasUnknownLength,
  type Model,
  nameOf,
  originsOf,
  type PathUse,
  type Premise,
  parentOf,
  quote,
  type Report,
  type Target,
  Topic,
  unknownIf,
} from "../shared/index.js";

interface Nested {
  readonly model: Model;
  readonly target: Target;
  /** All that it is configured with. */
  readonly given: string;
  readonly libraries: readonly [PathUse, ...PathUse[]];
  /** Its own code, where that can be seen. */
  readonly commands: readonly CommandNode[] | undefined;
}

interface Omission {
  readonly variable: string;
  readonly value: string;
  readonly outcome: string;
  readonly library: PathUse;
  /** Whether the claim rests on what the other project's code does. */
  readonly needsCode: boolean;
}

const ARGUMENT_KEYWORDS = [
  "CMAKE_ARGS",
  "CMAKE_CACHE_ARGS",
  "CMAKE_CACHE_DEFAULT_ARGS",
  "CONFIGURE_COMMAND",
  "CMAKE_COMMAND",
];
const NAMES_TOOLCHAIN = /CMAKE_TOOLCHAIN_FILE|--toolchain|CMAKE_SYSTEM_NAME|CMAKE_\w+_COMPILER\b|\b(?:CC|CXX)=/;
const CONFIGURES = /^[^;]*cmake(?:;(?!-E|-P|--build|--install)|$)/;
const BRINGS_SETTINGS = /(?:^|;)(?:-C|--preset)/;

export const externalProjectSettingNotPassed = defineLintRule({
  id: "external-project-setting-not-passed",
  harm: "wrong-value",
  precision: "high",
  summary: "The build relies on a toolchain, library folder or build type that its ExternalProject is not given.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const target of externalProjects(model)) {
      const ownCommand = externalSetting(target, "CONFIGURE_COMMAND");
      if (ownCommand !== undefined && !CONFIGURES.test(ownCommand)) continue;
      // A project of which the build takes no library is a tool for the host.
      const [first, ...others] = librariesTakenFrom(model, target);
      if (!first) continue;
      const given = settingsGivenTo(target).join(";");
      const commands = commandsOfExternal(model, target);
      const nested: Nested = { model, target, given, libraries: [first, ...others], commands };
      const omissions = [toolchain(nested), libraryFolder(nested), buildType(nested)].filter((each) => !!each);
      const omission = omissions.find(({ needsCode }) => commands || !needsCode) ?? omissions[0];
      if (omission) yield reportOn(nested, omission);
    }
  },
});

/** An added step that runs CMake may configure the project again. */
function settingsGivenTo(target: Target): string[] {
  const added = (target.externalProject?.steps ?? [])
    .flatMap(({ commands }) => commands)
    .map(({ words }) => words.map(({ value }) => value).join(";"));
  return [
    ...ARGUMENT_KEYWORDS.flatMap((keyword) => externalSetting(target, keyword) ?? []),
    ...added.filter((line) => CONFIGURES.test(line)),
  ];
}

function sets(commands: readonly CommandNode[] | undefined, variable: string): boolean {
  return commands?.some(({ name, args }) => name === "set" && args[0]?.text === variable) ?? false;
}

function toolchain({ model, given, libraries: [library], commands }: Nested): Omission | undefined {
  const variable = "CMAKE_TOOLCHAIN_FILE";
  if (!model.configuration.cross?.toolchainFile || NAMES_TOOLCHAIN.test(given) || sets(commands, variable))
    return undefined;
  const outcome = `A cross build gets ${quote(nameOf(library.path))} built for the host`;
  return { variable, value: `\${${variable}}`, outcome, library, needsCode: false };
}

function libraryFolder({ model, target, given, libraries, commands }: Nested): Omission | undefined {
  const variable = "CMAKE_INSTALL_LIBDIR";
  const prefix = target.externalProject?.installPrefix ?? target.externalProject?.installDirectory ?? "";
  const library = libraries.find(({ path }) => [`${prefix}/lib`, `${prefix}/lib64`].includes(parentOf(path)));
  if (!library || given.includes(variable) || sets(commands, variable)) return undefined;
  const takesDefault = ({ name, args }: CommandNode): boolean =>
    name === "install" &&
    args.some(({ text }) => text === "TARGETS" || text === "LIB") &&
    !args.some(({ text }) => text === "DESTINATION");
  const usesFolder =
    !commands ||
    (commands.some(({ name, args }) => name === "include" && args[0]?.text === "GNUInstallDirs") &&
      commands.some(
        (command) => takesDefault(command) || (command.name === "install" && readsVariable(command, variable)),
      ));
  if (!usesFolder) return undefined;
  const spellsPath = ({ node, values }: Call): boolean =>
    readsVariable(node, variable) && values.some((word) => word.includes(parentOf(library.path)));
  const isVariable = library.argument.node.text.includes(variable) || callsNamed(model, "set").some(spellsPath);
  const value = isVariable ? `\${${variable}}` : nameOf(parentOf(library.path));
  const outcome = `The build misses ${quote(nameOf(library.path))} on systems whose library folder is not ${quote(value)}`;
  return { variable, value, outcome, library, needsCode: true };
}

function buildType({ model, given, libraries, commands }: Nested): Omission | undefined {
  const variable = "CMAKE_BUILD_TYPE";
  if (given.includes(variable) || sets(commands, variable)) return undefined;
  const typed = libraries.find(
    ({ argument: { origin, node } }) =>
      /CMAKE_BUILD_TYPE|\$<CONFIG/.test(node.text) || !originsOf(origin, Topic.buildType, 200).next().done,
  );
  const isRead = commands?.some(
    (command) =>
      readsVariable(command, variable) || command.args.some(({ text }) => /\$<CONFIG|DEBUG_POSTFIX/.test(text)),
  );
  if (isRead === false || (!typed && !(isRead && assignmentsOf(model).has(variable)))) return undefined;
  const library = typed ?? libraries[0];
  const outcome = `${quote(nameOf(library.path))} is built with no build type`;
  return { variable, value: `\${${variable}}`, outcome, library, needsCode: true };
}

function guessesOn({ given, commands }: Nested, { needsCode, variable }: Omission): Premise[] {
  const isUnseen = BRINGS_SETTINGS.test(given) || (needsCode && !commands);
  const hasOpenWord = given.split(";").some((word) => hasUnknownLength(word.charAt(0)));
  return [
    ...unknownIf(hasOpenWord, "list"),
    ...doubtIf(isUnseen, "unseen-code", `Its downloaded code, preset or initial cache may set or ignore ${variable}.`),
  ];
}

function reportOn(nested: Nested, omission: Omission): Report {
  const { target } = nested;
  const { variable, value, outcome, library } = omission;
  return {
    at: target.nameArgument,
    message: `${outcome}, because ${variable} is not passed to the external project ${quote(target.name)}.`,
    related: [{ at: library.argument, label: "the build takes the library here" }],
    help: `Add -D${variable}=${value} to CMAKE_ARGS.`,
    harm: { in: [target] },
    premises: guessesOn(nested, omission),
    fix: passOn(nested, omission),
  };
}

function passOn({ model, target }: Nested, { variable, value }: Omission): Fix | undefined {
  const call = addingCallOf(model, target);
  const { node } = call;
  const isPlain = node.args.some(({ text }) => text === "CMAKE_ARGS") && !externalSetting(target, "CONFIGURE_COMMAND");
  if (!isPlain || !isAsWritten(call)) return undefined;
  const type = variable === "CMAKE_INSTALL_LIBDIR" ? ":PATH" : "";
  return fixOf(`Pass ${variable} on`, addToKeyword(call, "CMAKE_ARGS", [`-D${variable}${type}=${value}`]));
}
