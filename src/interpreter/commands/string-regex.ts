import { quote } from "../../core/display.js";
import { derivedHole, hasHole } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import type { Call } from "../../model/call.js";
import { compileRegex, type Match, matchWithHoles, type Regex, storeMatch } from "../regex/index.js";
import type { Run } from "../state/run.js";
import { despiteHoles } from "../values/despite-holes.js";
import { failedResult, joinValues, MANY, refuseValue, type Subcommands, valueAt } from "./subcommands.js";

/** Literal text, and the numbers of groups. */
type Replacement = readonly (string | number)[];

/** The argument at `index` as a regular expression. Nothing if it is refused. */
export function regexAt(call: Call, run: Run, index: number): Regex | undefined {
  const pattern = valueAt(call, index);
  const regex = compileRegex(pattern);
  if (!("problem" in regex)) return regex;
  const message = `The regular expression ${quote(pattern)} does not compile: ${regex.problem}.`;
  refuseValue(
    call,
    run,
    index,
    message,
    "Correct the pattern; a special character that is meant literally needs '\\\\'.",
  );
  return undefined;
}

function replacementAt(call: Call, run: Run, index: number): Replacement | undefined {
  const text = valueAt(call, index);
  if (!text.includes("\\")) return [text];
  const parts: (string | number)[] = [];
  for (const part of text.split(/(\\.?)/s)) {
    if (!part.startsWith("\\")) parts.push(part);
    else if (/\d/.test(part)) parts.push(Number(part[1]));
    else if (part === "\\n" || part === "\\\\") parts.push(part === "\\n" ? "\n" : "\\");
    else {
      const message = `The replacement has the unknown escape ${quote(part)}.`;
      refuseValue(call, run, index, message, "Double the backslash, or remove it.");
      return undefined;
    }
  }
  return parts;
}

function substitute(text: string, matches: readonly Match[], replacement: Replacement): string {
  let result = "";
  let from = 0;
  for (const { start, end, groups } of matches) {
    result += text.slice(from, start);
    for (const part of replacement) result += typeof part === "string" ? part : (groups[part] ?? "");
    checkValueSize(result.length);
    from = end;
  }
  return result + text.slice(from);
}

/** The last match stays, and the earlier ones leave their variables defined. */
function storeMatches(run: Run, matches: readonly Match[]): void {
  if (matches.length === 0) storeMatch(run, undefined);
  for (const match of matches) storeMatch(run, match);
}

function storeUnknownMatch(run: Run, regex: Regex, operands: readonly string[]): void {
  const groups = Array.from({ length: regex.groupCount + 1 }, (_, group) => derivedHole(`MATCH ${group}`, operands));
  storeMatch(run, { groups });
}

/** What replaces by the pattern at `index` and the replacement after it. Nothing if either is refused. */
export function replacerAt(call: Call, run: Run, index: number): ((text: string) => string) | undefined {
  const regex = regexAt(call, run, index);
  const replacement = replacementAt(call, run, index + 1);
  if (!regex || !replacement) return undefined;
  const pattern = valueAt(call, index);
  const highestGroup = replacement.reduce<number>(
    (most, part) => (typeof part === "number" ? Math.max(most, part) : most),
    0,
  );
  const anchorsAgain = !call.policies.isNew("CMP0186");
  const replace = (text: string): string => substitute(text, regex.matchAll(text, anchorsAgain), replacement);
  return (text) => {
    const matches = regex.matchAll(text, anchorsAgain);
    if (!hasHole(text) && !hasHole(pattern)) {
      storeMatches(run, matches);
      if (matches.length > 0 && highestGroup > regex.groupCount) {
        const message = `The replacement uses group ${highestGroup}, which the pattern does not have.`;
        refuseValue(call, run, index + 1, message, "Put parentheses around the part of the pattern that is meant.");
      }
      return substitute(text, matches, replacement);
    }
    storeUnknownMatch(run, regex, [text, pattern]);
    const name = `REGEX REPLACE ${valueAt(call, index + 1)}`;
    if (!hasHole(pattern)) return despiteHoles(`${name} ${pattern}`, [text], replace);
    return matches.length > 0 ? substitute(text, matches, replacement) : derivedHole(name, [text, pattern]);
  };
}

/** On Windows a path starts with a drive, which the virtual roots lack. */
function seeksDrive(run: Run, regex: Regex, text: string): boolean {
  if (run.configuration.host !== "windows" || !text.startsWith("/__")) return false;
  return regex.match(`C:${text}`)?.start === 0 && regex.match(text)?.start !== 0;
}

function regexMatch(call: Call, run: Run): void {
  const [, mode, pattern = "", output = ""] = call.values;
  const regex = regexAt(call, run, 2);
  if (!regex) {
    run.set(output, failedResult(call));
    return;
  }
  const text = joinValues(call.values, "", 4);
  const first = hasHole(pattern) || seeksDrive(run, regex, text) ? "unknown" : matchWithHoles(regex, text);
  if (first === "unknown" || (first && mode === "MATCHALL" && hasHole(text))) {
    storeUnknownMatch(run, regex, [text, pattern]);
    run.set(output, derivedHole(mode === "MATCH" ? "MATCH 0" : "MATCHALL", [text, pattern]));
    return;
  }
  const matches = !first ? [] : mode === "MATCH" ? [first] : regex.matchAll(text, !call.policies.isNew("CMP0186"));
  storeMatches(run, matches);
  run.set(output, matches.map(({ groups }) => groups[0]).join(";"));
}

function regexReplace(call: Call, run: Run): void {
  const replace = replacerAt(call, run, 2);
  run.set(valueAt(call, 4), replace ? replace(joinValues(call.values, "", 5)) : failedResult(call));
}

function regexQuote(call: Call, run: Run): void {
  const quoted = joinValues(call.values, "", 3).replace(/[.[\]()^$|?*+\\]/g, "\\$&");
  run.set(valueAt(call, 2), quoted);
}

export function regexSubcommands(): Subcommands {
  return {
    MATCH: [3, MANY, regexMatch],
    MATCHALL: [3, MANY, regexMatch],
    REPLACE: [4, MANY, regexReplace],
    QUOTE: [2, MANY, regexQuote],
  };
}
