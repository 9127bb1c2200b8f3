import { didYouMean } from "../../../core/suggest.js";
import { isKnownProperty, propertyNames } from "../../../knowledge/cmake-names.js";
import type { Argument, Model } from "../../shared/index.js";
import { isBareWord } from "./problem.js";

const SHORTEST_NAME = 8;

/** A project that reads or defines a property has invented it. */
function isOnlySet({ listFiles }: Model, name: string): boolean {
  const word = new RegExp(`\\b${name}\\b`);
  return listFiles.every(({ commands }) =>
    commands.every(({ name: command, args }) =>
      args.every(({ text }) => (text === name ? /^set_\w*propert(?:y|ies)$/.test(command) : !word.test(text))),
    ),
  );
}

/** Properties of targets, sources and tests that are set, never read, and one typo from one of CMake's. */
export function* propertyTypos(model: Model): Generator<{ at: Argument; meant: string }> {
  const seen = new Set<string>();
  for (const { scope, name: at } of model.configuration.propertyWrites) {
    if (scope !== "target" && scope !== "source" && scope !== "test") continue;
    if (seen.has(at.value) || at.call.isEmulated || !isBareWord(at)) continue;
    seen.add(at.value);
    if (at.value.length < SHORTEST_NAME || !/^[A-Za-z]\w*$/.test(at.value) || isKnownProperty(scope, at.value))
      continue;
    const meant = didYouMean(at.value, propertyNames(scope));
    if (meant !== undefined && isOnlySet(model, at.value)) yield { at, meant };
  }
}
