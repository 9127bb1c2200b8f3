import { show } from "../../core/display.js";
import { FLAG_KINDS, type Flag, type FlagKind, flagsOf, linksAlong } from "../../graph/index.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { isCompiled, locationsOf } from "../../queries/targets/index.js";
import type { LintLocation } from "../shared/location.js";
import { ownLocationOf } from "../shared/location.js";
import { type LineStyle, listed, section } from "./lines.js";

export interface FlagFacts {
  readonly value: string;
  /** None where a variable holds it and no command spells it out. */
  readonly location?: LintLocation;
  readonly setting?: string;
  /** The links from the target to the library that hands it on. */
  readonly through: readonly { readonly target: string; readonly location: LintLocation }[];
  readonly isCertain: boolean;
  readonly source?: string;
  /** For a link item that names an imported library. */
  readonly files?: readonly string[];
}

export interface FlagsFacts extends Readonly<Record<FlagKind, readonly FlagFacts[]>> {
  readonly unreadLibraries: readonly string[];
}

const WIDTH_OF_OPTIONS = 72;

const TITLES: Readonly<Record<FlagKind, string>> = {
  includeDirectories: "Include directories",
  definitions: "Definitions",
  options: "Compile options",
  linkItems: "Link items",
  linkOptions: "Link options",
  linkDirectories: "Link directories",
};

function factsOf(model: Model, { value, at, setting, through, isConditional, source, library }: Flag): FlagFacts {
  const files = library ? locationsOf(model, library).map(({ path }) => show(path)) : [];
  return {
    value: show(value),
    ...(at && { location: ownLocationOf(at) }),
    ...(setting && { setting: show(setting) }),
    through: linksAlong(through).map(({ item }) => ({ target: show(item.value), location: ownLocationOf(item) })),
    isCertain: !isConditional,
    ...(source && { source: show(source) }),
    ...(files.length > 0 && { files: [...new Set(files)] }),
  };
}

/** `most` bounds each list. */
export function flagFacts(model: Model, target: Target, most = Infinity): FlagsFacts {
  const flags = flagsOf(model, target);
  const listOf = (kind: FlagKind): FlagFacts[] => flags[kind].slice(0, most).map((flag) => factsOf(model, flag));
  const lists = Object.fromEntries(FLAG_KINDS.map((kind) => [kind, listOf(kind)])) as Record<FlagKind, FlagFacts[]>;
  return { ...lists, unreadLibraries: flags.unreadLibraries.slice(0, most).map(show) };
}

/** Where a flag comes from, as the words that follow it. */
function originOf({ location, setting, through, isCertain, source, files }: FlagFacts, style: LineStyle): string {
  const remarks = [
    files && `which is ${files.join(" or ")}`,
    source && `for ${source}`,
    !isCertain && "under a condition",
    setting && `from ${setting}`,
    through.length > 0 && `through ${through.map(({ target }) => target).join(" -> ")}`,
  ];
  return ["", ...remarks.filter(Boolean)].join(", ") + (location ? ` (${style.place(location)})` : "");
}

/** Neighbours with the same origin share a line, as far as they fit into `width`. */
function linesOf(flags: readonly FlagFacts[], width: number, style: LineStyle): string[] {
  const lines: { values: string; origin: string }[] = [];
  for (const flag of flags) {
    const [last, origin] = [lines.at(-1), originOf(flag, style)];
    if (last?.origin === origin && last.values.length + flag.value.length < width) last.values += ` ${flag.value}`;
    else lines.push({ values: flag.value, origin });
  }
  return lines.map(({ values, origin }) => values + origin);
}

export function flagLines(target: Target, facts: FlagsFacts, style: LineStyle): string[] {
  const whose = isCompiled(target) ? "" : " that it hands on";
  const widthOf = (kind: FlagKind): number => (kind === "options" || kind === "linkOptions" ? WIDTH_OF_OPTIONS : 0);
  const unread = listed(facts.unreadLibraries, style).join(", ");
  return [
    ...FLAG_KINDS.flatMap((kind) => section(TITLES[kind] + whose, linesOf(facts[kind], widthOf(kind), style), style)),
    ...(unread === "" ? [] : [`These may bring more, since their packages were not read: ${unread}`]),
  ];
}
