import type { Fix } from "../../core/findings.js";
import { textOf } from "../../core/source.js";
import { fixOf, isLiteral, replace } from "../../edits/edits.js";
import { alignmentOf, endsLine, lineBefore, lineBreak, lineEnd, lineStart, startsLine } from "../../edits/layout.js";
import { commandsNamed, runsOnce } from "../../edits/runs.js";
import { type Call, defineLintRule, type Model } from "../shared/index.js";

const MINIMUM = "cmake_minimum_required";

export const projectBeforeMinimumRequired = defineLintRule({
  id: "project-before-minimum-required",
  harm: "wrong-value",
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
        message: "CMake warns or stops, because the top CMakeLists.txt does not call cmake_minimum_required() itself.",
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
        message: "The compilers are set up with no policy set, because project() runs before cmake_minimum_required().",
        related: [{ at: minimum, label: "this comes too late" }],
        help,
        fix: requireMinimumFirst(model, project, minimum),
      };
    }
  },
});

/** Moves the call up within its file, or repeats the one of an included file. */
function requireMinimumFirst(model: Model, project: Call, minimum: Call | undefined): Fix | undefined {
  if (!minimum || minimum.guard || project.guard || !runsOnce(model, minimum) || project.caller) return undefined;
  const { node } = minimum;
  const { file } = project.node;
  const title = "Call cmake_minimum_required() first";
  if (!node.args.every(isLiteral) || textOf(node).includes("\n") || minimum.directory !== project.directory)
    return undefined;
  // The call resets every policy, so it must not pass one that sets a policy.
  if (
    commandsNamed(model, "cmake_policy").some((policy) => policy.file.path === file.path && policy.start < node.start)
  )
    return undefined;
  if (node.file.path !== file.path) return fixOf(title, lineBefore(project.node, textOf(node)));
  const end = lineEnd(node) + lineBreak(node).length;
  if (!startsLine(node) || !endsLine(node) || alignmentOf(node) !== alignmentOf(project.node)) return undefined;
  return fixOf(
    title,
    lineBefore(project.node, file.text.slice(node.start, lineEnd(node))),
    replace({ file, start: lineStart(node), end: Math.min(end, file.text.length) }, ""),
  );
}
