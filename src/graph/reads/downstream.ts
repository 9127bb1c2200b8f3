import type { Model } from "../../model/model.js";
import { declaredBy, effectsOf, lastingWrites } from "../../queries/commands/index.js";
import { targetFile } from "../../queries/targets/index.js";
import { type Action, isStep } from "../order/actions.js";
import { readsByPath } from "./reads.js";

function filesWrittenBy(model: Model, action: Action): string[] {
  if (action.kind === "link") return [targetFile(model, action.target)];
  return isStep(action)
    ? [...declaredBy(model, action), ...lastingWrites(effectsOf(model, action))].map(({ path }) => path)
    : [];
}

/** The actions that read the file, and those that read what these write, nearest first. */
export function* downstreamOf(model: Model, path: string): Generator<Action> {
  const [files, actions] = [new Set([path]), new Set<Action>()];
  for (const file of files) {
    for (const { action } of readsByPath(model).get(file) ?? []) {
      if (actions.has(action)) continue;
      actions.add(action);
      yield action;
      for (const written of filesWrittenBy(model, action)) files.add(written);
    }
  }
}
