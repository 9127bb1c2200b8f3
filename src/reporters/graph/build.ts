import { groupBy } from "../../core/graphs.js";
import { edgesOf, graphOf, isBuildAction, isStep, isTarget, UNSEEN } from "../../graph/index.js";
import type { Model } from "../../model/model.js";
import { spanAt } from "../../model/places.js";
import type { Step, Target } from "../../model/targets.js";
import { dependenciesOf } from "../../queries/targets/index.js";
import { Sketch } from "./sketch.js";

function drawWrites(model: Model, sketch: Sketch): void {
  const graph = graphOf(model);
  for (const path of graph.writtenFiles()) {
    for (const { action, basis, at } of graph.makers(path))
      sketch.connect(
        sketch.step(action),
        sketch.file(path, "generated", action.directory),
        basis === "declared" ? "declared" : "undeclared",
        spanAt(at),
      );
  }
}

/** A step is drawn with all its inputs if it writes a file or reads a generated one. A target, with the generated ones. */
function drawReads(model: Model, sketch: Sketch): void {
  const graph = graphOf(model);
  const reads = [...graph.readFiles()].flatMap((path) => graph.readers(path));
  reads.sort((left, right) => Number(isStep(right.action)) - Number(isStep(left.action)));
  for (const [action, own] of groupBy(reads, (read) => read.action)) {
    const generated = own.filter(({ path }) => sketch.generatedFile(path));
    if (!isBuildAction(action) || (generated.length === 0 && !(isStep(action) && sketch.has(action)))) continue;
    const node = isStep(action) ? sketch.step(action) : sketch.target(action.target);
    const { directory } = isStep(action) ? action : action.target;
    for (const { path, basis, at } of isStep(action) ? own : generated) {
      const isOfTarget = graph.writers(path)[0]?.action.kind === "link";
      if (!isOfTarget)
        sketch.connect(
          sketch.file(path, "source", directory),
          node,
          basis === "declared" ? "declared" : "undeclared",
          spanAt(at),
        );
    }
  }
}

function drawTargetsNamedBy(model: Model, sketch: Sketch, step: Step): void {
  if (step.kind === "event" && step.target) sketch.connect(sketch.target(step.target), sketch.step(step), "order");
  for (const entry of dependenciesOf(model, step)) {
    if (entry.kind !== "target" || entry.target.isImported) continue;
    sketch.connect(
      sketch.target(entry.target),
      sketch.step(step),
      entry.target.type === "UTILITY" ? "order" : "declared",
      entry.argument.node,
    );
  }
}

/** Order among the targets that are drawn. Waiting for a custom target is a use of its files, so that adds a target. */
function drawOrder(model: Model, sketch: Sketch, target: Target): void {
  for (const { to, reason, argument } of edgesOf(model, target)) {
    if (to === UNSEEN || reason === "depends") continue;
    const earlier = isTarget(to) ? to : to.library;
    const node = earlier === target ? undefined : sketch.targets.get(earlier);
    if (node && (earlier.type === "UTILITY" || sketch.targets.has(target)))
      sketch.connect(node, sketch.target(target), "order", argument.node);
  }
}

/** Generated files, the rules that make them with their inputs, and the targets that use them. */
export function sketchBuild(model: Model): Sketch {
  const sketch = new Sketch(model);
  const { steps, targets } = model.configuration;
  drawWrites(model, sketch);
  drawReads(model, sketch);
  for (const step of steps.filter((each) => sketch.has(each))) drawTargetsNamedBy(model, sketch, step);
  for (const target of targets) if (!target.isImported) drawOrder(model, sketch, target);
  return sketch;
}
