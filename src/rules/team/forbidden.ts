import { lowerCase } from "../../core/bytes.js";
import { addTo } from "../../core/graphs.js";
import { spanKey } from "../../core/source.js";
import { sourceTreeChanges } from "../../graph/index.js";
import { LOADS_CODE } from "../../knowledge/packages.js";
import type { CommandNode } from "../../parser/syntax.js";
import { isForeignFile } from "../../queries/code/index.js";
import { linksByItem, type NamedLink, spellingsOf, targetNamed, waysToItem } from "../../queries/targets/index.js";
import {
  answeredFromText,
  type Ban,
  type Call,
  callOf,
  defineLintRule,
  isExcepted,
  type Model,
  nameSpanOf,
  type Pattern,
  type Place,
  quote,
  type Report,
  SOURCE_ROOT,
  spanAt,
} from "../shared/index.js";

type Offence = Omit<Report, "help">;

/** A longer chain is shown by its ends. */
const MOST_SHOWN_LINKS = 12;

export const forbidden = defineLintRule({
  id: "forbidden",
  harm: "forbidden",
  precision: "very-high",
  summary: "The project does what its own settings forbid.",
  evidence: "one-command",

  *check(model) {
    for (const ban of model.bans) {
      const { link, command, reason } = ban;
      const offences = link ? links(model, link.from, link.to) : command ? calls(model, command) : writes(model, ban);
      const help = reason ?? "Do without it, or list this file under 'except' in that [[forbid]] of the settings.";
      for (const offence of offences)
        if (!isExcepted(ban, spanAt(offence.at).file.path)) yield { ...offence, help, isWrongAsWritten: true };
    }
  },
});

const checkedInFiles = answeredFromText((listFiles) => new Set(listFiles.map(({ source }) => source)));

/** The place itself, or the project's call that led there. Nothing for what another project does by itself. */
function ownPlace(model: Model, place: Place): Place | undefined {
  let isForeign = false;
  for (let call: Call | undefined = callOf(place); call; call = call.caller) {
    const { file } = call.node;
    if (!checkedInFiles(model).has(file)) isForeign ||= isForeignFile(model.configuration, file);
    else if (isForeignFile(model.configuration, file)) isForeign = true;
    else return isForeign && LOADS_CODE.test(call.name) ? undefined : call === callOf(place) ? place : call;
  }
  return undefined;
}

function chainsTo(model: Model, item: string, isStart: (name: string) => boolean): NamedLink[][] {
  const ways = waysToItem(model, item);
  const firstLinks = [...ways.keys()].flatMap((name) => linksByItem(model).get(name) ?? []);
  return firstLinks.flatMap((first) => {
    if (!isStart(first.from)) return [];
    const chain = [first];
    for (let next = ways.get(first.to); next; next = ways.get(next.to)) chain.push(next);
    return chain.some(({ to }) => to === first.from) ? [] : [chain];
  });
}

function* links(model: Model, from: Pattern, to: Pattern): Generator<Offence> {
  const fits = (pattern: Pattern, name: string): boolean => spellingsOf(model, name).some(pattern.matches);
  const isStart = (name: string): boolean => !targetNamed(model, name)?.isImported && fits(from, name);
  for (const item of linksByItem(model).keys()) {
    for (const chain of fits(to, item) ? chainsTo(model, item, isStart) : []) {
      const [first, last] = [chain[0], chain.at(-1)];
      const at = first && ownPlace(model, first.argument);
      // What a forbidden item links in turn is no news.
      if (!at || !last || chain.some((link) => link !== last && fits(to, link.to))) continue;
      const names = [first.from, ...chain.map(({ argument }) => argument.value)].map(quote);
      if (chain.length > MOST_SHOWN_LINKS) names.splice(MOST_SHOWN_LINKS, chain.length - MOST_SHOWN_LINKS, "...");
      const way = chain.length > 1 ? `: ${names.join(" -> ")}` : "";
      const label = `${names[0]} links ${names.at(-1)}`;
      yield {
        at,
        message: `${label}, which the settings forbid${way}.`,
        related: chain.slice(1).flatMap((link) => {
          const place = ownPlace(model, link.argument);
          return place ? { at: place, label: `${quote(link.from)} links ${quote(link.argument.value)}` } : [];
        }),
        parts: [`${first.from} ${item}`],
        group: { key: `${from.place} ${from.text} ${spanKey(spanAt(last.argument))} ${item}`, label: `${label} too` },
      };
    }
  }
}

const commandsByName = answeredFromText((listFiles) => {
  const nodes = new Map<string, CommandNode[]>();
  for (const node of listFiles.flatMap(({ commands }) => commands)) {
    const words = node.name === "cmake_language" ? node.args.map(({ text }) => text) : [];
    const called = words.includes("CALL") ? words[words.indexOf("CALL") + 1] : undefined;
    for (const name of [node.name, ...(called ? [lowerCase(called)] : [])]) addTo(nodes, name, node);
  }
  return nodes;
});

/** The text shows a call whether or not it runs. Only a run shows one whose name or code is computed. */
function* calls(model: Model, command: Pattern): Generator<Offence> {
  const messageOn = (name: string): string => `${quote(name)} is called here, which the settings forbid.`;
  for (const [name, nodes] of commandsByName(model))
    for (const node of command.matches(name) ? nodes : [])
      yield { at: { span: nameSpanOf(node), call: undefined }, message: messageOn(name) };
  for (const call of model.configuration.calls) {
    const { node, name } = call;
    if ((node.name === name && checkedInFiles(model).has(node.file)) || !command.matches(name)) continue;
    const isPackages = call.isEmulated || isForeignFile(model.configuration, node.file);
    const at = isPackages ? undefined : ownPlace(model, call);
    if (at) yield { at, message: messageOn(name) };
  }
}

function* writes(model: Model, ban: Ban): Generator<Offence> {
  for (const { path, at: place, time, isRemoval } of sourceTreeChanges(model)) {
    const at = ownPlace(model, place);
    if (!at || isExcepted(ban, path) || isExcepted(ban, `${path}/`)) continue;
    const doing = `${time === "build" ? "The build" : "Configuring"} ${isRemoval ? "removes" : "writes"}`;
    const what = path === SOURCE_ROOT ? "files" : quote(path);
    yield { at, message: `${doing} ${what} in the source tree, which the settings forbid.`, about: [path] };
  }
}
