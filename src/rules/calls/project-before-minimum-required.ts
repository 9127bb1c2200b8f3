import { requireMinimumFirst } from "../../edits/configuring.js";
import { defineRule } from "../rule.js";

const MINIMUM = "cmake_minimum_required";

export const projectBeforeMinimumRequired = defineRule({
  id: "project-before-minimum-required",
  severity: "warning",
  precision: "very-high",
  summary: "The top CMakeLists.txt does not call cmake_minimum_required before project.",
  evidence: "project",

  *check(model) {
    const { configuration, listFiles } = model;
    const { kind, calls, directories, root } = configuration;
    const project = calls.find(
      ({ name, directory, isEmulated }) => name === "project" && directory === directories[0] && !isEmulated,
    );
    const topFile = listFiles.find(({ source }) => source.path === `${root}/CMakeLists.txt`);
    if (kind !== "project" || !project || !topFile) return;
    const minimum = calls.find(({ name }) => name === MINIMUM);
    const written = topFile.commands.find(({ name }) => name === MINIMUM);
    const help = "Make cmake_minimum_required() the first command of the top CMakeLists.txt.";
    if (!written) {
      yield {
        at: project,
        message: "The top CMakeLists.txt does not call cmake_minimum_required() itself, which CMake insists on.",
        related:
          minimum && minimum.order < project.order
            ? [{ at: minimum, label: "a call in another file does not count" }]
            : [],
        help,
        fix: requireMinimumFirst(model, project, minimum),
      };
    } else if (minimum && minimum.order > project.order) {
      yield {
        at: project,
        message: "project() runs before cmake_minimum_required(), so it sets up the compilers with no policy set.",
        related: [{ at: minimum, label: "this comes too late" }],
        help,
        fix: requireMinimumFirst(model, project, minimum),
      };
    }
  },
});
