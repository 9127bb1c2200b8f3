import type { Fix } from "../../core/findings.js";
import { fixOf } from "../../edits/edits.js";
import { commandAfter } from "../../edits/layout.js";
import { creationOf } from "../../edits/spelling.js";
import { hidesSymbols, isPositionIndependent, librariesInside } from "../../graph/index.js";
import { callsNamed, mentionsOf } from "../../queries/code/index.js";
import { defineLintRule, harmless, type Model, quote, show, type Target, unknownIf } from "../shared/index.js";

function setProperty(model: Model, library: Target): Fix | undefined {
  const creation = library.properties.has("POSITION_INDEPENDENT_CODE") ? undefined : creationOf(model, library);
  if (!creation) return undefined;
  const words = [creation.name, "PROPERTIES", "POSITION_INDEPENDENT_CODE", "ON"];
  return fixOf("Set POSITION_INDEPENDENT_CODE", commandAfter(creation.call.node, "set_target_properties", words));
}

/** An option that no condition tests is never tried, since it leads to no other code. */
function offersSharedLibraries(model: Model): boolean {
  const { references, assignments, others } = mentionsOf(model, "BUILD_SHARED_LIBS");
  return (
    references + assignments + others === 1 &&
    callsNamed(model, "option").some(({ values }) => values[0] === "BUILD_SHARED_LIBS")
  );
}

function hasNoType({ type, call }: Target): boolean {
  return type === "STATIC_LIBRARY" && !call.isEmulated && !call.values.includes("STATIC");
}

export const staticLibraryNotPic = defineLintRule({
  id: "static-library-not-pic",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "A static or object library without position-independent code is linked into a shared library.",

  *check(model) {
    const { platform, cross, targets } = model.configuration;
    if (platform !== "linux" || (cross && cross.system !== "Linux")) return;
    const isShared = ({ type }: Target): boolean => type === "SHARED_LIBRARY" || type === "MODULE_LIBRARY";
    const isSharedByOption = (target: Target): boolean => hasNoType(target) && offersSharedLibraries(model);
    const reported = new Set<Target>();
    for (const shared of targets) {
      if (shared.isImported || !(isShared(shared) || isSharedByOption(shared))) continue;
      const start = isShared(shared) ? "Linking" : "With BUILD_SHARED_LIBS, linking";
      for (const { library, at } of librariesInside(model, shared)) {
        if (!isShared(shared) && hasNoType(library)) continue;
        const answer = isPositionIndependent(model, library);
        if (answer === "yes" || reported.has(library)) continue;
        reported.add(library);
        yield {
          at: library.nameArgument,
          message: `${start} the shared ${quote(shared.name)} fails on Linux once ${quote(library.name)} uses a global variable: it goes into that library, but is not compiled as position-independent code.`,
          related: [{ at, label: "it is linked here" }],
          help: `Add set_target_properties(${show(library.name)} PROPERTIES POSITION_INDEPENDENT_CODE ON).`,
          about: [`POSITION_INDEPENDENT_CODE of ${library.name}`],
          harm: {
            in: [shared],
            ...harmless(hidesSymbols(model, library) && "Its symbols are hidden, and such code often links."),
          },
          premises: unknownIf(answer === "unknown", "flags", { name: library.name }),
          fix: setProperty(model, library),
        };
      }
    }
  },
});
