import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { nameOf, resolve } from "../../core/paths.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step } from "../../model/targets.js";
import { evaluateList } from "../expressions/index.js";

interface Product extends PathUse {
  /** Declared only for some build type or unknown condition. */
  readonly isConditional: boolean;
}

export interface Producer {
  readonly step: Step;
  readonly use: Product;
  readonly isByproduct: boolean;
}

function productsIn(model: Model, { directory }: Step, args: readonly Argument[]): readonly Product[] {
  if (args.length === 0) return [];
  return evaluateList(model, args, { directory })
    .filter(({ value }) => value !== "")
    .map((argument) => ({
      path: resolve(directory.binary, argument.value),
      argument,
      isConditional: argument.isConditional,
    }));
}

export const outputsOf = answeredPer((model, step: Step) => productsIn(model, step, step.outputs));

export const byproductsOf = answeredPer((model, step: Step) => productsIn(model, step, step.byproducts));

/** Every declared output and byproduct, with its declarations in the order of the calls. */
export const declaredFiles = answeredOnce((model: Model): ReadonlyMap<string, readonly Producer[]> => {
  const index = new Map<string, Producer[]>();
  for (const step of model.configuration.steps) {
    for (const use of outputsOf(model, step)) addTo(index, use.path, { step, use, isByproduct: false });
    for (const use of byproductsOf(model, step)) addTo(index, use.path, { step, use, isByproduct: true });
  }
  return index;
});

const NO_PRODUCERS: readonly Producer[] = [];

export function producersOf(model: Model, path: string): readonly Producer[] {
  return declaredFiles(model).get(path) ?? NO_PRODUCERS;
}

/** What the steps of one directory declare. */
interface LocalProducts {
  readonly byPath: Map<string, Producer[]>;
  readonly byName: Map<string, Producer[]>;
  readonly pathsWithHoles: string[];
}

const productsByDirectory = answeredOnce((model: Model) => {
  const index = new Map<Directory, LocalProducts>();
  for (const [path, producers] of declaredFiles(model)) {
    for (const producer of producers) {
      const { directory } = producer.step;
      const local: LocalProducts = index.get(directory) ?? { byPath: new Map(), byName: new Map(), pathsWithHoles: [] };
      index.set(directory, local);
      addTo(local.byPath, path, producer);
      addTo(local.byName, nameOf(path), producer);
      if (hasHole(path)) local.pathsWithHoles.push(path);
    }
  }
  return index;
});

export function productsOfDirectory(model: Model, directory: Directory): Readonly<LocalProducts> | undefined {
  return productsByDirectory(model).get(directory);
}

/** The declaration that CMake follows from this directory. Of several, an output beats a byproduct, then the first. */
export function localProducerOf(model: Model, directory: Directory, path: string): Producer | undefined {
  const producers = productsOfDirectory(model, directory)?.byPath.get(path);
  return producers?.find(({ isByproduct }) => !isByproduct) ?? producers?.[0];
}
