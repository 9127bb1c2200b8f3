import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import type { CommandNode } from "../../parser/syntax.js";
import { callsNamed, commandsAfter, isBelow } from "../code/index.js";
import { outputKindOf } from "./guessed-paths.js";

const FOLDER_OF_BUILD_TYPE = /^(?:CMAKE_)?([A-Z]+)_OUTPUT_DIRECTORY_\$\{\w+\}$/;

/** A command that gives each build type the same output directory. */
interface Pin {
  readonly loop: Call;
  readonly command: CommandNode;
  readonly kind: string;
}

function* bodyOf(model: Model, loop: Call): Generator<CommandNode> {
  let depth = 1;
  for (const command of commandsAfter(model, loop.node)) {
    depth += command.name === "foreach" ? 1 : command.name === "endforeach" ? -1 : 0;
    if (depth === 0) return;
    yield command;
  }
}

function* pinsIn(model: Model, loop: Call): Generator<Pin> {
  const varying = [loop.values[0]];
  const varies = (word: string): boolean => varying.some((name) => word.includes(`\${${name}}`));
  for (const command of bodyOf(model, loop)) {
    const words = command.args.map(({ text }) => text);
    for (const [at, word] of words.entries()) {
      const kind = FOLDER_OF_BUILD_TYPE.exec(word)?.[1];
      const folder = words[at + 1];
      if (kind && folder && command.name.startsWith("set") && !varies(folder)) yield { loop, command, kind };
    }
    if (words.some(varies)) varying.push(command.name === "string" ? words.at(-1) : words[0]);
  }
}

/** Such a loop takes no turn under a generator with one build type, so its text is read. */
const pinsOf = answeredOnce((model: Model): Pin[] =>
  callsNamed(model, "foreach")
    .filter(({ node }) => node.args.some(({ text }) => /\bCMAKE_CONFIGURATION_TYPES\b/.test(text)))
    .flatMap((loop) => [...pinsIn(model, loop)]),
);

/** Whether a loop over CMAKE_CONFIGURATION_TYPES fixes the target's folder. `perhaps` if it computes the target's name. */
export function pinningByLoopOf(model: Model, target: Target): "yes" | "perhaps" | "no" {
  let answer: "perhaps" | "no" = "no";
  for (const { loop, command, kind } of pinsOf(model)) {
    if (kind !== outputKindOf(target)) continue;
    if (command.name === "set") {
      if (loop.order < target.call.order && isBelow(target.directory, loop.directory)) return "yes";
      continue;
    }
    const words = command.args.map(({ text }) => text);
    const subjects = words.slice(
      0,
      words.findIndex((word) => /^PROPERT(?:Y|IES)$/.test(word)),
    );
    if (subjects.includes(target.name)) return "yes";
    if (subjects.some((word) => word.includes("${"))) answer = "perhaps";
  }
  return answer;
}
