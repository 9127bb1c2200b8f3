import { graphOf, isStep, type Writer } from "../../graph/index.js";
import { projectFilesByName } from "../../queries/code/index.js";
import { isKeptFromInSourceBuild } from "../../queries/configuring/index.js";
import { holdersOf } from "../../queries/targets/index.js";
import { BUILD_ROOT, callOf, defineLintRule, isWithin, type Model, nameOf, quote } from "../shared/index.js";

/** Whether the file would get the content that it has, as when it is copied onto itself. */
function keepsContent(model: Model, { action, at, use, path }: Writer, original: string): boolean {
  if (action.kind !== "configure") return use !== undefined && (use.copyOf === original || use.keepsContent);
  const call = callOf(at);
  if (call.name === "file" && /^TOUCH/.test(call.values[0] ?? "")) return true;
  const [written, checkedIn] = [path, original].map((each) => model.configuration.files.read(each));
  if (written?.status === "read" && checkedIn?.status === "read")
    return written.text.trimEnd() === checkedIn.text.trimEnd();
  return call.name !== "file" || call.values[0] !== "GENERATE";
}

export const inSourceBuildOverwritesInput = defineLintRule({
  id: "in-source-build-overwrites-input",
  harm: "wrong-value",
  precision: "high",
  evidence: "project",
  summary: "An output has the path of a checked-in file, which a build in the source tree overwrites or deletes.",

  *check(model) {
    const { kind, root, files } = model.configuration;
    if (kind !== "project") return;
    const graph = graphOf(model);
    for (const path of graph.writtenFiles().filter((each) => isWithin(each, BUILD_ROOT))) {
      const original = root + path.slice(BUILD_ROOT.length);
      if (!projectFilesByName(model).get(nameOf(path))?.includes(original)) continue;
      if (files.kind(original) !== "file" || !model.isInCheckout(original) || graph.writers(original).length > 0)
        continue;
      const writer = graph
        .writers(path)
        .find((each) => (each.basis === "declared" && isStep(each.action)) || !keepsContent(model, each, original));
      if (!writer || isKeptFromInSourceBuild(model, callOf(writer.at))) continue;
      const step = isStep(writer.action) ? writer.action : undefined;
      if (step && holdersOf(model, step).length === 0) continue;
      const harm =
        step && writer.basis === "declared" ? "'clean' deletes" : `${step ? "building" : "configuring"} overwrites`;
      yield {
        at: writer.at,
        message: `In a build in the source tree, ${harm} the checked-in ${quote(original)}: this output has the same relative path.`,
        help: "Give the output another name or folder, or stop with an error when the source and build folders are the same.",
        about: [path],
        harm: { needs: "in-source", in: [step] },
        group: { key: "in-source", label: "this output has the path of a checked-in file too" },
      };
    }
  },
});
