import { didYouMean } from "../../../core/suggest.js";
import { isOff } from "../../../core/truth.js";
import { compileFeatures } from "../../../knowledge/cmake-names.js";
import { installedTargetsOf } from "../../../queries/targets/index.js";
import {
  type Argument,
  asHole,
  type Call,
  hasHole,
  type Model,
  partsOf,
  propertyValue,
  quote,
  resolve,
  type Target,
} from "../../shared/index.js";
import {
  anyOf,
  asWritten,
  type CallCheck,
  type CallChecks,
  ignored,
  isBareWord,
  isOpenEnded,
  kindOf,
  orTypo,
  type Problem,
  refused,
  targetBefore,
  withTarget,
} from "./problem.js";

const SCOPES = ["PRIVATE", "PUBLIC", "INTERFACE"];
const OLD_SCOPES = ["LINK_PRIVATE", "LINK_PUBLIC"];
const LINK_KINDS = ["debug", "optimized", "general"];

/** The one scope that a target which is not compiled here accepts. */
function onlyScopeOf({ type, isImported }: Target, command: string): string | undefined {
  if (isImported) return "INTERFACE";
  if (command === "target_sources") return type === "UTILITY" ? "PRIVATE" : undefined;
  return type === "INTERFACE_LIBRARY" ? "INTERFACE" : undefined;
}

function* subjectProblems(call: Call, target: Target): Generator<Problem> {
  const [subject, ...rest] = call.args;
  const isTolerated = call.name === "target_link_libraries" && !call.policies.isNew("CMP0039");
  if (subject && target.type === "UTILITY" && call.name !== "target_sources" && !isTolerated) {
    const message = `${call.name}() cannot change ${quote(target.name)}, which is a custom target and compiles nothing.`;
    yield withTarget(
      refused(subject, message, "Name a library or an executable; order a custom target with add_dependencies()."),
      target,
    );
  }
  const only = onlyScopeOf(target, call.name);
  if (only === undefined || target.call.values.slice(1, 3).some((value) => asHole(value))) return;
  let scope: Argument | undefined;
  for (const argument of rest) {
    if (isOpenEnded(argument)) return;
    if (SCOPES.includes(argument.value)) scope = argument;
    else if (scope ? scope.value !== only : call.name === "target_link_libraries" && !hasHole(argument.value)) {
      const message = `${quote(target.name)} is ${kindOf(target)}, so ${call.name}() accepts only ${only} items for it.`;
      yield withTarget(refused(scope ?? argument, message, `Write ${only} before the items.`), target);
      return;
    }
  }
}

/** `options` may stand between the target and the first scope, in this order; a `|` joins alternatives. */
function usageCheck(...options: string[]): CallCheck {
  const words = options.flatMap((option) => option.split("|"));
  return function* (call, model) {
    const [subject] = call.args;
    if (!subject || isOpenEnded(subject) || call.values[1] === "REUSE_FROM") return;
    let index = 1;
    for (const option of options) if (option.split("|").includes(call.values[index] ?? "")) index++;
    const scope = call.args[index];
    if (scope && !hasHole(scope.value) && !SCOPES.includes(scope.value)) {
      const message = `${call.name}() needs ${anyOf(SCOPES)} before ${quote(scope.value)}.`;
      yield asWritten(orTypo(refused(scope, message, `Write ${anyOf(SCOPES)} before the items.`), scope.value, SCOPES));
    }
    const target = targetBefore(model, call, subject.value);
    if (target) yield* subjectProblems(call, target);
    const late = call.args.slice(index).find((argument) => words.includes(argument.value) && isBareWord(argument));
    if (late) {
      const message = `${call.name}() takes ${late.value} for an item, since it comes after the scope.`;
      yield ignored(late, message, `Put ${late.value} right after the name of the target.`);
    }
  };
}

/** Releases add standards, but no other features. Those that are only handed on are checked by whoever links them. */
function* featureProblems({ args }: Call): Generator<Problem> {
  let scope = "";
  for (const feature of args.slice(1)) {
    const { value } = feature;
    if (SCOPES.includes(value)) scope = value;
    const [, language = "", year] = /^(?:-?std=)?(c|cxx|cpp|c\+\+)(?:_?std)?_?(\d\d)$/i.exec(value) ?? [];
    const standard = year && `${language.length > 1 ? "cxx" : "c"}_std_${year}`;
    const isPlain = /^(?:PRIVATE|PUBLIC)$/.test(scope) && value !== scope && /^[\w=+-]+$/.test(value);
    if (standard ? value === standard : !isPlain || /_std_\d\d$/.test(value) || compileFeatures().has(value)) continue;
    const meant = standard ?? didYouMean(value, compileFeatures());
    const help = meant
      ? `Write ${meant}.`
      : "Name a standard, such as cxx_std_17; flags go to target_compile_options().";
    yield refused(feature, `There is no compile feature ${quote(value)}.`, help);
  }
}

function* linkerPrefixProblems({ args }: Call): Generator<Problem> {
  const option = args.find(({ value }) => /^LINKER:(?!SHELL:).*SHELL:/.test(value));
  if (option) yield refused(option, "SHELL: may stand only right after LINKER:.", "Write LINKER:SHELL: at the start.");
}

