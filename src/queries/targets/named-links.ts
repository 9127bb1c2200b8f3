import { addTo, groupBy } from "../../core/graphs.js";
import { nameOf } from "../../core/paths.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { evaluateList } from "../expressions/index.js";
import { targetNamed } from "./links.js";

/** A link of any visibility. Its ends are names, since an unseen package or unreached code leaves no target. */
export interface NamedLink {
  readonly from: string;
  readonly to: string;
  readonly argument: Argument;
}

const KEYWORD = /^(?:(?:LINK_)?(?:PUBLIC|PRIVATE)|INTERFACE|LINK_INTERFACE_LIBRARIES|debug|optimized|general)$/;

/** An item that an expression keeps for another platform or build type counts too. */
function itemsOf(model: Model, target: Target): Argument[] {
  const context = { target, directory: target.directory, usage: "link", anyPlatform: true } as const;
  return ["LINK_LIBRARIES", "INTERFACE_LINK_LIBRARIES"].flatMap((property) =>
    evaluateList(model, target.properties.get(property) ?? [], context),
  );
}

function itemsOfCall(model: Model, { args, directory }: Call): readonly Argument[] {
  const items = args.slice(1).filter(({ value }) => !KEYWORD.test(value));
  return evaluateList(model, items, { directory, usage: "link", anyPlatform: true });
}

export const namedLinks = answeredOnce((model: Model): readonly NamedLink[] => {
  const { targets, calls } = model.configuration;
  const linksFrom = (from: string, items: readonly Argument[]): NamedLink[] =>
    items.map((argument) => ({ from, to: targetNamed(model, argument.value)?.name ?? argument.value, argument }));
  return [
    ...targets.flatMap((target) => linksFrom(target.name, itemsOf(model, target))),
    ...calls.flatMap((call) => {
      const [name = ""] = call.values;
      const isLoose = call.name === "target_link_libraries" && !targetNamed(model, name);
      return isLoose ? linksFrom(name, itemsOfCall(model, call)) : [];
    }),
  ];
});

const aliases = answeredOnce(({ configuration }: Model) => {
  const names = new Map<string, string[]>();
  for (const [alias, { name }] of configuration.targetsByName) addTo(names, name, alias);
  return names;
});

/** What an end of a link goes by: a target's aliases too, `m` for `-lm`, and a file's name without its folder. */
export function spellingsOf(model: Model, name: string): readonly string[] {
  return aliases(model).get(name) ?? [name, name.replace(/^-l/, ""), nameOf(name)];
}

export const linksByItem = answeredOnce((model: Model) => groupBy(namedLinks(model), ({ to }) => to));

/** For each name that leads to the item, the first link of a shortest way there. */
export const waysToItem = answeredPer((model, item: string): ReadonlyMap<string, NamedLink | undefined> => {
  const ways = new Map<string, NamedLink | undefined>([[item, undefined]]);
  for (const name of ways.keys())
    for (const link of linksByItem(model).get(name) ?? []) if (!ways.has(link.from)) ways.set(link.from, link);
  return ways;
});
