import { upperCase } from "../../core/bytes.js";
import { splitList } from "../../core/lists.js";
import { normalize, resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { CommandLine, ExternalStep, Target } from "../../model/targets.js";
import type { CommandTable, Run } from "../state/run.js";
import { resultKey, unknownText } from "../values/results.js";
import { CMAKE_COMMAND } from "../world/platforms.js";
import { inBinary, putProperty } from "./emulation.js";
import { addDependenciesOfStep, addStepTarget, inherited, placeStep, settingOf } from "./external-steps.js";

const STEPS = ["DOWNLOAD", "UPDATE", "PATCH", "CONFIGURE", "BUILD", "INSTALL", "TEST"];
const CHAIN = ["mkdir", "download", "update", "patch", "configure", "build", "install"];
/** The module marks the end of each step with a file, on which a project's rules can depend. */
const STAMPS = [...CHAIN, "done"];
const INSTALL_PREFIX = /^(?:-DCMAKE_INSTALL_PREFIX(?::\w+)?|--prefix|prefix|PREFIX)=(\/.*)$/s;

/** Every keyword takes the words up to the next. */
export const PROJECT_SIGNATURE = {
  multiple: `PREFIX TMP_DIR STAMP_DIR LOG_DIR DOWNLOAD_DIR SOURCE_DIR BINARY_DIR INSTALL_DIR SOURCE_SUBDIR
    URL URL_HASH URL_MD5 DOWNLOAD_NAME DOWNLOAD_EXTRACT_TIMESTAMP DOWNLOAD_NO_EXTRACT DOWNLOAD_NO_PROGRESS TIMEOUT
    INACTIVITY_TIMEOUT HTTP_USERNAME HTTP_PASSWORD HTTP_HEADER TLS_VERSION TLS_VERIFY TLS_CAINFO NETRC NETRC_FILE
    GIT_REPOSITORY GIT_TAG GIT_REMOTE_NAME GIT_SUBMODULES GIT_SUBMODULES_RECURSE GIT_SHALLOW GIT_PROGRESS GIT_CONFIG
    GIT_REMOTE_UPDATE_STRATEGY SVN_REPOSITORY SVN_REVISION SVN_USERNAME SVN_PASSWORD SVN_TRUST_CERT HG_REPOSITORY HG_TAG
    CVS_REPOSITORY CVS_MODULE CVS_TAG UPDATE_DISCONNECTED CMAKE_COMMAND CMAKE_GENERATOR CMAKE_GENERATOR_PLATFORM
    CMAKE_GENERATOR_TOOLSET CMAKE_GENERATOR_INSTANCE CMAKE_ARGS CMAKE_CACHE_ARGS CMAKE_CACHE_DEFAULT_ARGS
    CONFIGURE_HANDLED_BY_BUILD BUILD_IN_SOURCE BUILD_ALWAYS BUILD_BYPRODUCTS INSTALL_BYPRODUCTS TEST_BEFORE_INSTALL
    TEST_AFTER_INSTALL TEST_EXCLUDE_FROM_MAIN LOG_MERGED_STDOUTERR LOG_OUTPUT_ON_FAILURE DEPENDS EXCLUDE_FROM_ALL
    STEP_TARGETS INDEPENDENT_STEP_TARGETS LIST_SEPARATOR COMMAND SYSTEM OVERRIDE_FIND_PACKAGE FIND_PACKAGE_ARGS
    SUBBUILD_DIR QUIET ${STEPS.map(keywordsOfStep).join(" ")}`,
};

const STEP_SIGNATURE = {
  multiple: `COMMAND COMMENT DEPENDEES DEPENDERS DEPENDS INDEPENDENT BYPRODUCTS ALWAYS JOB_SERVER_AWARE EXCLUDE_FROM_MAIN
    WORKING_DIRECTORY LOG USES_TERMINAL ENVIRONMENT_MODIFICATION`,
};

/** Gives the value of a placeholder such as `<SOURCE_DIR>`. */
type LookUp = (name: string) => string | undefined;

function keywordsOfStep(step: string): string {
  return `${step}_COMMAND LOG_${step} USES_TERMINAL_${step} ${step}_JOB_SERVER_AWARE ${step}_ENVIRONMENT_MODIFICATION`;
}

/** The module's folders, by the names of their keywords and placeholders. */
function foldersOf(name: string, keywords: Keywords, run: Run): Map<string, string> {
  const { binary } = run.directory;
  const base = keywords.value("PREFIX") || inherited(run, "EP_PREFIX") ? undefined : inherited(run, "EP_BASE");
  const top = resolve(binary, base ?? keywords.value("PREFIX") ?? inherited(run, "EP_PREFIX") ?? `${name}-prefix`);
  const layout = [
    ["TMP_DIR", "tmp", "tmp"],
    ["DOWNLOAD_DIR", "src", "Download"],
    ["SOURCE_DIR", `src/${name}`, "Source"],
    ["BINARY_DIR", `src/${name}-build`, "Build"],
    ["STAMP_DIR", `src/${name}-stamp`, "Stamp"],
    ["LOG_DIR", `src/${name}-stamp`, "Stamp"],
    ["INSTALL_DIR", ".", "Install"],
  ] as const;
  const folders = new Map<string, string>();
  for (const [keyword, belowPrefix, belowBase] of layout) {
    const fallback = resolve(top, base ? `${belowBase}/${name}` : belowPrefix);
    folders.set(keyword, resolve(binary, keywords.value(keyword) ?? fallback));
  }
  if (isOn(keywords.value("BUILD_IN_SOURCE"))) {
    folders.set("BINARY_DIR", resolve(folders.get("SOURCE_DIR") ?? top, keywords.value("SOURCE_SUBDIR") ?? "."));
  }
  return folders;
}

function replacePlaceholders(argument: Argument, lookUp: LookUp): Argument {
  const replaced = argument.value.replace(
    /<((?:SOURCE|BINARY|INSTALL|TMP|DOWNLOAD|LOG)_DIR|SOURCE_SUBDIR|DOWNLOADED_FILE)>/g,
    (_text, name: string) => lookUp(name) ?? (name === "SOURCE_SUBDIR" ? "" : unknownText(name, name)),
  );
  return withValue(argument, replaced);
}

/** The command that `first` introduces, and each further COMMAND that follows it. */
function commandLines(keywords: Keywords, first: string, lookUp: LookUp): CommandLine[] {
  const lines: CommandLine[] = [];
  let owner = "COMMAND";
  for (const { keyword, values } of keywords.groups) {
    if (keyword.value !== "COMMAND" || first === "COMMAND") owner = keyword.value;
    const words = values.filter(({ value }) => value !== "");
    if (owner !== first || words.length === 0) continue;
    lines.push({ keyword, words: words.map((word) => replacePlaceholders(word, lookUp)) });
  }
  return lines;
}

function installPrefixIn({ values }: Call): string | undefined {
  const prefix = values.map((value) => INSTALL_PREFIX.exec(value)?.[1]).findLast((path) => path !== undefined);
  return prefix === undefined ? undefined : normalize(prefix);
}

function addProject(call: Call, run: Run): void {
  const [name] = call.args;
  if (!name) {
    run.refuse(call, "'ExternalProject_Add' needs a name.");
    return;
  }
  const keywords = new Keywords(call.args.slice(1), PROJECT_SIGNATURE);
  const folders = foldersOf(name.value, keywords, run);
  const byproducts = keywords
    .all("BUILD_BYPRODUCTS", "INSTALL_BYPRODUCTS")
    .map((file) => replacePlaceholders(file, (placeholder) => folders.get(placeholder)));
  const all = isOn(keywords.value("EXCLUDE_FROM_ALL")) ? [] : ["ALL"];
  const files = byproducts.flatMap((file) => splitList(file.value).map((path) => withValue(file, path)));
  const declared = files.map((file) => (file.value.startsWith("$<") ? file : inBinary(file, run)));
  const hasTest = keywords.has("TEST_COMMAND", "TEST_BEFORE_INSTALL", "TEST_AFTER_INSTALL", "TEST_EXCLUDE_FROM_MAIN");
  const stamps = [...STAMPS, ...(hasTest ? ["test"] : [])].map(
    (step) => `${folders.get("STAMP_DIR")}/${name.value}-${step}`,
  );
  run.emulate(call, "add_custom_target", [name, ...all, "BYPRODUCTS", ...declared, ...stamps]);
  const target = run.findTarget(name.value);
  if (!target || target.externalProject) return;

  for (const { keyword } of keywords.groups) {
    putProperty(target, `_EP_${keyword.value}`, keywords.values(keyword.value).join(";"));
  }
  if (keywords.value("SOURCE_SUBDIR")) putProperty(target, "_EP_SOURCE_SUBDIR", `/${keywords.value("SOURCE_SUBDIR")}`);
  for (const [keyword, folder] of folders) {
    putProperty(target, `_EP_${keyword}`, folder);
    if (run.files.kind(folder) === "missing") run.files.makeDirectory(folder);
  }
  const folder = (keyword: string): string => folders.get(keyword) ?? run.directory.binary;
  target.externalProject = {
    sourceDirectory: folder("SOURCE_DIR"),
    binaryDirectory: folder("BINARY_DIR"),
    installDirectory: folder("INSTALL_DIR"),
    installPrefix: installPrefixIn(call),
    steps: givenSteps(STEPS, keywords, call, (key) => settingOf(target, key)),
  };
  const dependencies = keywords.all("DEPENDS").filter(({ value }) => value !== "");
  if (dependencies.length > 0) run.emulate(call, "add_dependencies", [name, ...dependencies]);
  placeBuiltInSteps(target, keywords, hasTest, call, run);
}

function placeBuiltInSteps(project: Target, keywords: Keywords, hasTest: boolean, call: Call, run: Run): void {
  for (const [at, step] of CHAIN.entries()) {
    const place = { after: CHAIN.slice(Math.max(0, at - 1), at), isIndependent: at < CHAIN.indexOf("configure") };
    placeStep(project, step, { ...place, makesFiles: step === "build" }, call, run);
  }
  if (!hasTest) return;
  const isEarly = isOn(keywords.value("TEST_BEFORE_INSTALL"));
  const isExcludedFromMain = isOn(keywords.value("TEST_EXCLUDE_FROM_MAIN"));
  const before = isEarly && !isExcludedFromMain ? ["install"] : [];
  placeStep(project, "test", { after: [isEarly ? "build" : "install"], before, isExcludedFromMain }, call, run);
}

/** Those of the module's own steps for which the call gives commands. */
export function givenSteps(steps: readonly string[], keywords: Keywords, call: Call, lookUp: LookUp): ExternalStep[] {
  return steps.flatMap((step) => {
    const folder = step === "DOWNLOAD" ? "DOWNLOAD_DIR" : /UPDATE|PATCH/.test(step) ? "SOURCE_DIR" : "BINARY_DIR";
    const commands = commandLines(keywords, `${step}_COMMAND`, lookUp);
    const workingDirectory = lookUp(folder) ?? call.directory.binary;
    const isLogged = isOn(keywords.value(`LOG_${step}`));
    return commands.length > 0 ? [{ name: step.toLowerCase(), call, commands, workingDirectory, isLogged }] : [];
  });
}

function addStep(call: Call, run: Run): void {
  const [project, name] = call.args;
  const target = project && run.findTarget(project.value);
  if (!name || !target?.externalProject) return;
  const keywords = new Keywords(call.args.slice(2), STEP_SIGNATURE);
  const expand = (argument: Argument): Argument => replacePlaceholders(argument, (key) => settingOf(target, key));
  const folder = keywords.one("WORKING_DIRECTORY");
  target.externalProject.steps.push({
    name: name.value,
    call,
    commands: commandLines(keywords, "COMMAND", (key) => settingOf(target, key)),
    workingDirectory: resolve(run.directory.binary, folder ? expand(folder).value : "."),
    isLogged: isOn(keywords.value("LOG")),
  });
  const place = {
    after: keywords.values("DEPENDEES"),
    before: keywords.values("DEPENDERS"),
    isIndependent: isOn(keywords.value("INDEPENDENT")),
    isExcludedFromMain: isOn(keywords.value("EXCLUDE_FROM_MAIN")),
    makesFiles: true,
  };
  placeStep(target, name.value, place, call, run);
  addDependenciesOfStep(target, keywords.all("DEPENDS"));
  const stamp = `${settingOf(target, "STAMP_DIR")}/${target.name}-${name.value}`;
  const byproducts = [...keywords.all("BYPRODUCTS").map(expand), ...(STAMPS.includes(name.value) ? [] : [stamp])];
  if (target.directory !== run.directory) return;
  const command = ["COMMAND", CMAKE_COMMAND, "-E", "true", "VERBATIM"];
  run.emulate(call, "add_custom_command", [
    "TARGET",
    target.name,
    "POST_BUILD",
    ...command,
    "BYPRODUCTS",
    ...byproducts,
  ]);
}

function addStepTargets(call: Call, run: Run): void {
  const [name = "", ...steps] = call.values;
  const project = run.findTarget(name);
  for (const step of steps.filter((each) => each !== "NO_DEPENDS")) {
    if (project) addStepTarget(project, step, steps[0] === "NO_DEPENDS", call, run);
    else run.emulate(call, "add_custom_target", [`${name}-${step}`]);
  }
}

function addStepDependencies(call: Call, run: Run): void {
  const [name, step, ...dependencies] = call.args;
  const project = name && run.findTarget(name.value);
  if (!name || !step || dependencies.length === 0) return;
  if (project?.externalProject) addDependenciesOfStep(project, dependencies);
  const waiter = project?.externalProject ? withValue(name, `${name.value}-${step.value}`) : name;
  if (waiter === name || run.findTarget(waiter.value)) run.emulate(call, "add_dependencies", [waiter, ...dependencies]);
}

function getProperty(call: Call, run: Run): void {
  const [project = "", ...names] = call.values;
  const target = run.findTarget(project);
  for (const name of names) {
    run.set(name, (target && settingOf(target, upperCase(name))) ?? unknownText(resultKey(call, name), name));
  }
}

export const externalProjectCommands: CommandTable = {
  externalproject_add: addProject,
  externalproject_add_step: addStep,
  externalproject_add_stepdependencies: addStepDependencies,
  externalproject_add_steptargets: addStepTargets,
  externalproject_get_property: getProperty,
};
