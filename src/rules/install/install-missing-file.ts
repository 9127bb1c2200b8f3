import { type Defect, graphOf, type InstalledPath, twinInBuildTree } from "../../graph/index.js";
import { defectsFor, defineLintRule, nameOf, parentOf, quote, quoteName } from "../shared/index.js";
import { nameInBuildTree } from "./fixes.js";

function helpFor({ path, meant, read }: Defect<InstalledPath>): string {
  if (/[*?]/.test(path))
    return "install() expands no wildcards: use install(DIRECTORY ... FILES_MATCHING PATTERN ...).";
  if (meant)
    return `Correct the name, perhaps to ${quote(parentOf(meant) === parentOf(path) ? nameOf(meant) : meant)}.`;
  return `Correct the path, or add OPTIONAL if the ${read.action.rule.kind === "DIRECTORY" ? "folder" : "file"} may be absent.`;
}

export const installMissingFile = defineLintRule({
  id: "install-missing-file",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "An install rule names a file or folder that is not checked in and that nothing makes.",

  *check(model) {
    for (const defect of defectsFor(model, this.id, "installed")) {
      const {
        path,
        read: { at },
        premises,
      } = defect;
      const twin = twinInBuildTree(model, path, at);
      if (twin === undefined) {
        const message = `Installing fails, because ${quote(path)} does not exist and the default build does not make it.`;
        yield { at, message, help: helpFor(defect), about: [path], premises };
        continue;
      }
      yield {
        at,
        message: `Installing fails, because ${quoteName(path)} is looked for in the source tree but is made in the build tree.`,
        related: graphOf(model)
          .writers(twin)
          .slice(0, 1)
          .map((writer) => ({ at: writer.at, label: `this makes ${quote(twin)}` })),
        help: "Start its path with CMAKE_CURRENT_BINARY_DIR.",
        about: [path, twin],
        fix: nameInBuildTree(at),
      };
    }
  },
});
