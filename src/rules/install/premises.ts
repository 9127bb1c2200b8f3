import { builderBefore, possibleMakerOf, toolchainWriterOf } from "../../queries/install/index.js";
import { type Call, doubtIf, type Gap, type Guess, type Model, unwrittenBy } from "../shared/index.js";

/** That unseen code does not do what `deed` says, such as "export it". */
export function notDoneBy(gap: Gap | undefined, deed: string): Guess[] {
  return doubtIf(gap, "unseen-code", `It may be that ${gap?.description} does ${deed}.`, gap?.call);
}

/** That no install code which runs before the call makes what it needs. */
export function notMadeWhileInstalling(model: Model, call: Call): Guess[] {
  const code = builderBefore(model, call);
  return doubtIf(code, "unknown-program", "Install code that runs first may make it.", code?.argument);
}

/** That no step of the default build writes the file without saying so. */
export function notWrittenByUnknownStep(model: Model, path: string): Guess[] {
  const step = possibleMakerOf(model, path);
  return unwrittenBy(model, step ? [step] : [], path);
}

/** That the file is no side product of compiling or linking, such as a Fortran module. */
export function notLeftByCompiler(model: Model, path: string): Guess[] {
  const at = toolchainWriterOf(model, path);
  return doubtIf(at, "unseen-writer", "The compiler or the linker of this target may write it.", at);
}
