import { hasHole } from "../../core/holes.js";
import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { Span } from "../../core/source.js";
import { answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Step, type Target } from "../../model/targets.js";
import { templatesByResult } from "../../queries/code/index.js";
import {
  commandsOf,
  declaredBy,
  effectsOf,
  effectsOfInvocations,
  invocationsOfUse,
} from "../../queries/commands/index.js";
import { dependenciesOf, holdersOf, targetFile, targetNamed, targetOfFile } from "../../queries/targets/index.js";
import type { FileUse } from "../../shell/effect-log.js";
import type { Invocation } from "../../shell/invocations.js";
import { generatedIncludesOf } from "../headers/preprocessed-inputs.js";
import { type Access, isStep, type Link, type TestRun } from "../order/actions.js";
import { isKnown, linkWriting, makersOf, type Writer } from "../writes/writers.js";

/** A file of the project or of its build that the commands of a step or a test take in. */
export interface Input extends Access<Step | TestRun>, FileUse {
  readonly at: Argument;
  /** `mention`: an unknown program is given it, and presumably reads it. `preprocess`: no word names it. */
  readonly how: "run" | "read" | "mention" | "preprocess";
  /** Nothing for a checked-in file or folder, and for the result of `configure_file`. */
  readonly writer: Writer<Step | Link> | undefined;
  readonly includedAt?: Span;
}

const BASES = { run: "seen", read: "seen", mention: "derived", preprocess: "derived" } as const;
const FINDS_ITS_WAY = /__file__|__dir|dirname|FindBin|BASH_SOURCE|argv\[0\]|sys\.path\[0\]|\$\{?0|%~dp0|chdir|srcdir/i;
const HEADER = /\.(?:h|hh|hpp|hxx)$/;

/** A command that starts with the name of a program of the project runs that target's file. */
function programsNamedIn(model: Model, invocations: readonly Invocation[]): FileUse[] {
  return invocations.flatMap((invocation, order) => {
    const target = targetNamed(model, invocation.program.value);
    if (target?.type !== "EXECUTABLE" || target.isImported) return [];
    const path = targetFile(model, target);
    return { path, argument: invocation.program, invocation, order, relativeName: undefined, inScript: undefined };
  });
}

/** What the file comes from: a step, a link, the checkout or a template in it, or nothing that is known. */
function originOf(model: Model, path: string, how: Input["how"]): Writer<Step | Link> | "checkout" | undefined {
  const [maker] = makersOf(model, path);
  const declared = maker?.basis === "declared" ? maker : linkWriting(model, path);
  if (declared || hasHole(path) || targetOfFile(model, path)) return declared;
  if (isWithin(path, SOURCE_ROOT) && /file|directory/.test(model.configuration.files.kind(path))) return "checkout";
  const seen = makersOf(model, path).find(({ basis }) => basis === "seen");
  // A script is configured to give it the paths of this build tree, which do not change.
  return seen ?? (how !== "run" && templatesByResult(model).has(path) ? "checkout" : undefined);
}

/** A file that is made from this step's result cannot be its input. */
function followsFrom(model: Model, { action }: Writer, step: Step, own: ReadonlySet<string>): boolean {
  return (isStep(action) ? dependenciesOf(model, action) : []).some((each) =>
    each.kind === "target" ? holdersOf(model, step).includes(each.target) : each.kind === "file" && own.has(each.path),
  );
}

/** Each comes once, and none that the action writes. A plain word, which is as often only a name, gives a guess. */
export const inputsAndGuessesOf = answeredPer((model, action: Step | TestRun): readonly Input[] => {
  const step = isStep(action) ? action : undefined;
  const invocations = isStep(action) ? commandsOf(model, action) : invocationsOfUse(model, action.use);
  const { reads, mentions, writes, removes } = step ? effectsOf(model, step) : effectsOfInvocations(model, invocations);
  const own = new Set([...(step ? declaredBy(model, step) : []), ...writes, ...removes].map(({ path }) => path));
  const inputs = new Map<string, Input>();
  const add = (use: FileUse, how: Input["how"]): void => {
    const { path, argument, relativeName: name } = use;
    const known = inputs.get(path);
    const origin = own.has(path) || (known && isKnown(known)) ? undefined : originOf(model, path, how);
    const writer = origin === "checkout" ? undefined : origin;
    if (
      !origin ||
      (writer && writer.basis !== "declared" && makersOf(model, path).some((each) => each.action === step))
    )
      return;
    if (how === "mention" && step && (writer ? followsFrom(model, writer, step, own) : isFolder(model, path))) return;
    const isName = how === "mention" && name !== undefined && (!/[./]/.test(name) || (writer && HEADER.test(name)));
    inputs.set(path, { ...use, action, at: argument, how, writer, basis: isName ? "guessed" : BASES[how] });
  };
  for (const use of programsNamedIn(model, invocations)) add(use, "run");
  for (const use of reads) add(use, use.isRun ? "run" : "read");
  for (const use of mentions) add(use, "mention");
  for (const use of reads) for (const header of generatedIncludesOf(model, use)) add(header, "preprocess");
  return [...inputs.values()];
});

export function inputsOf(model: Model, step: Step): Input[] {
  return inputsAndGuessesOf(model, step).filter(isKnown);
}

export function isFolder({ configuration }: Model, path: string): boolean {
  return configuration.files.kind(path) === "directory";
}

/** The target whose file an input is. */
export function targetBehind({ writer }: Input): Target | undefined {
  return writer?.action.kind === "link" ? writer.action.target : undefined;
}

/** Whether it is a program of the project that is run, or is handed to an unknown program. */
export function isTool(input: Input): boolean {
  return input.how !== "read" && targetBehind(input)?.type === "EXECUTABLE";
}

/** Whether a program could find a source file by its bare name: from its own place, or by a path built into it. */
export function mayKnowSourceTree(model: Model, step: Step, invocation: Invocation): boolean {
  const { value } = invocation.program;
  const tool = targetNamed(model, value) ?? targetOfFile(model, value);
  if (tool && !tool.isImported)
    return propertyValue(tool.properties, "COMPILE_DEFINITIONS")?.includes(SOURCE_ROOT) ?? false;
  return effectsOf(model, step).reads.some((read) => {
    if (!read.isRun || read.invocation !== invocation) return false;
    const script = model.configuration.files.read(read.path);
    if (script.status !== "read") return true;
    const code = script.text.replace(/^[ \t]*#.*/gm, "");
    return FINDS_ITS_WAY.test(code) || code.includes(SOURCE_ROOT);
  });
}
