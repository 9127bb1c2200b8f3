import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { declaredBy, effectsOf, lastingWrites } from "../../queries/commands/index.js";
import {
  absentFilesLinkedBy,
  dependenciesOf,
  edgesOf,
  isTarget,
  objectDependenciesOf,
  runsLinker,
  sourcesOf,
  UNSEEN,
} from "../../queries/graph/index.js";
import { generatesHeaders, headersReachedBy } from "../../queries/headers/index.js";
import { Sketch } from "./sketch.js";

function drawDeclaredProducts(model: Model, sketch: Sketch, step: Step): void {
  for (const { path, argument } of declaredBy(model, step))
    sketch.connect(sketch.step(step), sketch.file(path, "generated", step.directory), "declared", argument.node);
}

function drawWrites(model: Model, sketch: Sketch, step: Step): void {
  for (const { path, argument, isGuess } of lastingWrites(effectsOf(model, step))) {
    if (isGuess && !sketch.generatedFile(path)) continue;
    sketch.connect(sketch.step(step), sketch.file(path, "generated", step.directory), "undeclared", argument.node);
  }
}

function drawInputs(model: Model, sketch: Sketch, step: Step): void {
  const declared = dependenciesOf(model, step);
  const { reads } = effectsOf(model, step);
  const usesGenerated = [...declared, ...reads].some((input) => "path" in input && sketch.generatedFile(input.path));
  if (!sketch.has(step) && !usesGenerated) return;
  const node = sketch.step(step);
  if (step.kind === "event" && step.target) sketch.connect(sketch.target(step.target), node, "order");
  for (const input of declared) {
    const cause = input.argument.node;
    if (input.kind === "file")
      sketch.connect(sketch.file(input.path, "source", step.directory), node, "declared", cause);
    else if (input.kind === "target" && !input.target.isImported)
      sketch.connect(sketch.target(input.target), node, input.target.type === "UTILITY" ? "order" : "declared", cause);
  }
  const ownFiles = new Set(effectsOf(model, step).writes.map(({ path }) => path));
  for (const { path, argument } of reads) {
    if (ownFiles.has(path) || !(sketch.files.has(path) || model.configuration.files.kind(path) === "file")) continue;
    sketch.connect(sketch.file(path, "source", step.directory), node, "undeclared", argument.node);
  }
}

function drawFilesUsedBy(model: Model, sketch: Sketch, target: Target): void {
  const linked = runsLinker(target) ? absentFilesLinkedBy(model, target) : [];
  for (const { path, argument } of [...sourcesOf(model, target), ...objectDependenciesOf(model, target), ...linked]) {
    const file = sketch.generatedFile(path);
    if (file) sketch.connect(file, sketch.target(target), "declared", argument.node);
  }
  if (!generatesHeaders(model)) return;
  for (const { path, span } of headersReachedBy(model, target).values()) {
    const file = sketch.generatedFile(path);
    if (file) sketch.connect(file, sketch.target(target), "undeclared", span);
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
  const ownTargets = targets.filter(({ isImported }) => !isImported);
  for (const draw of [drawDeclaredProducts, drawWrites, drawInputs])
    for (const step of steps) draw(model, sketch, step);
  for (const draw of [drawFilesUsedBy, drawOrder]) for (const target of ownTargets) draw(model, sketch, target);
  return sketch;
}
