import type { Fix } from "../../core/findings.js";
import { allows, fixOf, quotedLike } from "../../edits/edits.js";
import { commandAfter } from "../../edits/layout.js";
import { awaitEdits, markEdits, wrapperEdits } from "../../edits/order.js";
import { runsWhenever } from "../../edits/runs.js";
import { BINARY_DIR, borrowPath, creationOf, withoutTail } from "../../edits/spelling.js";
import { type Inclusion, isHeader, type Need, waitsFor } from "../../graph/index.js";
import { SYSTEM_HEADERS } from "../../knowledge/system-headers.js";
import { holdersOf, isKnownAsGenerated, producersOf, targetOfFile } from "../../queries/targets/index.js";
import { isAbsolute, type Model, type PathUse, type Step, type StepDefect, type Target } from "../shared/index.js";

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

/** The compiler searches the project's folders before its own, also for what the system's headers include. */
function hidesSystemHeader(model: Model, folder: string): boolean {
  return SYSTEM_HEADERS.map((name) => `${folder}/${name}`).some(
    (path) =>
      model.configuration.files.kind(path) === "file" ||
      producersOf(model, path).length > 0 ||
      targetOfFile(model, path) !== undefined,
  );
}

/** Where a header has the `#include` line, the folder belongs to whichever library offers that header. */
export function searchFolderOf(
  model: Model,
  user: Target,
  header: PathUse,
  { name, span }: Inclusion,
): Fix | undefined {
  if (isHeader(span.file.path) || hidesSystemHeader(model, header.path.slice(0, -name.length - 1))) return undefined;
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

/** Makes a target wait for a file whose rule is in another directory. */
export function awaitForeignFile(model: Model, { read: need, user, step }: StepDefect<Need>): Fix | undefined {
  const isUnknown = need.how === "source" && !isKnownAsGenerated(model, user.directory, need.path);
  const isHeld = holdersOf(model, step).length > 0;
  return fixOf(
    isHeld ? "Add add_dependencies()" : "Add a custom target for the file, and wait for it",
    isHeld ? awaitEdits(model, user, step) : wrapperEdits(model, user, step),
    isUnknown ? markEdits(model, user, need) : [],
  );
}
