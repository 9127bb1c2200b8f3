import type { Fix } from "../core/findings.js";
import { isAbsolute, nameOf, relative } from "../core/paths.js";
import { textOf } from "../core/source.js";
import type { Call } from "../model/call.js";
import { answeredOnce, type Model } from "../model/model.js";
import type { PathUse } from "../model/path-use.js";
import type { Step, Target } from "../model/targets.js";
import type { ArgumentNode, ListFile } from "../parser/syntax.js";
import { holdersOf } from "../queries/graph/holders.js";
import { waitsFor } from "../queries/graph/order.js";
import { producersOf } from "../queries/graph/products.js";
import { type Inclusion, isHeader } from "../queries/headers/includes.js";
import { allOf, allows, type Edits, fixOf, isAsWritten, quotedLike } from "./edits.js";
import { commandAfter } from "./layout.js";
import { isFullySeen, runsOnce, runsWhenever, valuesOf } from "./runs.js";
import { BINARY_DIR, borrowPath, creationOf, spellTarget, withoutTail } from "./spelling.js";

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

export function awaitStep(model: Model, user: Target, step: Step): Fix | undefined {
  return fixOf("Add add_dependencies()", awaitEdits(model, user, step));
}

/** A header that no earlier target asks for becomes a source of the one that includes it. */
export function awaitHeader(model: Model, user: Target, step: Step, path: string): Fix | undefined {
  const holders = holdersOf(model, step);
  if (holders.length === 0 && step.directory !== user.directory)
    return fixOf("Add a custom target for the header, and wait for it", wrapperEdits(model, user, step));
  if (step.kind !== "rule" || holders.some((holder) => waitsFor(model, holder, user) !== "yes"))
    return awaitStep(model, user, step);
  const creation = creationOf(model, user);
  const [producer] = producersOf(model, path);
  if (!creation || !producer || step.directory !== user.directory || !runsWhenever(step.call, creation.call))
    return undefined;
  const text = borrowPath(model, producer.use, creation.call);
  if (text === undefined || !allows(creation.call, "3.1")) return undefined;
  const words = [creation.name, "PRIVATE", quotedLike(producer.use.argument.node, text)];
  return fixOf("List the header as a source", commandAfter(creation.call.node, "target_sources", words));
}

/** Where a header has the `#include` line, the folder belongs to whichever library offers that header. */
export function searchFolderOf(
  model: Model,
  user: Target,
  header: PathUse,
  { name, span }: Inclusion,
): Fix | undefined {
  if (isHeader(span.file.path)) return undefined;
  const creation = creationOf(model, user);
  if (!creation || !allows(creation.call, "3.0") || !runsWhenever(header.argument.call, creation.call))
    return undefined;
  const text = isAbsolute(header.argument.value) ? borrowPath(model, header, creation.call) : undefined;
  const borrowed = text && withoutTail(model, text, name, creation.call);
  const folder = header.path === `${user.directory.binary}/${name}` ? BINARY_DIR : borrowed;
  if (!folder) return undefined;
  const words = [creation.name, "PRIVATE", quotedLike(header.argument.node, folder)];
  return fixOf(
    "Add the folder to the include path",
    commandAfter(creation.call.node, "target_include_directories", words),
  );
}
