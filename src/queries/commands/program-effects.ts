import { hasHole } from "../../core/holes.js";
import { toolNamed } from "../../knowledge/tools/index.js";
import { type Argument, withValue } from "../../model/call.js";
import type { Configuration, FileAccess, Process, Refusal } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { concerns, Topic } from "../../model/origins.js";
import { propertyValue } from "../../model/targets.js";
import type { EffectLog, Recorder } from "../../shell/effect-log.js";
import type { KindOf } from "../../shell/file-commands.js";
import type { Invocation, Redirection } from "../../shell/invocations.js";
import { recordProgram, recordRedirections } from "../../shell/program-effects.js";
import { toolName, unwrap } from "../../shell/programs.js";
import { mentionPathsIn } from "../../shell/tool-effects.js";
import { type ScriptCall, scriptCallOf, scriptRunOf } from "./scripts.js";

export const DEEPEST_SCRIPT = 3;
const MAKES_NO_FOLDER = /^(?:TOUCH|COPY_FILE|RENAME|ARCHIVE_CREATE|CREATE_LINK)$/;

interface EffectContext {
  readonly model: Model;
  readonly log: EffectLog;
  readonly kindOf: KindOf;
  /** Set inside a script: how many scripts deep it is, and which of the step's own words stands for a path. */
  readonly script?: { readonly depth: number; readonly wordFor: (path: string) => Argument };
}

export function recordInvocation(outer: Invocation, context: EffectContext): void {
  const { files, targetsByName } = context.model.configuration;
  const isOwnTarget = (name: string): boolean => targetsByName.get(name)?.isImported === false;
  for (const invocation of unwrap(withImportedProgram(context.model, outer))) {
    const to = context.log.begin(invocation, context.script?.wordFor);
    recordRedirections(to);
    const scriptCall = scriptCallOf(invocation);
    if (scriptCall) recordScript(scriptCall, to, context);
    else recordProgram(to, { files, kindOf: context.kindOf, isOwnTarget });
  }
}

/** An imported target stands for the program that it was given as its location. */
function withImportedProgram({ configuration }: Model, invocation: Invocation): Invocation {
  const { program } = invocation;
  const target = configuration.targetsByName.get(program.value);
  const location = target?.isImported ? propertyValue(target.properties, "IMPORTED_LOCATION") : undefined;
  const isBetter = location && !toolNamed(toolName(program.value)) && toolNamed(toolName(location));
  return isBetter ? { ...invocation, program: withValue(program, location) } : invocation;
}

function recordScript(call: ScriptCall, to: Recorder, context: EffectContext): void {
  const { invocation } = to;
  const depth = (context.script?.depth ?? 0) + 1;
  const run = depth <= DEEPEST_SCRIPT ? scriptRunOf(context.model, invocation, call) : undefined;
  to.run(call.script);
  if (!run || call.mayDefineMore || isPartlySeen(run) || hasBranches(run)) to.writeUnknown();
  if (!run || isPartlySeen(run)) for (const word of invocation.words) mentionPathsIn(word, to);
  if (!run) return;
  const wordFor = context.script?.wordFor ?? wordFinder(call);
  const inner = { ...context, script: { depth, wordFor } };
  const events = [...run.fileAccesses, ...run.processes].sort((left, right) => orderOf(left) - orderOf(right));
  for (const event of events) {
    if ("commands" in event) for (const each of invocationsOfProcess(event)) recordInvocation(each, inner);
    else if (event.argument.call.name !== "execute_process")
      recordAccess(event, context.log.begin(invocation, wordFor));
  }
  for (const refusal of run.refusals) {
    if (refusal.kind === "missing-file")
      context.log.begin(invocation, wordFor).read(refusal.at, spelling(refusal.at, refusal.path, to));
  }
}

function orderOf(event: FileAccess | Process): number {
  return ("commands" in event ? event.call : event.argument.call).order;
}

function isPartlySeen({ gaps, failures, refusals }: Configuration): boolean {
  // An input that the build makes first is missing here, which hides nothing unless it is code.
  const hidesCode = (refusal: Refusal): boolean =>
    refusal.kind !== "missing-file" || refusal.at.call.name === "include";
  return gaps.length + failures.length > 0 || refusals.some(hidesCode);
}

/** At build time there are other files than the model has, so a condition or a glob may well come out otherwise. */
function hasBranches({ calls, globs }: Configuration): boolean {
  return globs.length > 0 || calls.some(({ name }) => name === "if" || name === "while");
}

function wordFinder({ definitions, script }: ScriptCall): (path: string) => Argument {
  const words = new Map([...definitions.values()].map(({ value, word }) => [value, word]));
  return (path) => words.get(path) ?? script;
}

/** The name as the script gives it, if that leads to the path. */
function spelling({ value }: Argument, path: string, to: Recorder): string {
  return to.pathOf(value) === path ? value : path;
}

function recordAccess({ action, path, argument }: FileAccess, to: Recorder): void {
  const { name, values, guard } = argument.call;
  if (action === "read" || action === "track") to.read(argument, spelling(argument, path, to));
  else if (action === "make-directory") to.makeDirectory(argument, path);
  else if (action === "remove") to.remove(argument, path);
  else {
    const isConditional = action === "write-if-changed" || concerns(guard, Topic.fileState | Topic.unknown);
    const manner = action === "append" ? "append" : isConditional ? "if-changed" : "always";
    const folder = name === "file" && MAKES_NO_FOLDER.test(values[0] ?? "") ? "needed" : "made";
    to.write(argument, { manner, folder }, path);
    if (hasHole(path)) to.writeUnknown();
    // These may put a whole folder there.
    if (name === "file" && /^(?:COPY|INSTALL|ARCHIVE_EXTRACT|RENAME|CREATE_LINK)$/.test(values[0] ?? ""))
      to.writeUnknown();
  }
}

/** The programs of an `execute_process`, which has no shell. */
export function invocationsOfProcess(
  process: Pick<Process, "commands" | "workingDirectory"> & Partial<Process>,
): Invocation[] {
  const { commands, workingDirectory, inputFile, outputFile, errorFile } = process;
  const redirect = (operator: string, file: Argument | undefined): Redirection[] => (file ? [{ operator, file }] : []);
  return commands.flatMap(({ words: [program, ...words] }, at) => {
    const redirections = [
      ...(at === 0 ? redirect("<", inputFile) : []),
      ...(at === commands.length - 1 ? [...redirect(">", outputFile), ...redirect("2>", errorFile)] : []),
    ];
    return program ? [{ program, words, workingDirectory, redirections, environment: [] }] : [];
  });
}
