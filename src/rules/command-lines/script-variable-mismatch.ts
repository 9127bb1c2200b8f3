import { isSetOnlyInProjects } from "../../knowledge/project-variables.js";
import {
  effectsOf,
  mistakenFoldersOf,
  type ScriptUse,
  scriptRunOf,
  scriptUses,
  unsetVariablesOf,
} from "../../queries/commands/index.js";
import { type InstallCode, installCodeBehind, installRunOf } from "../../queries/install/index.js";
import {
  type Call,
  callAt,
  defineLintRule,
  type Model,
  nameOf,
  quote,
  type Report,
  spanAt,
  unknownIf,
} from "../shared/index.js";
import { passVariables } from "./word-fixes.js";

export const scriptVariableMismatch = defineLintRule({
  id: "script-variable-mismatch",
  harm: "wrong-value",
  precision: "high",
  summary: "A script that is run with cmake -P relies on a variable that it does not get.",
  evidence: "project",

  *check(model) {
    for (const use of scriptUses(model)) {
      const report = use.owner.isEmulated ? undefined : reportOn(model, use);
      if (report) yield { ...report, harm: { in: [use.step] } };
    }
    yield* reportsOnInstallCode(model);
  },
});

/** What CMake writes into the install script by itself. */
const SET_WHILE_INSTALLING = /^CMAKE_(?:INSTALL_(?![A-Z_]+DIR$)\w+|CROSSCOMPILING|OBJDUMP)$/;

function* reportsOnInstallCode(model: Model): Generator<Report> {
  const run = installRunOf(model);
  const reported = new Set<InstallCode>();
  for (const { name, at } of run ? unsetVariablesOf(run) : []) {
    const call = callAt(at);
    const code = call && installCodeBehind(model, call);
    if (!code || reported.has(code) || SET_WHILE_INSTALLING.test(name)) continue;
    const { argument, script } = code;
    if (argument.call.isEmulated || !isProjectVariable(model, argument.call, name)) continue;
    reported.add(code);
    yield {
      at: argument,
      message: `Install code gets nothing for the project's variable ${quote(name)}, because it runs in a process of its own.`,
      related: [{ at: { span: spanAt(at), call: undefined }, label: `${quote(name)} is read here` }],
      help: script
        ? `Set it first, with install(CODE "set(${name} \\"\${${name}}\\")").`
        : "Let configuring expand the reference: use quotes, and no backslash before it.",
    };
  }
}

function reportOn(model: Model, { owner, step, invocation, call }: ScriptUse): Report | undefined {
  const run = scriptRunOf(model, invocation, call);
  if (!run) return undefined;
  const script = quote(nameOf(call.path));
  const { workingDirectory } = invocation;
  const [folder] = mistakenFoldersOf(model, owner.directory, call, run, workingDirectory);
  if (folder) {
    const passed = call.definitions.get(folder.name);
    return {
      at: passed?.word ?? call.script,
      message: `${script} uses the wrong folder: it takes ${folder.name} for ${quote(folder.meant)}, but under 'cmake -P' it is the working directory, ${quote(workingDirectory)}${passed ? ", even when passed with -D" : ""}.`,
      related: [{ at: folder.at, label: "the script uses it here" }],
      help: "Pass the folder with -D under a name of your own, and use that in the script.",
      about: step ? effectsOf(model, step).reads.flatMap(({ path, inScript }) => (inScript ? [path] : [])) : [],
    };
  }
  const missing = unsetVariablesOf(run).filter(
    ({ name }) => !call.definitions.has(name) && isProjectVariable(model, owner, name),
  );
  const [first, ...others] = new Map(missing.map((variable) => [variable.name, variable])).values();
  if (!first) return undefined;
  return {
    at: call.script,
    message: `${script} gets nothing for the project's variable ${quote(first.name)}, because the command does not pass it.`,
    related: [first, ...others].map(({ name, at }) => ({ at, label: `${quote(name)} is read here` })),
    help: `Pass ${others.length > 0 ? "each variable" : "it"} before -P, as -D${first.name}=...`,
    premises: unknownIf(call.mayDefineMore, "list"),
    fix:
      step &&
      passVariables(
        model,
        step,
        invocation,
        [first, ...others].map(({ name }) => name),
      ),
  };
}

function isProjectVariable({ configuration }: Model, call: Call, name: string): boolean {
  if (isSetOnlyInProjects(name)) return true;
  const { directory } = call;
  const value = directory.variable(name);
  // A function's own variables are gone by the end of the directory.
  return value === undefined
    ? call.caller !== directory.call && configuration.variables.wasAssigned(name)
    : value !== "";
}
