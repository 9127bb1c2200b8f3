import { exportsOf, includeDestinationsOf, installRulesOf, pathsInstalledBy } from "../../../queries/install/index.js";
import { type Argument, harmless, type InstallRule, isAbsolute, type Model, quote } from "../../shared/index.js";
import { exportProblems, isExported } from "./exports.js";
import { fileSetProblems } from "./file-sets.js";
import { ignored, type Problem, refused, withPlace } from "./problem.js";
import { unknownTests } from "./tests.js";

const KIND_OF_FILE = /^(?:ARCHIVE|LIBRARY|RUNTIME|OBJECTS|FRAMEWORK|BUNDLE|P\w+_HEADER|RESOURCE|FILE_SET)$/;
const OPTION_OF_TARGETS =
  /^(?:COMPONENT|CONFIGURATIONS|DESTINATION|EXCLUDE_FROM_ALL|EXPORT|NAMELINK_\w+|OPTIONAL|PERMISSIONS)$/;
const OPTION_OF_ALL_FILES = /^(?:DESTINATION|TYPE|OPTIONAL|MESSAGE_NEVER|FILES_MATCHING|COMPONENT|CONFIGURATIONS)$/;

/** Options that are meant for INCLUDES, or for no kind of file that CMake has, would have applied to no file. */
function isForNoFiles({ parts, call }: InstallRule, word: Argument): boolean {
  const index = call.args.indexOf(word);
  if (word.value === "DESTINATION") return /^[A-Z_]+$/.test(call.values[index - 1] ?? "");
  return parts.groups.some(({ keyword }) => KIND_OF_FILE.test(keyword.value) && call.args.indexOf(keyword) < index);
}

function* swallowedWords(model: Model, rule: InstallRule): Generator<Problem> {
  const words = includeDestinationsOf(rule).filter(
    (each) => OPTION_OF_TARGETS.test(each.value) && each.node.style === "unquoted",
  );
  const [word] = words;
  if (!word) return;
  const message = `${word.value} becomes an include directory, because INCLUDES DESTINATION takes every word after it for a folder.`;
  const help = `Put ${word.value} before INCLUDES DESTINATION, with the files that it is for.`;
  const isIdle = !isExported(model, rule) && words.every((each) => each.value !== "EXPORT" && isForNoFiles(rule, each));
  const harm = harmless(isIdle && "The option is for no file, and no export that would get the folders is written.");
  yield { ...ignored(word, message, help), harm };
}

function* targetOptionProblems(rule: InstallRule): Generator<Problem> {
  const swallowed = includeDestinationsOf(rule);
  let kind = "";
  for (const { keyword } of rule.parts.groups) {
    const { value } = keyword;
    if (KIND_OF_FILE.test(value)) kind = value;
    // From CMake 3.27 an ARCHIVE group may have them too, for the import files of macOS.
    if (value.startsWith("NAMELINK_") && kind !== "LIBRARY" && kind !== "ARCHIVE" && !swallowed.includes(keyword))
      yield refused(
        keyword,
        `install(TARGETS) accepts ${value} only after LIBRARY.`,
        "Move it into the LIBRARY group.",
      );
    if (value === "RUNTIME_DEPENDENCIES" && rule.parts.has("RUNTIME_DEPENDENCY_SET")) {
      const message = "install(TARGETS) takes either RUNTIME_DEPENDENCIES or RUNTIME_DEPENDENCY_SET, not both.";
      yield refused(keyword, message, "Remove one of them.");
    }
  }
}

function* directoryOptionProblems({ parts: { groups: clauses } }: InstallRule): Generator<Problem> {
  const match = clauses.findIndex(({ keyword }) => keyword.value === "PATTERN" || keyword.value === "REGEX");
  const late =
    match < 0 ? undefined : clauses.slice(match).find(({ keyword }) => OPTION_OF_ALL_FILES.test(keyword.value));
  if (!late) return;
  const { keyword } = late;
  const message = `install(DIRECTORY) does not accept ${keyword.value} after PATTERN or REGEX.`;
  yield refused(keyword, message, `Put ${keyword.value} before the first of them.`);
}

function* installedBuildExports(model: Model, rule: InstallRule): Generator<Problem> {
  const written = exportsOf(model).filter(({ isInstalled, call }) => !isInstalled && call.order < rule.call.order);
  if (written.length === 0 || !rule.call.policies.isNew("CMP0062")) return;
  for (const { path, argument } of pathsInstalledBy(model, rule)) {
    const source = written.find((each) => each.path === path);
    if (!source) continue;
    const message = `${quote(path)} is written by export() and names paths of the build tree, so it cannot be installed.`;
    yield withPlace(
      refused(argument, message, "Install the targets' file with install(EXPORT)."),
      source.call,
      "it is written here",
    );
  }
}

/** The destinations that the project itself has told CMake to refuse. */
function forbiddenDestinations({ configuration }: Model): (rule: InstallRule) => readonly Argument[] {
  const settings = configuration.calls.filter(
    ({ name, values }) => name === "cmake_diagnostic" && values[1] === "CMD_INSTALL_ABSOLUTE_DESTINATION",
  );
  return ({ call, destinations }) => {
    const setting = settings.findLast(({ order, directory }) => order < call.order && directory === call.directory);
    return setting?.values[2]?.endsWith("_ERROR") ? destinations.filter(({ value }) => isAbsolute(value)) : [];
  };
}

function* installRuleProblems(model: Model): Generator<Problem> {
  const rules = installRulesOf(model);
  if (rules.length === 0) return;
  const forbiddenIn = forbiddenDestinations(model);
  for (const rule of rules) {
    if (rule.kind === "TARGETS") yield* swallowedWords(model, rule);
    if (rule.isOpen) continue;
    if (rule.kind === "TARGETS") yield* targetOptionProblems(rule);
    if (rule.kind === "DIRECTORY") yield* directoryOptionProblems(rule);
    if (rule.kind === "FILES") yield* installedBuildExports(model, rule);
    for (const at of forbiddenIn(rule)) {
      const message = `${quote(at.value)} is an absolute destination, which the project has made an error.`;
      yield refused(at, message, "Give a folder relative to the prefix.");
    }
  }
}

/** What is wrong with install rules, exports, file sets and tests, in the light of the other calls. */
export function* installationProblems(model: Model): Generator<Problem> {
  if (model.configuration.kind === "sweep") return;
  yield* installRuleProblems(model);
  yield* exportProblems(model);
  yield* fileSetProblems(model);
  yield* unknownTests(model);
}
