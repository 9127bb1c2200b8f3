import { byproductsOf, dependenciesOf, outputsOf, sourcesOf } from "../../model/files.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { Sketch } from "./sketch.js";

function drawProducts(model: Model, sketch: Sketch, step: Step): void {
  const products = [...outputsOf(model, step), ...byproductsOf(model, step)];
  for (const { path, argument } of products)
    sketch.connect(sketch.step(step), sketch.file(path, "generated", step.directory), argument);
  if (products.length > 0 && step.kind === "event" && step.target)
    sketch.connect(sketch.target(step.target), sketch.step(step), undefined, true);
}

function drawInputs(model: Model, sketch: Sketch, step: Step): void {
  const inputs = dependenciesOf(model, step);
  const makesFiles = outputsOf(model, step).length + byproductsOf(model, step).length > 0;
  const usesGenerated = inputs.some(
    (input) => input.kind === "file" && sketch.files.get(input.path)?.kind === "generated",
  );
  if (!makesFiles && !usesGenerated) return;
  for (const input of inputs) {
    if (input.kind === "file")
      sketch.connect(sketch.file(input.path, "source", step.directory), sketch.step(step), input.argument);
    else if (input.kind === "target" && !input.target.isImported)
      sketch.connect(sketch.target(input.target), sketch.step(step), input.argument, input.target.type === "UTILITY");
  }
}

function drawGeneratedSources(model: Model, sketch: Sketch, target: Target): void {
  for (const { path, argument } of sourcesOf(model, target)) {
    const file = sketch.files.get(path);
    if (file?.kind === "generated") sketch.connect(file, sketch.target(target), argument);
  }
}

/** Generated files, the rules that make them with their inputs, and the targets that use them. */
export function sketchBuild(model: Model): Sketch {
  const sketch = new Sketch(model);
  const { steps, targets } = model.configuration;
  for (const step of steps) drawProducts(model, sketch, step);
  for (const step of steps) drawInputs(model, sketch, step);
  for (const target of targets) if (!target.isImported) drawGeneratedSources(model, sketch, target);
  return sketch;
}