function* linkOrderProblems({ args }: Call): Generator<Problem> {
  const [subject, first] = args;
  if (!subject || !first || isOpenEnded(subject) || hasHole(first.value.charAt(0))) return;
  const allowed = [SCOPES, OLD_SCOPES].find((scopes) => scopes.includes(first.value)) ?? [];
  const keywords = [...SCOPES, ...OLD_SCOPES, "LINK_INTERFACE_LIBRARIES"];
  const late = args.slice(2).find(({ value }) => keywords.includes(value) && !allowed.includes(value));
  if (late) {
    const message = `target_link_libraries() accepts ${late.value} only if a scope of its kind follows the target's name, and ${quote(first.value)} does.`;
    yield refused(late, message, `Write ${anyOf(SCOPES)} before the first item too.`);
  }
  const last = args.at(-1);
  if (last && LINK_KINDS.includes(last.value)) {
    yield refused(
      last,
      `No library follows ${quote(last.value)} in target_link_libraries().`,
      "Name the library, or remove the word.",
    );
  }
}

function isLinkable({ type, isImported, properties }: Target): boolean {
  if (isImported) return true;
  if (type === "EXECUTABLE") return !isOff(propertyValue(properties, "ENABLE_EXPORTS"));
  return type !== "UTILITY" && type !== "MODULE_LIBRARY";
}

/** CMake checks only the items that exist by then, and not those that are merely handed on. */
function* linkItemProblems(call: Call, model: Model): Generator<Problem> {
  let isLinked = true;
  for (const item of call.args.slice(1)) {
    if (isOpenEnded(item) && item === call.args[1]) isLinked = false;
    if (/^(?:LINK_)?(?:PRIVATE|PUBLIC|INTERFACE(?:_LIBRARIES)?)$/.test(item.value))
      isLinked = !item.value.includes("INTERFACE");
    const target = isLinked ? targetBefore(model, call, item.value) : undefined;
    if (
      target &&
      target.name === call.values[0] &&
      target.call.policies.isNew(item.value === target.name ? "CMP0038" : "CMP0108")
    )
      yield refused(item, `${quote(call.values[0] ?? "")} links itself.`, "Remove it from the list.");
    if (!target || isLinkable(target) || target.name === call.values[0]) continue;
    const help =
      target.type === "UTILITY"
        ? "Wait for it with add_dependencies(), and link the file that it makes."
        : "Move the shared code into a static or shared library, and link that.";
    yield withTarget(refused(item, `${quote(item.value)} is ${kindOf(target)}, which cannot be linked.`, help), target);
  }
}

function* installedFolderProblems(call: Call, { configuration }: Model): Generator<Problem> {
  const { name, values } = call;
  if (name !== "install" || (values[0] !== "FILES" && values[0] !== "PROGRAMS")) return;
  for (const file of partsOf(call).leading) {
    const path = resolve(file.call.directory.source, file.value);
    if (file.value === "" || configuration.files.kind(path) !== "directory" || configuration.files.isLink(path))
      continue;
    yield refused(file, `install(${values[0]}) refuses ${quote(path)}, which is a folder.`, "Use install(DIRECTORY).");
  }
}

function* installProblems(call: Call, model: Model): Generator<Problem> {
  yield* installedFolderProblems(call, model);
  for (const name of installedTargetsOf(call)) {
    const target = targetBefore(model, call, name.value);
    if (target && target.name !== name.value) {
      const message = `${call.name}(TARGETS) refuses ${quote(name.value)}, which is an alias.`;
      yield refused(name, message, `Name the target itself, ${quote(target.name)}.`);
    }
    if (!target || (target.type !== "UTILITY" && !target.isImported)) continue;
    const message = `${call.name}(TARGETS) takes only libraries and executables that the project builds, and ${quote(name.value)} is ${kindOf(target)}.`;
    const help = call.name === "install" ? "Install its files with install(FILES)." : "Remove it from the list.";
    yield withTarget(refused(name, message, help), target);
  }
}

export const targetCommandChecks: CallChecks = {
  target_compile_definitions: usageCheck(),
  *target_compile_features(call, model) {
    yield* usageCheck()(call, model);
    yield* featureProblems(call);
  },
  target_compile_options: usageCheck("BEFORE"),
  target_include_directories: usageCheck("SYSTEM", "BEFORE|AFTER"),
  target_link_directories: usageCheck("BEFORE"),
  *target_link_options(call, model) {
    yield* usageCheck("BEFORE")(call, model);
    yield* linkerPrefixProblems(call);
  },
  add_link_options: linkerPrefixProblems,
  target_precompile_headers: usageCheck(),
  target_sources: usageCheck(),
  *target_link_libraries(call, model) {
    yield* linkOrderProblems(call);
    const target = targetBefore(model, call, call.values[0]);
    if (target) yield* subjectProblems(call, target);
    yield* linkItemProblems(call, model);
    yield* linkerPrefixProblems(call);
  },
  install: installProblems,
  export: installProblems,
};
