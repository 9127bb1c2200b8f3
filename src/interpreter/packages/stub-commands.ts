import { lowerCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { isStubFile, nameOf, resolve } from "../../core/paths.js";
import { spanKey } from "../../core/source.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { addRule, importLibrary, importProgram, withoutEffect } from "../modules/emulation.js";
import { supplyPackageVariables } from "../outside/unseen-packages.js";
import type { CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { programHole, unknownPath, unknownText, unknownWord } from "../values/results.js";

const GAP = { multiple: "COMMANDS TARGETS VARIABLES PATHS" };
const RULE = { multiple: "OUTPUT DEPENDS" };
const IMPORT = { multiple: "LIBRARIES PROGRAMS" };

/** The call that led into the stubs. */
function entryOf(call: Call): Call {
  let entry = call;
  while (entry.caller && isStubFile(entry.node.file.path)) entry = entry.caller;
  return entry;
}

function descriptionOf({ name, values: [subject = ""] }: Call): string {
  if (name === "find_package") return `the package ${quote(subject)}`;
  return `what the stub of ${quote(name === "include" ? nameOf(subject) : name)} leaves open`;
}

function recordGap(call: Call, run: Interpreter): void {
  const keywords = new Keywords(call.args, GAP);
  const names = (keyword: string): true | string[] | undefined => {
    const prefixes = keywords.values(keyword).map(lowerCase);
    return prefixes.includes("*") || prefixes.some(hasHole) ? true : keywords.has(keyword) ? prefixes : undefined;
  };
  const [entry, variables] = [entryOf(call), names("VARIABLES")];
  const paths = keywords.values("PATHS").map((path) => resolve(run.directory.binary, path));
  run.configuration.gaps.push({
    call: entry,
    description: descriptionOf(entry),
    unseen: entry.name === "find_package" ? { kind: "package", name: entry.values[0] ?? "" } : undefined,
    commands: names("COMMANDS"),
    targets: names("TARGETS"),
    variables,
    paths: paths.length > 0 ? paths : undefined,
  });
  for (const path of paths) if (!hasHole(path) && path !== run.directory.binary) run.files.markUnknown(path);
  if (variables === true) run.hasUnseenVariables = true;
  else for (const prefix of variables ?? []) supplyPackageVariables(prefix, prefix.replace(/_$/, ""), run);
}

function setUnknown(call: Call, run: Interpreter): void {
  const [name = "", kind, detail] = call.values;
  const entry = entryOf(call);
  // What a package sets is the same wherever it is found; what its commands give is not.
  const isOfPackage = entry.name === "find_package" || entry.name === "include" || /^[A-Z]/.test(name);
  const key = `stub:${name}${isOfPackage ? "" : `:${spanKey(entry.node)}:${entry.values[0]}`}`;
  const label = isOfPackage && !name.startsWith("_") ? name : entry.name;
  if (kind === "PROGRAM") run.set(name, programHole([detail ?? lowerCase(name)], name));
  else if (kind === "PATH") run.set(name, unknownPath(key, label));
  else run.set(name, (kind === "WORD" ? unknownWord : unknownText)(key, label, detail));
}

function importTargets(call: Call, run: Interpreter): void {
  const keywords = new Keywords(call.args, IMPORT);
  for (const name of keywords.values("LIBRARIES")) importLibrary(call, run, name);
  for (const name of keywords.values("PROGRAMS"))
    importProgram(call, run, name, programHole([name.replace(/^.*::/, "")], name));
}

/** With these a stub says what it does not know, which plain CMake cannot. docs/full-check.md describes them. */
export const stubCommands: CoreCommandTable = {
  cmake_lint_accept({ values }, run) {
    for (const name of values.map(lowerCase)) run.definitions.set(name, { run: withoutEffect, isOwn: false });
  },
  cmake_lint_files({ values }, run) {
    for (const path of values) run.files.write(resolve(run.directory.binary, path), undefined);
  },
  cmake_lint_gap: recordGap,
  cmake_lint_import: importTargets,
  cmake_lint_rule(call, run) {
    const keywords = new Keywords(call.args, RULE);
    addRule(call, run, { outputs: keywords.all("OUTPUT"), depends: keywords.all("DEPENDS") });
  },
  cmake_lint_unknown: setUnknown,
};
