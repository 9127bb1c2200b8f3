import { lowerCase } from "../../core/bytes.js";
import { moduleNameOf } from "../../core/paths.js";
import type { SourceFile } from "../../core/source.js";
import { releaseNumber } from "../../core/versions.js";
import { packageKnowledge, stubOfIncludedFile, stubOfProject } from "../../knowledge/packages.js";
import { builtInStubs } from "../../knowledge/stubs.js";
import type { Call } from "../../model/call.js";
import { runListFile } from "../language/list-files.js";
import type { Interpreter } from "../state/interpreter.js";
import { PolicySet } from "../state/policies.js";
import { stubCommands } from "./stub-commands.js";

/** Stubs mean the same whatever the project's own policies are. */
const POLICIES_OF = releaseNumber("3.20");

export function ownStub(name: string, run: Interpreter): SourceFile | undefined {
  return run.settings.environment.packages?.stubs.get(lowerCase(name));
}

function builtIn(name: string | undefined): SourceFile | undefined {
  return name === undefined ? undefined : builtInStubs().get(name);
}

function useStub(call: Call, run: Interpreter): void {
  const [name = ""] = call.values;
  const own = ownStub(name, run);
  // A user's stub that names itself adds to the built-in one.
  runStub(own && own.path !== call.node.file.path ? own : builtIn(name), name, call, run);
}

/** False if there is none to run. `request` is what the project asked for. */
function runStub(stub: SourceFile | undefined, request: string, call: Call, run: Interpreter): boolean {
  if (!stub || run.isSweep || run.isScript) return false;
  if (!run.definitions.has("cmake_lint_use")) {
    for (const [name, command] of Object.entries({ ...stubCommands, cmake_lint_use: useStub }))
      run.definitions.set(name, { run: command, isOwn: true });
  }
  const { policies, guard } = run;
  const [changes, outerRequest] = [run.policyChanges.length, run.peek("CMAKE_LINT_REQUEST")];
  run.provide("CMAKE_LINT_REQUEST", request);
  run.policies = new PolicySet(POLICIES_OF);
  runListFile(run, call, run.settings.environment.listFiles.parse(stub.path, stub.text));
  Object.assign(run, { policies, guard });
  run.policyChanges.length = Math.min(changes, run.policyChanges.length);
  run.provide("CMAKE_LINT_REQUEST", outerRequest);
  return true;
}

/** For `find_package`. */
export function runPackageStub(name: string, call: Call, run: Interpreter): boolean {
  return runStub(ownStub(name, run) ?? builtIn(packageKnowledge(name).stub), name, call, run);
}

/** For an `include` of a file or module that cannot be seen. One that is plainly missing has only the user's stubs. */
export function runIncludeStub(written: string, isUnseen: boolean, call: Call, run: Interpreter): boolean {
  const name = moduleNameOf(written);
  const file = written.endsWith(".cmake") ? written : `${written}.cmake`;
  return runStub(ownStub(name, run) ?? builtIn(isUnseen ? stubOfIncludedFile(file) : undefined), name, call, run);
}

/** For a project that is fetched, or a submodule that is not checked out. */
export function runProjectStub(name: string, call: Call, run: Interpreter): boolean {
  return runStub(ownStub(name, run) ?? builtIn(stubOfProject(name)), name, call, run);
}
