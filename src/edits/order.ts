import { nameOf, relative } from "../core/paths.js";
import { textOf } from "../core/source.js";
import { waitsFor } from "../graph/index.js";
import { answeredOnce } from "../model/answers.js";
import type { Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import type { PathUse } from "../model/path-use.js";
import type { Step, Target } from "../model/targets.js";
import type { ArgumentNode, ListFile } from "../parser/syntax.js";
import { holdersOf, producersOf } from "../queries/targets/index.js";
import { allOf, allows, type Edits, isAsWritten } from "./edits.js";
import { commandAfter, commandBefore } from "./layout.js";
import { isAlways, isFullySeen, runsOnce, runsWhenever, valuesOf } from "./runs.js";
import { creationOf, spellTarget } from "./spelling.js";

/** The one custom target that runs a step, and does nothing else that a user might not want in every build. */
export function makerOf(model: Model, step: Step): Target | undefined {
  const makers = holdersOf(model, step).filter(
    ({ type, step: own }) => type === "UTILITY" && (own === step || own?.commands.length === 0),
  );
  return makers.length === 1 ? makers[0] : undefined;
}

export function awaitEdits(model: Model, user: Target, step: Step): Edits {
  const maker = makerOf(model, step);
  const creation = creationOf(model, user);
  if (!maker || !creation || maker === user || waitsFor(model, maker, user) !== "no") return undefined;
  if (user.type === "INTERFACE_LIBRARY" && !allows(creation.call, "3.3")) return undefined;
  const name = spellTarget(model, maker, creation.call);
  return name === undefined ? undefined : commandAfter(creation.call.node, "add_dependencies", [creation.name, name]);
}

const writtenWords = answeredOnce(
  (listFiles: readonly ListFile[]) =>
    new Set(listFiles.flatMap(({ commands }) => commands.map(({ args }) => args[0]?.text))),
);

/** How often each file name is written as the first output of a rule. */
const outputNames = answeredOnce((listFiles: readonly ListFile[]) => {
  const counts = new Map<string, number>();
  for (const { name, args } of listFiles.flatMap(({ commands }) => commands)) {
    const output =
      name === "add_custom_command" ? args[args.findIndex(({ text }) => text === "OUTPUT") + 1] : undefined;
    if (output) counts.set(nameOf(output.text), (counts.get(nameOf(output.text)) ?? 0) + 1);
  }
  return counts;
});

/** It holds the folder too where rules share a file name. The text decides that, so that all configurations agree. */
function wrapperName(
  { configuration, listFiles }: Model,
  call: Call,
  output: ArgumentNode,
  path: string,
): string | undefined {
  const folder = relative(configuration.root, call.directory.source);
  const isShared = (outputNames(listFiles).get(nameOf(output.text)) ?? 0) > 1;
  const stems = [...(isShared && folder ? [] : [nameOf(path)]), ...(folder ? [`${folder}/${nameOf(path)}`] : [])];
  return stems
    .map((stem) => `generate_${stem.replace(/[./-]/g, "_")}`)
    .find((name) => /^\w+$/.test(name) && !configuration.targetsByName.has(name) && !writtenWords(listFiles).has(name));
}

/** Gives a rule that no target holds a custom target, named after its first output, and makes the user wait for that. */
export function wrapperEdits(model: Model, user: Target, { call, outputs }: Step): Edits {
  const creation = creationOf(model, user);
  const node = outputs[0]?.node;
  if (!creation || !node || !isAsWritten(call) || !runsOnce(model, call) || !runsWhenever(call, creation.call))
    return undefined;
  const [path = "", another] = valuesOf(call, node);
  const name = wrapperName(model, call, node, path);
  if (another !== undefined || name === undefined || !isFullySeen(model, call, node)) return undefined;
  const edits = [
    commandAfter(call.node, "add_custom_target", [name, "DEPENDS", textOf(node)]),
    commandAfter(creation.call.node, "add_dependencies", [creation.name, name]),
  ];
  return allOf(edits)?.flat();
}

export function markEdits(model: Model, user: Target, { path, argument: { call, node } }: PathUse): Edits {
  const isGenerated = (values: string[]): boolean => values.every((value) => producersOf(model, value).length > 0);
  if (!isAsWritten(call) || call.directory !== user.directory || !runsOnce(model, call)) return undefined;
  if (!valuesOf(call, node).includes(path) || !isAlways(model, call, node, isGenerated)) return undefined;
  const words = [textOf(node), "PROPERTIES", "GENERATED", "TRUE"];
  return commandBefore(call.node, "set_source_files_properties", words);
}
