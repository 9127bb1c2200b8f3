import type { Model } from "../../model/model.js";
import type { Guess, Unknown } from "../../model/premises.js";
import { doubtIf, type GuessCode } from "../../rules/shared/premises.js";
import { describeStep, quoteName } from "../../rules/shared/step-names.js";

type Wording = (name: string, step: string) => string;

/** For each kind of question that the graph leaves open: the code of its doubt, and why the project could be right. */
const DOUBTS: Readonly<Record<Unknown["what"], readonly [GuessCode, Wording]>> = {
  order: ["unseen-order", (name) => `${name} may wait for something that could not be seen.`],
  writer: ["unseen-writer", (name, step) => `What ${step} runs may write ${name}.`],
  code: ["unseen-code", (name) => `Code that could not be seen may make, move or ask for ${name}.`],
  toolchain: ["unseen-writer", (name) => `The compiler or the linker of this target may write ${name}.`],
  "install-code": ["unknown-program", (name) => `Install code that runs first may make ${name}.`],
  "chosen-writer": [
    "on-purpose",
    (name) => `Several targets write ${name}, and the user may be meant to run one first.`,
  ],
  inclusion: ["unknown-value", (name) => `An #if that cannot be decided may leave out the #include of ${name}.`],
  input: [
    "unknown-program",
    (name) => `The program may not read ${name}: the word could be a mode, a module or a name.`,
  ],
  dependency: ["unknown-value", (name) => `A dependency that is not known may lead to ${name}.`],
  reruns: ["spelling", (_, step) => `The name of an output suggests that ${step} runs at every build.`],
  "machine-header": ["unseen-code", (name) => `A package or the system may have a header named ${name}.`],
  flags: ["unknown-value", (name) => `A flag or a library that is not known may change how ${name} is compiled.`],
  rewrite: ["unknown-program", (name, step) => `What ${step} runs may leave ${name} alone when nothing changed.`],
  list: ["unknown-value", () => "A word of the call is not known, and may change what the others mean."],
  "default-build": ["unknown-value", (name) => `Something that is not known may bring ${name} into the default build.`],
  name: ["unknown-value", (name) => `A part of ${name} is not known, and may make it another file.`],
  "include-path": ["unseen-code", () => "Code that could not be seen may add include directories."],
  owner: ["spelling", (name) => `${name} looks like a copy of another project, which nobody edits.`],
  search: ["unknown-value", () => "The path is one that a search or the user is to give."],
  "letter-case": [
    "other-configuration",
    () => "The project seems to build only on Windows, where letter case does not count.",
  ],
};

export function guessAbout(model: Model, { what, name = "", step, at = step?.call }: Unknown): Guess[] {
  const [code, wording] = DOUBTS[what];
  return doubtIf(true, code, wording(quoteName(name), step ? describeStep(model, step) : ""), at);
}
