import { Reachability } from "../../core/reachability.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { isCompiled } from "../../queries/targets/index.js";
import {
  compiledSourcesOf,
  forcedHeadersOf,
  includePathOf,
  includePathOfSource,
  isCFamily,
} from "./compile-settings.js";
import { type HeaderSearch, scannedFile } from "./header-search.js";

/** With fewer targets on one include path, a walk for each costs less than a summary. */
const FEWEST_SHARERS = 6;

/** What an `#include` line means to a rule, if anything. `path` is the file that it finds. */
type Marking<Mark> = (model: Model, name: string, path: string | undefined) => Mark | undefined;

const sharers = answeredOnce((model: Model): ReadonlyMap<HeaderSearch, number> => {
  const counts = new Map<HeaderSearch, number>();
  for (const target of model.configuration.targets.filter(isCompiled)) {
    const { search } = includePathOf(model, target);
    counts.set(search, (counts.get(search) ?? 0) + 1);
  }
  return counts;
});

/** The target's sources, if many targets have its include path and it reads no header in any other way. */
const plainSourcesOf = answeredPer((model, target: Target): string[] | undefined => {
  const shared = includePathOf(model, target);
  if ((sharers(model).get(shared.search) ?? 0) < FEWEST_SHARERS) return undefined;
  const sources = compiledSourcesOf(model, target).flatMap(({ path }) => (isCFamily(path) ? path : []));
  const isAlike = sources.every((path) => includePathOfSource(model, target, path) === shared);
  return isAlike && forcedHeadersOf(model, target).length === 0 ? sources : undefined;
});

/**
 * Makes the question of which marks the `#include` lines of a target could have, whatever each `#if` says. A header is
 * summarised once for all the targets with one include path, so a rule can pass over a target without walking its
 * headers. There is no answer where only a walk can tell.
 */
export function summaryOfIncludes<Mark extends object>(
  markOf: Marking<Mark>,
): (model: Model, target: Target) => Mark[] | undefined {
  type Node = string | Mark;
  const isMark = (node: Node): node is Mark => typeof node !== "string";
  const graphAlong = answeredPer((model, search: HeaderSearch) => {
    const known = new Map<Node, readonly Node[]>();
    return new Reachability<Node>((node) => {
      const next = isMark(node) ? [] : (known.get(node) ?? includedBy(model, search, node));
      known.set(node, next);
      return next;
    }, isMark);
  });

  function includedBy(model: Model, search: HeaderSearch, file: string): Node[] {
    const read = scannedFile(model, file);
    const nodes: Node[] = [];
    read?.directives.includes.forEach(({ name }, at) => {
      const path = read.neighbours[at] ?? search.find(name);
      const mark = markOf(model, name, path);
      if (path !== undefined) nodes.push(path);
      if (mark) nodes.push(mark);
    });
    return nodes;
  }

  return (model, target) => {
    const sources = plainSourcesOf(model, target);
    return sources && graphAlong(model, includePathOf(model, target).search).marksFrom(sources).filter(isMark);
  };
}
