import type { Expression } from "../../parser/expressions.js";

/** What a value is evaluated for. Some expressions have a meaning only in some of these. */
export type ExpressionPlace =
  /** A command line or the files of a custom command or target. */
  | "command"
  /** The same of a build event, which has a target. */
  | "event"
  | "test"
  | "install"
  | "generate"
  | "sources"
  | "compile"
  | "link-options"
  | "link-directories"
  | "link-libraries";

const LINKING: readonly ExpressionPlace[] = ["link-options", "link-directories", "link-libraries"];
const COMPILING: readonly ExpressionPlace[] = ["compile", "link-options", "link-directories"];
const OF_A_TARGET: readonly ExpressionPlace[] = ["event", "sources", "compile", ...LINKING];

/** The expressions that CMake refuses in other places, and what they need, to follow "has a meaning only". */
const LIMITED: readonly (readonly [RegExp, readonly ExpressionPlace[], string])[] = [
  [/^COMPILE_LANGUAGE$/, [...COMPILING, "generate"], "where a source is compiled"],
  [/^COMPILE_LANG_AND_ID$/, COMPILING, "where a source is compiled"],
  [/^LINK_LANG(?:UAGE|_AND_ID)$/, LINKING, "where a target is linked"],
  [/^(?:HOST|DEVICE)_LINK$/, ["link-options"], "among link options"],
  [/^LINK_(?:LIBRARY|GROUP)$/, ["link-libraries"], "among linked libraries"],
  [/^(?:LINK|COMPILE)_ONLY$/, ["sources", "compile", ...LINKING], "among linked libraries"],
  [/_COMPILER_\w+$|^COMPILE_FEATURES$|^TARGET_POLICY$/, OF_A_TARGET, "for a library or an executable"],
  [/^INSTALL_PREFIX$/, [], "in an exported interface and in install code"],
  [/^(?:OUTPUT|COMMAND)_CONFIG$/, ["command", "event"], "in a custom command or target"],
];

/** Why CMake refuses an expression in this place, as text that continues "The expression ...". */
export function misplacement(
  name: string,
  { parameters }: Expression,
  place: ExpressionPlace,
  isOutermost: boolean,
): string | undefined {
  const [, places, need] = LIMITED.find(([pattern]) => pattern.test(name)) ?? [];
  if (places && !places.includes(place)) return `uses ${name}, which has a meaning only ${need}`;
  if (/^(?:OUTPUT|COMMAND)_CONFIG$/.test(name) && !isOutermost) return `uses ${name} inside another one`;
  if (name === "LINK_LANGUAGE" && place === "link-libraries" && parameters.length === 0)
    return "uses LINK_LANGUAGE for the name of a library, on which that language depends";
  const lacksTarget = name === "TARGET_PROPERTY" && parameters.length === 1 && !OF_A_TARGET.includes(place);
  return lacksTarget ? "names no target for TARGET_PROPERTY, and has none of its own here" : undefined;
}
