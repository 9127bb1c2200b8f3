import { assignmentsOf } from "../../queries/code/index.js";
import { effectsOfInvocations, invocationsOfProcess, scriptsRunIn } from "../../queries/commands/index.js";
import {
  INSTALL_SCRIPT,
  installCodeBehind,
  installPrefixOf,
  installRulesOf,
  installRunOf,
  isInExcludedDirectory,
  type LeadingVariable,
  leadingVariablesOf,
} from "../../queries/install/index.js";
import {
  type Argument,
  type Call,
  type Configuration,
  concerns,
  defineLintRule,
  doubtIf,
  harmless,
  isWithin,
  type Model,
  normalize,
  type Premise,
  partsOf,
  quote,
  type Report,
  Topic,
} from "../shared/index.js";
import { dropPrefix } from "./fixes.js";

const OF_GNU_INSTALL_DIRS = /^CMAKE_INSTALL_(?:FULL_)?[A-Z]+DIR$/;
const SYSTEM_FOLDER = /^\/(?:etc|usr|var|opt|run|Library|Applications)(?:\/|$)/;

function doubtsOnEmptiness({ name, word, setBy }: LeadingVariable): Premise[] {
  const isRoot = !OF_GNU_INSTALL_DIRS.test(name) && SYSTEM_FOLDER.test(word.value);
  return [
    setBy ? { kind: "value", at: word } : { kind: "absent", what: "variable", name, by: word.call },
    ...doubtIf(isRoot, "on-purpose", `${quote(name)} may be an optional root before a folder of the system.`),
  ];
}

function startsEmpty(at: Argument, empty: LeadingVariable): Report {
  const { name, word } = empty;
  return {
    at,
    message: `This is installed to ${quote(at.value)}, outside the prefix, because ${quote(name)} is empty here.`,
    related: word === at ? [] : [{ at: word, label: "it is read here" }],
    help: OF_GNU_INSTALL_DIRS.test(name)
      ? "Put include(GNUInstallDirs) before its first use."
      : "Give it a folder relative to the prefix before it is read.",
    about: [name],
    group: { key: OF_GNU_INSTALL_DIRS.test(name) ? "GNUInstallDirs" : name, label: "this is absolute too" },
    premises: doubtsOnEmptiness(empty),
  };
}

function startsWithPrefix(model: Model, at: Argument, { word }: LeadingVariable): Report {
  return {
    at,
    message:
      "'cmake --install --prefix' and CPack cannot move this, because its destination starts with CMAKE_INSTALL_PREFIX.",
    related: word === at ? [] : [{ at: word, label: "the prefix is put in here" }],
    help: "Leave the prefix out: a relative destination is below it.",
    group: { key: "CMAKE_INSTALL_PREFIX", label: "this starts with it too" },
    harm: { needs: "moved-prefix" },
    fix: dropPrefix(model, at),
  };
}

function isBlankSetting(model: Model, name: string): boolean {
  const assignments = assignmentsOf(model).get(name) ?? [];
  return assignments.some(({ call, values: [first] }) => partsOf(call).has("CACHE") && !first?.value);
}

function reportOn(model: Model, destination: Argument): Report | undefined {
  if (!destination.node.text.startsWith("${") || !/^(?:\/|[A-Z]:)/i.test(destination.value)) return undefined;
  const chain = leadingVariablesOf(model, destination);
  const last = chain.at(-1);
  const prefix = chain.find(({ name }) => name === "CMAKE_INSTALL_PREFIX");
  if (prefix) return startsWithPrefix(model, destination, prefix);
  return last?.isEmpty && !isBlankSetting(model, last.name) ? startsEmpty(destination, last) : undefined;
}

interface Change {
  readonly path: string;
  readonly call: Call;
}

/** `file(INSTALL)` puts DESTDIR in front by itself. */
function changesMadeBy(model: Model, { fileAccesses, processes }: Configuration): Change[] {
  const direct = fileAccesses.filter(
    ({ action, argument: { call } }) =>
      action !== "read" && action !== "track" && call.name !== "execute_process" && call.values[0] !== "INSTALL",
  );
  const ofPrograms = processes.flatMap((process) => {
    const effects = effectsOfInvocations(model, invocationsOfProcess(process));
    const { writes, writtenFolders, madeDirectories, removes } = effects;
    // A script that never reads DESTDIR works on the path that it is handed.
    const handed = scriptsRunIn(model, effects).flatMap(({ code, args }) => (code.includes("DESTDIR") ? [] : args));
    const paths = [...writes, ...writtenFolders, ...madeDirectories, ...removes].map(({ path }) => path);
    return [...paths, ...handed.map(({ value }) => value)].map((path) => ({ path, call: process.call }));
  });
  return [...direct.map(({ path, argument }) => ({ path, call: argument.call })), ...ofPrograms];
}

function* unstagedChanges(model: Model): Generator<Report> {
  const run = installRunOf(model);
  const prefix = installPrefixOf(model);
  if (!run) return;
  const stageTests = run.calls.filter(
    ({ name, node }) => /^(?:else)?if$/.test(name) && node.args.some(({ text }) => text.includes("DESTDIR")),
  );
  for (const { path, call } of changesMadeBy(model, run)) {
    const code = isWithin(normalize(path), prefix) ? installCodeBehind(model, call) : undefined;
    if (!code || code.argument.call.isEmulated) continue;
    const isAware = stageTests.some((test) => installCodeBehind(model, test) === code);
    const isInFile = call.node.file.path !== INSTALL_SCRIPT;
    const isSpelledOut = (isInFile ? call.node.args : [code.argument.node]).some(({ text }) => text.includes(prefix));
    const below = normalize(path).slice(prefix.replace(/\/$/, "").length);
    const place = isSpelledOut ? path : `\${CMAKE_INSTALL_PREFIX}${below}`;
    const isForWindows =
      model.configuration.platform === "windows" && concerns(code.argument.call.guard, Topic.platform);
    yield {
      at: code.argument,
      message: `An install with DESTDIR writes outside its stage, because this code changes ${quote(place)} without $ENV{DESTDIR}.`,
      harm: {
        needs: "destdir",
        ...harmless(
          isForWindows && "It runs only for Windows, where DESTDIR does not go with the prefix's drive letter.",
        ),
      },
      related: isInFile ? [{ at: { span: call.node, call: undefined }, label: "it does so here" }] : [],
      help: "Start the path with $ENV{DESTDIR}, escaped so that it is read while installing.",
      premises: doubtIf(isAware, "unknown-value", "The code tests DESTDIR, and may do this only without it."),
    };
  }
}

export const installOutsidePrefix = defineLintRule({
  id: "install-outside-prefix",
  harm: "wrong-value",
  precision: "high",
  evidence: "project",
  summary: "Something is installed outside the prefix or the staging folder by accident.",

  *check(model) {
    for (const { destinations, call } of installRulesOf(model)) {
      if (call.isEmulated || isInExcludedDirectory(call)) continue;
      for (const destination of destinations) {
        const report = reportOn(model, destination);
        if (report) yield report;
      }
    }
    yield* unstagedChanges(model);
  },
});
