import { groupsOf } from "../../core/graphs.js";
import { allOf, type Edits, fixOf, isAsWritten } from "../../edits/edits.js";
import { commandAfter } from "../../edits/layout.js";
import { runsOnce } from "../../edits/runs.js";
import { spellFrom } from "../../edits/source-paths.js";
import { spellTarget } from "../../edits/spelling.js";
import type { OptionRead } from "../../graph/index.js";
import { callOf, defectsFor, defineLintRule, harmless, type Model, quote, type Report } from "../shared/index.js";

const MOST_EDITED_TARGETS = 4;

export const linkInputNotTracked = defineLintRule({
  id: "link-input-not-tracked",
  harm: "stale",
  precision: "high",
  summary: "A linker script or export list is given in link options, and is not in LINK_DEPENDS.",
  evidence: "project",

  *check(model): Iterable<Report> {
    const defects = defectsFor(model, this.id, "link-options");
    for (const uses of groupsOf(defects, ({ read, path }) => `${callOf(read.at).order} ${path}`)) {
      const [
        {
          read: {
            at,
            action: { target },
          },
          path,
          premises,
        },
      ] = uses;
      const edits = uses.length <= MOST_EDITED_TARGETS ? uses.map(({ read }) => addLinkDependency(model, read)) : [];
      yield {
        at,
        message: `${quote(target.name)} is not linked again when ${quote(path)} is edited: the linker reads it, but it is not in LINK_DEPENDS.`,
        related: callOf(at) === target.call ? [] : [{ at: target.call, label: "the target is created here" }],
        help: `Name it in set_property(TARGET ${target.name} APPEND PROPERTY LINK_DEPENDS ...).`,
        about: [path],
        shownBy: { kind: "goes-stale", subject: target, input: path },
        harm: harmless(
          isSpelledInCMake(model, path) && "The file changes only with the CMake code that writes it.",
        ) ?? { in: uses.map(({ user }) => user) },
        premises,
        group: { key: path, label: "it is given here too" },
        fix: fixOf("Add the file to LINK_DEPENDS", ...edits),
      };
    }
  },
});

function isSpelledInCMake({ configuration }: Model, path: string): boolean {
  const writes = configuration.fileAccesses.filter(
    (access) => access.path === path && /^(?:write|append)/.test(access.action),
  );
  return (
    writes.length > 0 &&
    writes.every(
      ({ argument: { call } }) =>
        call.name === "file" &&
        call.values[0] === "WRITE" &&
        !call.values.slice(2).every((_, at) => /^\$\{\w+\}$/.test(call.node.args[at + 2]?.text ?? "")),
    )
  );
}

/** The new command goes below the one that gives the option, or else below the one that creates the target. */
function addLinkDependency(model: Model, { at, path, action: { target } }: OptionRead): Edits {
  const giver = callOf(at);
  const call = giver.order > target.call.order ? giver : target.call;
  const isSetLater = target.properties.get("LINK_DEPENDS")?.some((entry) => entry.call.order > call.order);
  // Below the target's creation, the line would also run where a condition leaves the option out.
  const isAlwaysGiven = call === giver || !giver.guard || giver.guard === call.guard;
  if (!isAsWritten(call) || !runsOnce(model, call) || isSetLater || !isAlwaysGiven) return undefined;
  const [name, file] = allOf([spellTarget(model, target, call), spellFrom(call, path)]) ?? [];
  if (!name || !file) return undefined;
  return commandAfter(call.node, "set_property", ["TARGET", name, "APPEND", "PROPERTY", "LINK_DEPENDS", file]);
}
