import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { type EvaluatedItem, type ExpressionContext, evaluateList } from "../../queries/expressions/index.js";
import { isArchive, isCompiled, libraryNamed } from "../../queries/targets/index.js";

/** A link item that a target reaches, with the way there. */
export interface LinkChain {
  readonly item: EvaluatedItem;
  /** None for a file, a flag or a system library. */
  readonly library: Target | undefined;
  /** The library that names the item. None if the target itself does. */
  readonly through: LinkChain | undefined;
  readonly isConditional: boolean;
}

/** The links from the target to the end of the chain. */
export function linksAlong(chain: LinkChain | undefined): LinkChain[] {
  const links: LinkChain[] = [];
  for (let link = chain; link; link = link.through) links.push(link);
  return links.reverse();
}

/**
 * All that a target reaches for compiling or for linking, depth first, as CMake gathers usage requirements. Each item
 * comes once, with its shortest chain. A chain that always holds wins over one under a condition.
 */
export function linkChainsOf(model: Model, target: Target, context: ExpressionContext): LinkChain[] {
  const itemsOf = (owner: Target): EvaluatedItem[] => {
    const isOwn = owner === target ? isCompiled(owner) : context.usage === "link" && isArchive(owner);
    const isHandedOn = owner !== target || !isOwn;
    const properties = [isOwn && "LINK_LIBRARIES", isHandedOn && "INTERFACE_LINK_LIBRARIES"];
    return properties.flatMap((name) => evaluateList(model, (name && owner.properties.get(name)) || [], context));
  };
  const chains = new Map<Target | string, LinkChain>();
  const named = new Map<Target | string, (Target | string)[]>();
  const queue: [Target, LinkChain | undefined][] = [[target, undefined]];
  for (const [owner, through] of queue) {
    const keys = itemsOf(owner).map((item) => {
      const library = libraryNamed(model, item.value);
      const isConditional = item.isConditional || through?.isConditional === true;
      const known = chains.get(library ?? item.value);
      if (library !== target && (!known || (known.isConditional && !isConditional))) {
        const chain = { item, library, through, isConditional };
        chains.set(library ?? item.value, chain);
        if (library) queue.push([library, chain]);
      }
      return library ?? item.value;
    });
    named.set(owner, keys);
  }
  const ordered = new Set<Target | string>();
  const pending: (Target | string)[] = [target];
  for (let key = pending.pop(); key !== undefined; key = pending.pop()) {
    if (ordered.has(key)) continue;
    ordered.add(key);
    for (const next of named.get(key)?.toReversed() ?? []) pending.push(next);
  }
  return [...ordered].flatMap((key) => chains.get(key) ?? []);
}
