import { hasHole } from "../../core/holes.js";
import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { Span } from "../../core/source.js";
import { answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Step, type Target } from "../../model/targets.js";
import type { Invocation } from "../../shell/invocations.js";
import { commandsOf, declaredBy, effectsOf, type FileUse, writersOf } from "../commands/index.js";
import { dependenciesOf, holdersOf, producersOf, targetNamed, targetOfFile } from "../graph/index.js";
import { generatedIncludesOf } from "../headers/index.js";

/** Who the content of a file comes from. */
type Provenance =
  | { readonly kind: "source" | "source-folder" }
  | { readonly kind: "generated"; readonly producer: Step; readonly isDeclared: boolean }
  | { readonly kind: "built"; readonly target: Target };

export type Input = FileUse &
  Provenance & {
    /** `mention`: an unknown program is given it, and presumably reads it. `include`: no word names it. */
    readonly how: "run" | "read" | "mention" | "include";
    readonly includedAt?: Span;
  };

const FINDS_ITS_WAY = /__file__|__dir|dirname|FindBin|BASH_SOURCE|argv\[0\]|sys\.path\[0\]|\$\{?0|%~dp0|chdir|srcdir/i;
const HEADER = /\.(?:h|hh|hpp|hxx)$/;

/** The files of the project and of its build that a step takes in. Each comes once, and none that it writes. */
export function inputsOf(model: Model, step: Step): readonly Input[] {
  return filesGivenTo(model, step).inputs;
}

/** Those that an unknown program is given by a plain word, which is as often only a name. */
export function namedFilesOf(model: Model, step: Step): readonly Input[] {
  return filesGivenTo(model, step).named;
}

const filesGivenTo = answeredPer((model, step: Step): Record<"inputs" | "named", readonly Input[]> => {
  const { reads, mentions, writes, removes, writtenFolders } = effectsOf(model, step);
  const own = new Set([...declaredBy(model, step), ...writes, ...removes].map(({ path }) => path));
  const isCopiedIn = (path: string): boolean =>
    writtenFolders.length > 0 && writersOf(model, path).some((writer) => writer.step === step);
  const inputs = new Map<string, Input>();
  const named: Input[] = [];
  const add = (use: FileUse, how: Input["how"]): void => {
    const provenance = own.has(use.path) || inputs.has(use.path) ? undefined : provenanceOf(model, use.path);
    if (provenance?.kind === "generated" && !provenance.isDeclared && isCopiedIn(use.path)) return;
    if (!provenance || (how === "mention" && !canBeInput(model, step, provenance, own))) return;
    if (how === "mention" && mayBeName(use, provenance)) named.push({ ...use, ...provenance, how });
    else inputs.set(use.path, { ...use, ...provenance, how });
  };
  for (const use of reads) add(use, use.isRun ? "run" : "read");
  for (const use of mentions) add(use, "mention");
  for (const use of reads) for (const header of generatedIncludesOf(model, use)) add(header, "include");
  return { inputs: [...inputs.values()], named };
});

function provenanceOf(model: Model, path: string): Provenance | undefined {
  const declared = producersOf(model, path)[0];
  if (declared) return { kind: "generated", producer: declared.step, isDeclared: true };
  const target = targetOfFile(model, path);
  if (target) return target.isImported ? undefined : { kind: "built", target };
  if (hasHole(path)) return undefined;
  if (isWithin(path, SOURCE_ROOT)) {
    const kind = model.configuration.files.kind(path);
    if (kind === "file" || kind === "directory") return { kind: kind === "file" ? "source" : "source-folder" };
  }
  const writer = writersOf(model, path).find(({ use }) => !use.isGuess);
  return writer && { kind: "generated", producer: writer.step, isDeclared: false };
}

function mayBeName({ relativeName: name }: FileUse, { kind }: Provenance): boolean {
  return name !== undefined && (!/[./]/.test(name) || (kind === "generated" && HEADER.test(name)));
}

function canBeInput(model: Model, step: Step, provenance: Provenance, own: ReadonlySet<string>): boolean {
  if (provenance.kind !== "generated") return provenance.kind !== "source-folder";
  // A file that is made from this step's result cannot be its input.
  return !dependenciesOf(model, provenance.producer).some((each) =>
    each.kind === "target" ? holdersOf(model, step).includes(each.target) : each.kind === "file" && own.has(each.path),
  );
}

/** The programs of this project that a step runs, itself or by handing them to an unknown program. */
export function toolsRunBy(model: Model, step: Step): { target: Target; argument: Argument }[] {
  const byName = commandsOf(model, step).map(({ program }) => ({
    target: targetNamed(model, program.value),
    argument: program,
  }));
  const byFile = inputsOf(model, step).flatMap((input) =>
    input.kind === "built" && input.how !== "read" ? [input] : [],
  );
  return [...byName, ...byFile].flatMap(({ target, argument }) =>
    target?.type === "EXECUTABLE" && !target.isImported ? [{ target, argument }] : [],
  );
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
    return script.status !== "read" || FINDS_ITS_WAY.test(script.text) || script.text.includes(SOURCE_ROOT);
  });
}
