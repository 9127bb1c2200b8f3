import { quote } from "../../core/display.js";
import { entryIntoStub } from "../../queries/suppliers/index.js";
import type { Claim } from "../shared/claim.js";
import { defineDoubt, type Objection } from "../shared/doubt.js";

const MAKES_TARGET = /^add_(?:library|executable)$/;
/** These rest on all that a target searches and waits for. */
const NEED_WHOLE_TARGET = new Set([
  "generated-header-not-on-include-path",
  "generated-header-not-ordered",
  "header-not-on-include-path",
]);

/** The commands of an SDK change the targets that it has made without naming them. */
function undescribedCommand({ model, calls }: Claim): Objection | undefined {
  const maker = calls.find((call) => MAKES_TARGET.test(call.name) && entryIntoStub(call));
  const { gaps, refusals } = model.configuration;
  const isOpenEnded = gaps.some(({ call, commands }) => commands === true && call && call.order < (maker?.order ?? 0));
  const unknown = refusals.find((each) => each.kind === "unknown-command");
  if (!maker || !isOpenEnded || unknown?.kind !== "unknown-command") return undefined;
  const reason = `A stub made ${quote(maker.values[0] ?? "")}, and does not describe ${quote(unknown.at.name)}, which may add to it.`;
  return { reason, at: unknown.at };
}

/** A command that generates a file for a target also sees to it that the target finds the file. */
function generatorForTarget({ calls }: Claim): Objection | undefined {
  const target = calls.find(({ name }) => MAKES_TARGET.test(name))?.values[0];
  const generator = calls
    .flatMap((call) => (MAKES_TARGET.test(call.name) ? [] : (entryIntoStub(call) ?? [])))
    .find(({ values }) => values[0] === target);
  if (!generator || target === undefined) return undefined;
  return {
    reason: `The real ${quote(generator.name)} may do more for ${quote(target)} than its stub does.`,
    at: generator,
  };
}

export const incompleteStub = defineDoubt({
  code: "incomplete-stub",
  settle: "Let cmake-lint read the package, with --package-path or --build-dir, or give it a stub of your own.",

  find: (claim) =>
    NEED_WHOLE_TARGET.has(claim.rule.id) ? (undescribedCommand(claim) ?? generatorForTarget(claim)) : undefined,
});
