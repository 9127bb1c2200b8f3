import { quote } from "../../core/display.js";
import { likeliestSupplierOf, type Supplier } from "../../queries/suppliers/index.js";
import { premisesOf } from "../shared/claim.js";
import { type DoubtKind, defineDoubt } from "../shared/doubt.js";

function doubtAbout(source: Supplier["source"], code: string, settle: string): DoubtKind {
  return defineDoubt({
    code,
    settle,

    find(claim) {
      for (const absence of premisesOf(claim, "absent")) {
        const supplier = likeliestSupplierOf(claim.model, absence);
        if (!supplier) continue;
        if (supplier.source !== source) return undefined;
        const subject = supplier.description.replace(/^./, (letter) => letter.toUpperCase());
        return { reason: `${subject} could supply ${quote(absence.name)}.`, at: supplier.at };
      }
      return undefined;
    },
  });
}

const NAME_IT = "If it does, name a command in the setting 'external-commands', or a target in 'external-targets'.";

export const unseenPackage = doubtAbout(
  "package",
  "unseen-package",
  "Let cmake-lint read the package, with --package-path or --build-dir, or give it a stub.",
);
export const unseenCode = doubtAbout("code", "unseen-code", NAME_IT);
export const unseenProgram = doubtAbout("program", "unseen-program", "Configure a clean checkout, and see if it does.");
export const outsideSetup = doubtAbout(
  "setup",
  "outside-setup",
  "Lint from the top of the whole project, with the -D flags or the --preset that it is configured with.",
);
export const leftToUser = doubtAbout("user", "left-to-user", "Put the file in its place, and lint again.");
